import type { RequestScope } from '../request-scope.ts';

const CHUNK_LENGTH = 64 * 1024;
const BYTES_BETWEEN_PAUSES = 512 * 1024;

const encoder = new TextEncoder();

/** Gathers pieces of text into chunks for a sink, going no faster than the sink takes them. */
export class ChunkWriter {
  private readonly scope: RequestScope;
  private readonly sink: (chunk: Uint8Array) => Promise<unknown>;
  private pending = '';
  private sentSincePause = 0;

  constructor(scope: RequestScope, sink: (chunk: Uint8Array) => Promise<unknown>) {
    this.scope = scope;
    this.sink = sink;
  }

  async write(pieces: Iterable<string>): Promise<void> {
    for (const piece of pieces) {
      this.pending += piece;
      if (this.pending.length >= CHUNK_LENGTH) await this.flush();
    }
  }

  async writeBytes(bytes: Uint8Array): Promise<void> {
    await this.flush();
    for (let at = 0; at < bytes.length; at += CHUNK_LENGTH) await this.send(bytes.subarray(at, at + CHUNK_LENGTH));
  }

  async flush(): Promise<void> {
    if (this.pending === '') return;
    const chunk = encoder.encode(this.pending);
    this.pending = '';
    await this.send(chunk);
  }

  private async send(chunk: Uint8Array): Promise<void> {
    this.sentSincePause += chunk.length;
    await this.sink(chunk);
    if (this.sentSincePause < BYTES_BETWEEN_PAUSES) return;
    this.sentSincePause = 0;
    await this.scope.pause();
  }
}
