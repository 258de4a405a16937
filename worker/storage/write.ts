import type { Solution } from '../../shared/schema.ts';
import { toHex } from '../hash.ts';
import { jsonPieces } from '../http/json-pieces.ts';
import { Outbox } from '../http/outbox.ts';
import type { Job } from '../job.ts';
import { ID_LENGTHS, keyOf } from './format.ts';
import { STORAGE_PATIENCE_MS, unavailable, withTimeout } from './timeout.ts';

const RETRY_DELAYS_MS = [100, 300, 1000];

interface Digest {
  hash: string;
  size: number;
}

/** Writes a record into a stream. It is serialised anew for each use, so that its text is never held whole. */
async function writePieces(job: Job, record: Solution, stream: WritableStream<Uint8Array>): Promise<void> {
  const writer = stream.getWriter();
  const outbox = new Outbox(job, (chunk) => writer.write(chunk));
  await outbox.write(jsonPieces(record));
  await outbox.flush();
  await writer.close();
}

async function digestOf(job: Job, record: Solution): Promise<Digest> {
  const stream = new crypto.DigestStream('SHA-256');
  await writePieces(job, record, stream);
  return { hash: toHex(await stream.digest), size: Number(stream.bytesWritten) };
}

/** The object at `key`: the one that was there, or else the record, written now. Null if another write came first. */
async function claim(
  bucket: R2Bucket,
  job: Job,
  key: string,
  record: Solution,
  { hash, size }: Digest,
): Promise<R2Object | null> {
  const existing = await bucket.head(key);
  if (existing) return existing;
  const { readable, writable } = new FixedLengthStream(size);
  const written = bucket.put(key, readable, {
    onlyIf: { etagDoesNotMatch: '*' },
    sha256: hash,
    httpMetadata: { contentType: 'application/json' },
  });
  // A put that is refused stops reading, which leaves the pouring unfinished; only the put's outcome counts.
  return Promise.race([written, writePieces(job, record, writable).then(() => written)]);
}

/** Stores a solution for good, and gives its id once it is known to be stored. Throws `storage-unavailable`. */
export async function storeRecord(bucket: R2Bucket, job: Job, record: Solution): Promise<string> {
  const digest = await digestOf(job, record);
  const delays = [...RETRY_DELAYS_MS];
  const deadline = Date.now() + STORAGE_PATIENCE_MS;
  for (const length of ID_LENGTHS) {
    const id = digest.hash.slice(0, length);
    const attempt = (): Promise<R2Object | null> =>
      withTimeout(() => claim(bucket, job, keyOf(id), record, digest)).catch(() => null);
    let stored = await attempt();
    // R2 takes one write a second to a key. Whoever loses that race finds the winner's object on the next attempt.
    while (!stored) {
      const delay = delays.shift();
      if (delay === undefined || Date.now() > deadline) throw unavailable();
      await job.sleep(delay);
      stored = await attempt();
    }
    if (stored.checksums.toJSON().sha256 === digest.hash) return id;
  }
  throw unavailable();
}
