/** Skipping, aborting and letting go of a stream, and the work that a long record takes. */
import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import { setImmediate as settle, setTimeout as sleep } from 'node:timers/promises';
import { StreamReader } from 'bytewright';
import { describe, expect, test } from 'vitest';
import { collect, expectFault, expectRejection, filled, hex, runModule, streamOf } from '../support/helpers.js';

const octet = (r) => r.readUint8();

describe('skip', () => {
  test('passes 200 MiB in a few', () => {
    const script = `
      import { StreamReader } from 'bytewright';
      const chunk = new Uint8Array(65536);
      let most = 0;
      async function* source() {
        yield Uint8Array.of(0x0c, 0x80, 0, 0);
        for (let i = 0; i < 3200; i++, most = Math.max(most, process.memoryUsage().arrayBuffers)) yield chunk;
        yield Uint8Array.of(0x12, 0x34);
      }
      const stream = new StreamReader(source(), { order: 'big', maxRecord: 8 });
      await stream.skip(await stream.read((r) => r.readUint32()));
      console.log(JSON.stringify([await stream.read((r) => r.readUint16()), stream.position, most < 4 << 20]));`;
    expect(JSON.parse(runModule(script))).toEqual([0x1234, 200 * 2 ** 20 + 6, true]);
  });

  test('takes its turn among reads', async () => {
    const stream = new StreamReader(streamOf([hex('01 02'), hex('03'), hex('04 05')]));
    const calls = [stream.read(octet), stream.skip(2n), stream.skip(0), stream.read(octet)];
    expect(await Promise.all(calls)).toEqual([1, undefined, undefined, 4]);
    await expectRejection(stream.skip(-1), 'range');
    await stream.close();
    await expectRejection(stream.skip(0), 'state');
  });

  test.each([
    [4, 1],
    [2 ** 40, 3],
  ])('of %i, past the end, is truncated and stands at %i', async (count, position) => {
    const stream = new StreamReader(streamOf([hex('01 02'), hex('03')]));
    await stream.skip(1);
    await expectRejection(stream.skip(count), 'truncated', 1);
    expect(stream.position).toBe(position);
  });
});

