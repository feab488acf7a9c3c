import { choice } from '../ui/controls.js';
import { button, card, el, fill, hint, row } from '../ui/dom.js';
import { bars } from '../ui/marks.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';
import { JOBS, type JobName, type Timing } from './jobs.js';

const COUNTS = { 1024: '1,024', 32768: '32,768', 262144: '262,144' } as Record<string, string>;

function drawJob(job: JobName, timing?: Timing): HTMLElement {
  const { title, rival } = JOBS[job];
  const bar = (label: string, amount: number | undefined, isOurs: boolean) => ({
    label,
    amount,
    isOurs,
    caption: amount ? `${amount.toFixed(2)} ns` : '–',
  });
  const ratio = timing && timing.theirs / timing.ours;
  const verdict = ratio && (ratio >= 0.95 ? `${ratio.toFixed(1)}× as fast` : `${(1 / ratio).toFixed(1)}× as slow`);
  const caption = el('figcaption', {}, title, !!verdict && el('strong', {}, verdict));
  return el(
    'figure',
    { class: 'race' },
    caption,
    bars([bar('bytewright', timing?.ours, true), bar(rival, timing?.theirs, false)]),
  );
}

export function speedPanel(): HTMLElement[] {
  const state = new State('speed.', { items: '32768' });
  const names = Object.keys(JOBS) as JobName[];
  const timings = new Map<JobName, Timing>();
  let worker: Worker | undefined;
  const [results, status] = [el('div', { class: 'pair' }), el('span', { role: 'status', class: 'hint beside' })];
  const action = button('', () => (worker ? finish('Stopped.') : start()), 'primary');
  const snippet = new Snippet();
  snippet.show(names.map((job) => JOBS[job].call));

  function draw(message: string): void {
    fill(results, ...names.map((job) => drawJob(job, timings.get(job))));
    fill(action, worker ? 'Stop' : 'Run');
    fill(status, message);
  }

  function finish(message: string): void {
    worker?.terminate();
    worker = undefined;
    draw(message);
  }

  function start(): void {
    timings.clear();
    worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', ({ message }) =>
      finish(`The race failed: ${message ?? 'its worker did not load'}`),
    );
    worker.addEventListener('message', ({ data }: MessageEvent<Timing>) => {
      timings.set(data.job, data);
      if (timings.size === names.length) finish('Done.');
      else draw('Running…');
    });
    worker.postMessage(Number(state.oneOf('items', COUNTS)));
    draw('Running…');
  }

  state.watch(() => {
    timings.clear();
    finish('It takes a few seconds.');
  });

  const method = hint(
    'Time per item in this browser; shorter is better. Results are checked first, and copies and allocation count. Kim text races UTF-8.',
  );
  return [
    card('Race it', method, row(choice('Items', state, 'items', COUNTS), action, status), results),
    snippet.element,
  ];
}
