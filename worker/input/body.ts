import { ProblemError } from '../../shared/problem.ts';
import type { AppContext } from '../env.ts';
import { within } from '../job.ts';
import { chunkReader } from './chunks.ts';

const DISCARDING_MS = 1000;
const DISCARDING_STALL_MS = 200;

/** The chunks of a request's body, refused as soon as it is announced or seen to be longer than `mostBytes`. */
export async function* bodyChunks(c: AppContext, mostBytes: number): AsyncGenerator<Uint8Array, void, void> {
  const tooLarge = (size: string): ProblemError =>
    new ProblemError(
      'body-too-large',
      `The body has ${size} bytes, but the limit is ${mostBytes}. Send less, or use the command mmn, which has no limits.`,
    );
  const announced = Number(c.req.header('Content-Length'));
  if (announced > mostBytes) throw tooLarge(String(announced));
  if (/^(gzip|deflate|br|zstd)/i.test(c.req.header('Content-Encoding') ?? '')) {
    throw new ProblemError('unreadable-input', 'The body has a Content-Encoding. Send it uncompressed.');
  }
  const reader = c.req.raw.body && chunkReader(c.req.raw.body);
  const brokenOff = (): never => {
    throw c.var.job.abandon('left');
  };
  try {
    for (let size = 0; reader; ) {
      const chunk = await c.var.job.awaitClient(reader.next().catch(brokenOff));
      if (!chunk) return;
      size += chunk.length;
      if (size > mostBytes) throw tooLarge(`at least ${size}`);
      yield chunk;
    }
  } finally {
    reader?.release();
  }
}

/** A whole body. Memory is reserved as bytes arrive, so that announcing a large body holds none. */
export async function readBody(c: AppContext): Promise<Uint8Array> {
  const { job } = c.var;
  let buffer = new Uint8Array(0);
  let size = 0;
  for await (const chunk of bodyChunks(c, job.limits.bodyBytes)) {
    if (size + chunk.length > buffer.length) {
      const capacity = Math.min(2 * (size + chunk.length), job.limits.bodyBytes);
      await job.reserve(capacity);
      const larger = new Uint8Array(capacity);
      larger.set(buffer);
      buffer = larger;
    }
    buffer.set(chunk, size);
    size += chunk.length;
  }
  return buffer.subarray(0, size);
}

/** Many clients send their whole body before they read, and see only a broken pipe if it is refused unread. */
export async function discardBody(c: AppContext): Promise<void> {
  const { body } = c.req.raw;
  if (!body || body.locked) return;
  const deadline = Date.now() + DISCARDING_MS;
  try {
    const reader = chunkReader(body);
    while (Date.now() < deadline && (await within(DISCARDING_STALL_MS, reader.next(), () => new Error('Stalled.'))));
  } catch {
    // The refusal is sent all the same.
  }
}
