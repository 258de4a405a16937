const CHUNK_BYTES = 64 * 1024;

export interface ChunkReader {
  /** Undefined at the end. */
  next: () => Promise<Uint8Array | undefined>;
  release: () => void;
}

/** Reads a body in chunks as large as what has arrived. workerd's plain reader gives 4 KB at a time, which is slow. */
export function chunkReader(body: ReadableStream<Uint8Array>): ChunkReader {
  const reader = body.getReader({ mode: 'byob' });
  let space = new Uint8Array(CHUNK_BYTES);
  return {
    next: async () => {
      const { done, value } = await reader.read(space);
      if (done) return undefined;
      space = new Uint8Array(value.buffer);
      return value.slice();
    },
    release: () => {
      try {
        reader.releaseLock();
      } catch {
        // A read is still pending on a stalled body, which ends with the request.
      }
    },
  };
}
