import { ProblemError } from '../../shared/problem.ts';
import type { AppContext } from '../env.ts';
import { chunkReader } from '../streams/chunk-reader.ts';

/** The text, its cells or values, and the checked copy. */
const READING_BYTES_PER_BYTE = 24;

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
  if (/^multipart\/form-data;.*boundary=/i.test(c.req.header('Content-Type') ?? '')) {
    const advice = 'Send the file itself as the body, as curl --data-binary @file does';
    throw new ProblemError('unreadable-input', `The body is a multipart form. ${advice}.`);
  }
  const reader = c.req.raw.body && chunkReader(c.req.raw.body);
  const brokenOff = (): never => {
    throw c.var.scope.abandon('left');
  };
  try {
    for (let size = 0; reader; ) {
      const chunk = await c.var.scope.awaitClient(reader.next().catch(brokenOff));
      if (!chunk) return;
      size += chunk.length;
      if (size > mostBytes) throw tooLarge(`at least ${size}`);
      yield chunk;
    }
  } finally {
    reader?.release();
  }
}

/** A whole body, with the memory to read it. That is reserved as bytes arrive, so that announcing a large body holds none. */
export async function readBody(c: AppContext): Promise<Uint8Array> {
  const { scope } = c.var;
  let buffer = new Uint8Array(0);
  let size = 0;
  for await (const chunk of bodyChunks(c, scope.limits.bodyBytes)) {
    if (size + chunk.length > buffer.length) {
      const capacity = Math.min(2 * (size + chunk.length), scope.limits.bodyBytes);
      await scope.reserve(capacity);
      const larger = new Uint8Array(capacity);
      larger.set(buffer);
      buffer = larger;
    }
    buffer.set(chunk, size);
    size += chunk.length;
  }
  await scope.reserve(READING_BYTES_PER_BYTE * size);
  return buffer.subarray(0, size);
}
