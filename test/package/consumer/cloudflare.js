import * as library from 'bytewright';
import { exercise } from './exercise.js';

export default {
  async test() {
    console.log(await exercise(library));
  },
};
