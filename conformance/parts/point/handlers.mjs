export const handlers = {
  'point.PointHandler': {
    columns: [
      { name: 'X', type: 'int' },
      { name: 'Y', type: 'int' },
    ],
    toColumns: (point) => (point ? [point.x, point.y] : [null, null]),
    fromColumns: ([x, y]) => (x === null ? null : { x, y }),
  },
};
