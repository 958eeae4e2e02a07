export const handlers = {
  'model.Bracketed': {
    convertToDatabaseColumn: (value) => (value === null ? null : `[${value}]`),
    convertToEntityAttribute: (stored) => (stored === null ? null : stored.slice(1, -1)),
  },
};