describe('signal', () => {
  const reason = new Error('own');

  test('rejects waiting and later reads with its reason, and releases the source', async () => {
    const [controller, cancelled] = [new AbortController(), []];
    const source = new ReadableStream({ cancel: (why) => void cancelled.push(why) });
    const stream = new StreamReader(source, { signal: controller.signal });
    const waiting = Promise.allSettled([stream.skip(1), stream.read(octet), collect(stream.records(octet))]);
    await settle();
    controller.abort(reason);
    expect(await waiting).toEqual(Array(3).fill({ status: 'rejected', reason }));
    await expect(stream.tryRead(octet)).rejects.toBe(reason);
    expect([cancelled, source.locked]).toEqual([[reason], false]);
  });

  test('may have been aborted already', async () => {
    const source = new PassThrough();
    await expect(new StreamReader(source, { signal: AbortSignal.abort(reason) }).read(octet)).rejects.toBe(reason);
    expect(source.destroyed).toBe(true);
  });

  test('is not held on to once the stream has ended or been closed', async () => {
    const { signal } = new AbortController();
    const [first, second] = [1, 2].map(() => new StreamReader(streamOf([hex('01')]), { signal }));
    expect(getEventListeners(signal, 'abort').length).toBe(2);
    await Promise.all([first.read((r) => r.remaining), second.close()]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    expectFault(() => new StreamReader(streamOf([]), { signal: new AbortController() }), 'type');
  });
});

test.each([
  ['bad data', (stream) => collect(stream.records((r) => r.readChar()))],
  [
    'a loop left early',
    (stream) =>
      stream
        .records(octet)
        .next()
        .then(() => stream.close()),
  ],
  ['no read at all', (stream) => stream.close()],
  [
    'a read that is waiting',
    (stream) => Promise.all([stream.read((r) => r.remaining), sleep(20).then(() => stream.close())]),
  ],
])('an HTTP server can answer after %s', async (_, use) => {
  const server = createServer(async (request, response) => {
    await use(new StreamReader(request)).catch(() => {});
    await sleep(10);
    response.writeHead(400).end(`released: ${request.destroyed}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // The body stays open, so that the request is not yet complete when it is let go.
  const body = new ReadableStream({ start: (controller) => controller.enqueue(hex('61 FF')) });
  try {
    const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body, duplex: 'half' });
    expect([response.status, await response.text()]).toEqual([400, 'released: true']);
  } finally {
    server.close().closeAllConnections();
  }
});

describe('one record of many small reads', () => {
  /** The reads made for each that was needed. The source stays open, and `after` runs when the record is sent. */
  async function overhead(count, chunkSize, pause, after = () => new Promise(() => {})) {
    async function* source() {
      for (let left = 4 * count; left > 0; left -= chunkSize) {
        yield filled(Math.min(left, chunkSize), 0);
        await pause();
      }
      for (;;) yield await after();
    }
    let reads = 0;
    const stream = new StreamReader(source());
    await stream.read((r) => {
      for (let i = 0; i < count; i++, reads++) r.readUint32();
    });
    expect(stream.position).toBe(4 * count);
    await stream.close();
    return reads / count;
  }

  test.each([
    [1_000_000, 1460],
    [20_000, 1],
  ])('of %i words in chunks of %i is read a few times over, and delivered', async (count, chunkSize) => {
    expect(await overhead(count, chunkSize, () => {})).toBeLessThan(25);
  });

  test('is not run again for each chunk of a slow sender', async () => {
    // A run for each of the 548 chunks would come to 274.
    expect(await overhead(200_000, 1460, () => sleep(1))).toBeLessThan(274 / 2);
  });

  test('is delivered while a trickle follows it, which neither pauses nor doubles it', async () => {
    let trickled = 0;
    await overhead(300_000, 1460, settle, () => settle(filled(++trickled && 1, 0)));
    expect(trickled).toBeLessThan(300_000);
  });
});

describe('letting a web stream go', () => {
  test('does not wait for the other branch of a tee()', async () => {
    const branch = () => new ReadableStream({ start: (controller) => controller.enqueue(hex('01')) }).tee()[0];
    const [damaged, closed] = [branch(), branch()];
    await expectRejection(collect(new StreamReader(damaged).records((r) => r.expect('Z'))), 'malformed', 0);
    await new StreamReader(closed).close();
    expect([damaged.locked, closed.locked]).toEqual([false, false]);
  });

  test('reports a failure to cancel, but no failure that came after the last read', async () => {
    const failure = new Error('own');
    await expect(new StreamReader(new ReadableStream({ cancel: () => Promise.reject(failure) })).close()).rejects.toBe(
      failure,
    );
    const sources = [];
    const stream = new StreamReader(new ReadableStream({ start: (controller) => void sources.push(controller) }));
    const [source] = sources;
    source.enqueue(hex('01'));
    expect(await stream.read(octet)).toBe(1);
    source.error(failure);
    await expect(stream.close()).resolves.toBe(undefined);
  });
});

test('skip does not read what it passes in a Blob', async () => {
  const bytes = Uint8Array.from({ length: 1_000_000 }, (_, i) => i % 251);
  let fetched = 0;
  const watched = (start) => ({
    size: bytes.length - start,
    slice: (from) => watched(start + from),
    stream: () => {
      let at = start;
      const pull = (controller) => {
        const chunk = bytes.subarray(at, at + 1000);
        [at, fetched] = [at + chunk.length, fetched + chunk.length];
        return chunk.length > 0 ? controller.enqueue(chunk) : controller.close();
      };
      return new ReadableStream({ pull }, { highWaterMark: 0 });
    },
  });
  for (const blob of [watched(0), new Blob([bytes])]) {
    const stream = new StreamReader(blob);
    for (const position of [400_000, 800_001]) {
      await stream.skip(400_000);
      expect([stream.position, await stream.read(octet)]).toEqual([position, position % 251]);
    }
    await expectRejection(stream.skip(400_000), 'truncated', 800_002);
    expect([stream.position, await stream.tryRead(octet)]).toEqual([1_000_000, null]);
  }
  expect(fetched).toBe(2000);
});
