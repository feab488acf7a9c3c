import * as library from 'bytewright';
import * as layout from 'bytewright/layout';
import { openWriter } from 'bytewright/node';
import { exercise } from './exercise.js';

const writer = openWriter();
writer
  .writeText(writer instanceof library.Writer ? await exercise(library, layout) : 'two copies of the library')
  .close();
