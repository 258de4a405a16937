import type { AppContext } from '../env.ts';
import { within } from '../request-scope.ts';
import { chunkReader } from '../streams/chunk-reader.ts';

const DISCARDING_MS = 10_000;
const DISCARDING_STALL_MS = 1000;

async function discard(body: ReadableStream<Uint8Array>): Promise<void> {
  const deadline = Date.now() + DISCARDING_MS;
  const { next } = chunkReader(body);
  while (Date.now() < deadline && (await within(DISCARDING_STALL_MS, next(), () => new Error('The body stalled.'))));
}

/**
 * Sends a refusal at once, but keeps the connection until the rest of the request has been thrown away. Many clients
 * send their whole body before they read, and would otherwise see only a broken pipe.
 */
export async function drainAfterRefusal(c: AppContext): Promise<void> {
  const { body } = c.req.raw;
  if (!body || body.locked) return;
  const refusal = await c.res.bytes();
  const { readable, writable } = new FixedLengthStream(refusal.length);
  const writer = writable.getWriter();
  c.res = new Response(readable, c.res);
  // Compressing would hold the refusal back until the end.
  c.res.headers.set('Content-Encoding', 'identity');
  const done = Promise.allSettled([writer.write(refusal), discard(body)]).then(() => writer.close());
  c.executionCtx.waitUntil(done.catch(() => {}));
}
