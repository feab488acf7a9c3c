import { InputError } from '../../input/input-error.js';
import type { Calls, Reply, Request } from './protocol.js';

/** The worker for one file. Once it is stopped, its calls never settle, so nothing stale is drawn. */
export class Inspector {
  readonly #worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  readonly #waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  #calls = 0;

  constructor(onProgress: (fraction: number) => void) {
    this.#worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return onProgress(data.progress);
      const waiter = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if ('problem' in data) waiter?.reject(new InputError(data.problem));
      else waiter?.resolve(data.result as never);
    });
    this.#worker.addEventListener('error', ({ message }) => {
      for (const { reject } of this.#waiting.values()) reject(new InputError(message ?? 'The worker did not load.'));
    });
  }

  call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<Awaited<ReturnType<Calls[Method]>>> {
    const id = ++this.#calls;
    this.#worker.postMessage({ id, method, args } satisfies Request);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  stop(): void {
    this.#worker.terminate();
    this.#waiting.clear();
  }
}
