import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { addAbortSignal, pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { damaged } from '../formats/packed/inflate.ts';
import { Failure, systemFailure } from './failure.ts';

/** The one file that a command reads, or undefined for standard input. */
export function inputPath(operands: string[]): string | undefined {
  if (operands.length > 1) {
    throw new Failure(`${operands.length} files are named, but one is read at a time. To write a file, use -o.`);
  }
  if (operands.length === 0 && process.stdin.isTTY) {
    throw new Failure('No input is given. Name a file, pipe one in, or give - to type it.');
  }
  return operands[0] === '-' ? undefined : operands[0];
}

export async function readBytes(path: string | undefined): Promise<Uint8Array> {
  try {
    return await (path === undefined ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw systemFailure(`read ${path ?? 'standard input'}`, error);
  }
}

async function* unpacked(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void, void> {
  const iterator = chunks[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) return;
  const all = (async function* (): AsyncGenerator<Buffer, void, void> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => iterator };
  })();
  const isGzip = first.value[0] === 0x1f && first.value[1] === 0x8b;
  // A fault reaches the reader through the last stream.
  yield* isGzip ? pipeline(all, createGunzip({ chunkSize: 2 ** 16 }), () => undefined) : all;
}

/** The input as it arrives, and unpacked if it is gzipped. `signal` closes it. */
export async function* readChunks(path: string | undefined, signal: AbortSignal): AsyncGenerator<Buffer, void, void> {
  try {
    yield* unpacked(addAbortSignal(signal, path === undefined ? process.stdin : createReadStream(path)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw damaged('gzip file');
    throw systemFailure(`read ${path ?? 'standard input'}`, error);
  }
}
