const library = require('bytewright');
const { openWriter } = require('bytewright/node');
const { exercise } = require('./exercise.js');

exercise(library).then((result) => openWriter().writeText(result).close());
