import { randomUUID } from 'node:crypto';
import { accessSync, constants, createWriteStream, fstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { plainLine } from '../render/index.ts';
import { EXIT, Failure, systemFailure } from './failure.ts';
import { clearProgress } from './terminal.ts';

export type Pieces = Iterable<string | Uint8Array>;

export interface Target<Extension extends string> {
  /** Undefined for standard output. */
  path?: string;
  extension: Extension;
}

/** The reader of standard output has gone, as `head` does. That ends the output, and is no error. */
let outputIsClosed = false;

export function isOutputClosed(): boolean {
  return outputIsClosed;
}

/** JSON escapes most control characters, but not those from 0x7f on, which some terminals obey too. */
function forTerminal(piece: string): string {
  return piece.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

async function writeStandardOutput(pieces: Pieces): Promise<void> {
  clearProgress();
  for (const piece of pieces) {
    if (outputIsClosed) return;
    const safe = process.stdout.isTTY && typeof piece === 'string' ? forTerminal(piece) : piece;
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(safe, done),
    );
    if (error?.code === 'EPIPE') outputIsClosed = true;
    else if (error) throw systemFailure('write standard output', error);
  }
}

/** Lines for a person, on standard output. */
export function print(lines: string[]): Promise<void> {
  return writeStandardOutput([lines.map((line) => `${plainLine(line).trimEnd()}\n`).join('')]);
}

/** A file is replaced only once its successor is whole, so a failure or a Ctrl-C leaves it as it was. */
export async function write(path: string | undefined, pieces: Pieces): Promise<void> {
  if (path === undefined) return writeStandardOutput(pieces);
  const existing = statSync(path, { throwIfNoEntry: false });
  const isDevice = existing && !existing.isFile();
  const destination = existing && !isDevice ? realpathSync(path) : path;
  const draft = isDevice ? path : join(dirname(destination), `.mmn-${randomUUID()}`);
  try {
    await pipeline(pieces, createWriteStream(draft, { mode: existing?.mode }));
    if (!isDevice) await rename(draft, destination);
  } catch (error) {
    if (!isDevice) await rm(draft, { force: true });
    throw (error as NodeJS.ErrnoException).syscall ? systemFailure(`write ${path}`, error) : error;
  }
}

/** Refuses, before any work is done, a path that cannot be written or that is the input under any name. */
export function checkWritable(path: string, input?: Stats): void {
  let existing: Stats | undefined;
  try {
    existing = statSync(path, { throwIfNoEntry: false });
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw systemFailure(`write ${path}`, error);
  }
  if (existing?.isDirectory()) throw new Failure(`Cannot write ${path}: it is a folder.`, EXIT.fileOrServer);
  if (existing?.isFile() && existing.dev === input?.dev && existing.ino === input.ino) {
    throw new Failure(`${path} is the input, which is never overwritten. Choose another name.`);
  }
}

/** What `checkWritable` knows the input by, whether it was named or redirected. */
export function identityOf(path: string | undefined): Stats {
  return path === undefined ? fstatSync(0) : statSync(path);
}

/** Where to write and in which format, from -o, --to and --json. Empty if none of them is given. */
export function targetsOf<Extension extends string>(
  { output = [], to, json }: { output?: string[]; to?: string; json?: boolean },
  extensions: readonly Extension[],
): Target<Extension>[] {
  const known = (text: string, fault: string): Extension => {
    const extension = extensions.find((candidate) => candidate === text.toLowerCase());
    if (extension) return extension;
    throw new Failure(`${fault}. The formats are ${extensions.join(', ')}.`);
  };
  const chosen = to === undefined ? undefined : known(to, `--to is ${JSON.stringify(to)}`);
  const files = output.filter((path) => path !== '-');
  const targets = files.map((path): Target<Extension> => {
    const fault = `The extension of ${path} names no format, and --to is not given`;
    return { path, extension: chosen ?? known(extname(path).slice(1).replace(/^tex$/, 'tikz'), fault) };
  });
  const chosenIsPrinted = chosen !== undefined && (files.length === 0 || output.includes('-'));
  if (json && chosenIsPrinted && chosen !== 'json') throw new Failure('--json and --to are given together. Keep one.');
  const printed = chosenIsPrinted ? chosen : json || output.includes('-') ? known('json', '') : undefined;
  if ((printed === 'png' || printed === 'glb') && process.stdout.isTTY) {
    throw new Failure(`A ${printed.toUpperCase()} is not for a terminal. Use -o FILE.${printed}.`);
  }
  return printed ? [{ extension: printed }, ...targets] : targets;
}
