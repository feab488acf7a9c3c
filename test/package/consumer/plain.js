// Runs as a page's script, which then runs it again as a worker.
import { exercise } from './exercise.js';
import * as library from './node_modules/bytewright/dist/index.js';

const result = await exercise(library);
if (globalThis.document) {
  new Worker('plain.js', { type: 'module' }).onmessage = ({ data }) =>
    fetch('result', { method: 'POST', body: `${result}, ${data}` });
} else {
  postMessage(result);
}
