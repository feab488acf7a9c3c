import * as library from 'bytewright';
import { openWriter } from 'bytewright/node';
import { exercise } from './exercise.js';

const writer = openWriter();
writer.writeText(writer instanceof library.Writer ? await exercise(library) : 'two copies of the library').close();
