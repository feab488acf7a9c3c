// Runs as a page's script, which then runs it again as a worker and, when the address asks, as an AudioWorklet.
import { exercise } from './exercise.js';
import * as library from './node_modules/bytewright/dist/index.js';
import * as layout from './node_modules/bytewright/dist/layout.js';

const firstMessage = (port) =>
  new Promise((resolve) => {
    port.onmessage = ({ data }) => resolve(data);
  });

async function inWorklet() {
  const context = new OfflineAudioContext(1, 128, 44100);
  await context.audioWorklet.addModule('plain.js');
  return firstMessage(new AudioWorkletNode(context, 'exercise').port);
}

async function inPage() {
  const results = [await exercise(library, layout), await firstMessage(new Worker('plain.js', { type: 'module' }))];
  if (location.search.includes('worklet')) results.push(await inWorklet());
  await fetch('result', { method: 'POST', body: results.join(', ') });
}

if (globalThis.document) {
  inPage();
} else if (globalThis.registerProcessor) {
  class Processor extends AudioWorkletProcessor {
    constructor() {
      super();
      exercise(library, layout).then((result) =>
        this.port.postMessage(`${result} with TextDecoder ${typeof TextDecoder}`),
      );
    }

    process() {
      return false;
    }
  }
  registerProcessor('exercise', Processor);
} else {
  exercise(library, layout).then(postMessage);
}
