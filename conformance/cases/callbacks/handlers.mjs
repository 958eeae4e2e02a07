export const handlers = {
  'model.Note': {
    created(note) {
      note.state = 'created';
    },
    changed(note) {
      note.state = 'changed';
      note.touched = new Date();
    },
  },
};
