const library = require('bytewright');
const { openWriter } = require('bytewright/node');

Promise.all([import('bytewright'), import('./exercise.js')]).then(async ([imported, { exercise }]) => {
  const isOneCopy = Object.keys(library).every((name) => imported[name] === library[name]);
  const writer = openWriter();
  writer
    .writeText(
      isOneCopy && writer instanceof imported.Writer
        ? await exercise(library, require('bytewright/layout'))
        : 'two copies',
    )
    .close();
});
