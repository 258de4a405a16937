// A job's objects in R2, all under one prefix. Every failure here is `storage-unavailable`.
import { toHex } from '../hash.ts';
import type { RequestScope } from '../request-scope.ts';
import { unavailable, withTimeout } from '../storage/timeout.ts';
import { ChunkWriter } from '../streams/chunk-writer.ts';
import { jsonPieces } from '../streams/json-pieces.ts';

export function randomHex(bytes: number): string {
  return toHex(crypto.getRandomValues(new Uint8Array(bytes)).buffer);
}

/** Two runs of one step never write the same file. The job's record says whose counts. */
export function uniqueName(kind: string): string {
  return `${kind}-${randomHex(6)}`;
}

export class JobFiles {
  readonly bucket: R2Bucket;
  readonly id: string;

  constructor(bucket: R2Bucket, id: string) {
    this.bucket = bucket;
    this.id = id;
  }

  keyOf(name: string): string {
    return `jobs/${this.id}/${name}`;
  }

  find(name: string): Promise<R2ObjectBody | null> {
    return withTimeout(() => this.bucket.get(this.keyOf(name)));
  }

  /** A file that the record names. It can be gone only if the record has changed since, so trying again helps. */
  async open(name: string): Promise<R2ObjectBody> {
    const file = await this.find(name);
    if (!file) throw unavailable();
    return file;
  }

  async readJson<Value>(name: string): Promise<Value> {
    const file = await this.open(name);
    return withTimeout(() => file.json<Value>());
  }

  /** R2 must know the length first, so `produce` runs twice. That way a file is never held whole. */
  async write(name: string, scope: RequestScope, produce: (output: ChunkWriter) => Promise<void>): Promise<void> {
    const produceInto = async (sink: (chunk: Uint8Array) => Promise<unknown>): Promise<void> => {
      const output = new ChunkWriter(scope, sink);
      await produce(output);
      await output.flush();
    };
    let size = 0;
    await produceInto(async ({ length }) => {
      size += length;
    });
    const { readable, writable } = new FixedLengthStream(size);
    const writer = writable.getWriter();
    await withTimeout(() =>
      Promise.all([
        this.bucket.put(this.keyOf(name), readable),
        produceInto((chunk) => writer.write(chunk)).then(() => writer.close()),
      ]),
    );
  }

  writeJson(name: string, scope: RequestScope, value: object): Promise<void> {
    return this.write(name, scope, (output) => output.write(jsonPieces(value)));
  }

  async deleteAllBut(names: string[]): Promise<void> {
    const kept = new Set(names.map((name) => this.keyOf(name)));
    let cursor: string | undefined;
    do {
      const page = await withTimeout(() => this.bucket.list({ prefix: this.keyOf(''), cursor }));
      const keys = page.objects.map(({ key }) => key).filter((key) => !kept.has(key));
      if (keys.length > 0) await withTimeout(() => this.bucket.delete(keys));
      cursor = page.truncated ? page.cursor : undefined;
    } while (cursor);
  }
}
