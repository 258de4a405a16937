import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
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
