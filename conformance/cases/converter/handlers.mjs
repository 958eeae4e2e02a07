export const handlers = {
  'model.YesNo': {
    convertToDatabaseColumn: (value) => (value === null ? null : value ? 'yes' : 'no'),
    convertToEntityAttribute: (stored) => (stored === null ? null : stored === 'yes'),
  },
};
