import { PROBLEM_KINDS, ProblemError } from '../problem.ts';
import { note } from './terminal.ts';

/** Scripts depend on these. */
export const EXIT = {
  success: 0,
  invalidNetwork: 1,
  badInput: 2,
  beyondLimit: 3,
  fileOrServer: 4,
  bug: 70,
  interrupted: 130,
} as const;

/** An error of the command line's own, with the exit code that it leads to. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number = EXIT.badInput) {
    super(message);
    this.exitCode = exitCode;
  }
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  ECONNREFUSED: 'nothing listens there',
};

/** For an error from the operating system. `action` is a clause such as "read points.csv". */
export function systemFailure(action: string, error: unknown): Failure {
  const { code = '', message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  return new Failure(`Cannot ${action}: ${REASONS[code] ?? message}.`, EXIT.fileOrServer);
}

function exitCodeOf({ code }: ProblemError): number {
  if (code === 'invalid-network') return EXIT.invalidNetwork;
  const status = PROBLEM_KINDS[code]?.status;
  if (status === 400) return EXIT.badInput;
  if (status === 413 || status === 422) return EXIT.beyondLimit;
  return status === 500 ? EXIT.bug : EXIT.fileOrServer;
}

/** Tells the user of an error, and gives its exit code. */
export function report(error: unknown, place: string = ''): number {
  if (error instanceof Failure || error instanceof ProblemError) {
    note(`mmn: ${place}${error.message}`);
    return error instanceof Failure ? error.exitCode : exitCodeOf(error);
  }
  note('mmn: This is a bug. Please report it, with the input.');
  for (const line of String((error as Error)?.stack ?? error).split('\n')) note(line);
  return EXIT.bug;
}
