import * as library from 'bytewright';
import * as layout from 'bytewright/layout';
import { exercise } from './exercise.js';

export default {
  async test() {
    console.log(await exercise(library, layout));
  },
};
