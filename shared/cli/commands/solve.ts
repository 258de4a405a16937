import { extname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ALGORITHMS } from '../../algorithms/registry.ts';
import { type Reading, readInput, readInstances } from '../../formats/index.ts';
import { listSome } from '../../formats/reader.ts';
import { warningsThatApply } from '../../geometry/weights.ts';
import { type ProblemCode, ProblemError } from '../../problem.ts';
import { parseView } from '../../render/index.ts';
import { DEFAULTS, type Solution, type SolveRequest } from '../../schema.ts';
import { type SolveOptions, solve, solveEvents } from '../../solve.ts';
import { counted } from '../../support/words.ts';
import { type Command, flagOf, type Values } from '../arguments.ts';
import { type Downloads, OUTPUT_OPTIONS, PICTURE_OPTIONS, prepareDownloads, writeDownloads } from '../downloads.ts';
import { EXIT, Failure, report } from '../failure.ts';
import { inputPath, readBytes } from '../input.ts';
import { catchInterrupt } from '../interrupt.ts';
import { readContinuations } from '../networks.ts';
import { checkWritable, identityOf, isOutputClosed, print } from '../output.ts';
import { READ_OPTIONS, REQUEST_OPTIONS, readOptionsOf, requestFrom } from '../requests.ts';
import { summary, summaryRow, TABLE_HEADER } from '../summary.ts';
import { clearProgress, hasTerminal, note, showProgress, showStatus } from '../terminal.ts';

async function solveWithProgress(request: SolveRequest, options: SolveOptions): Promise<Solution> {
  for await (const event of solveEvents(request, options)) {
    if (event.type === 'start') showStatus(`Solving ${event.terminalCount} terminals with ${event.algorithm}`);
    if (event.type === 'progress') showProgress(event);
    if (event.type === 'result') return event.solution;
    if (event.type === 'error') throw new ProblemError(event.problem.code as ProblemCode, event.problem.detail);
  }
  throw new Error('The solver ended without a result.');
}

/** A paper algorithm has no network until it ends, so Ctrl-C has nothing to keep and just quits. */
function canStopEarly({ algorithm = DEFAULTS.algorithm, polish }: SolveRequest): boolean {
  return ALGORITHMS[algorithm]?.anytime === true || polish === true;
}

/** How a solve is told to a person. */
interface Reporter {
  warn: (warning: string) => void;
  describe: (solution: Solution) => string[];
}

function printsSummary({ quiet }: Values, { targets }: Downloads): boolean {
  return !quiet && targets.every(({ path }) => path !== undefined);
}

/** JSON carries its warnings, so only a person who is watching needs them again. */
function showWarning({ quiet, json }: Values, warning: string): void {
  if (!quiet && (!json || hasTerminal())) note(`Warning: ${warning}`);
}

async function solveOne(reading: Reading, values: Values, downloads: Downloads, reporter: Reporter): Promise<number> {
  const request = requestFrom(reading, values);
  const dimension = request.terminals?.[0]?.length;
  if (dimension) parseView(downloads.picture.view, dimension);
  // The reader's warnings come first: there is no use in waiting for the answer to a misread question.
  const warnings = warningsThatApply(request, reading.warnings);
  warnings.forEach(reporter.warn);

  const interrupt = canStopEarly(request) ? catchInterrupt() : undefined;
  try {
    const options = { warnings, interrupt: interrupt?.signal };
    const solution = await (hasTerminal() && !values.quiet ? solveWithProgress : solve)(request, options);
    solution.warnings.slice(warnings.length).forEach(reporter.warn);
    if (printsSummary(values, downloads)) await print(reporter.describe(solution));
    await writeDownloads(solution, downloads);
    // A short solve may never let the event loop turn, and a Ctrl-C waiting there would be lost with its listener.
    await setImmediate();
    return interrupt?.signal.aborted ? EXIT.interrupted : EXIT.success;
  } finally {
    clearProgress();
    if (!interrupt?.signal.aborted) interrupt?.release();
  }
}

/** For instance 3 of 15, out.svg becomes out-03.svg. */
function numbered(downloads: Downloads, instance: number, count: number): Downloads {
  const suffix = `-${String(instance).padStart(String(count).length, '0')}`;
  const rename = (path: string): string => path.slice(0, path.length - extname(path).length) + suffix + extname(path);
  return { ...downloads, targets: downloads.targets.map((to) => ({ ...to, path: to.path && rename(to.path) })) };
}

/** Goes on after an instance that fails, and ends with the first failure's code. */
async function solveAll(instances: (() => Reading)[], values: Values, downloads: Downloads[]): Promise<number> {
  const hasFiles = downloads[0].targets.some(({ path }) => path !== undefined);
  if (printsSummary(values, downloads[0])) await print([TABLE_HEADER]);
  const warned = new Map<string, string[]>();
  let exitCode: number = EXIT.success;
  for (const [at, read] of instances.entries()) {
    if (exitCode === EXIT.interrupted || (isOutputClosed() && !hasFiles)) break;
    const reporter: Reporter = {
      warn: (warning) => warned.get(warning)?.push(`${at + 1}`) ?? warned.set(warning, [`${at + 1}`]),
      describe: (solution) => [summaryRow(solution, at + 1)],
    };
    try {
      exitCode = (await solveOne(read(), values, downloads[at], reporter)) || exitCode;
    } catch (error) {
      const code = report(error, `Instance ${at + 1}: `);
      exitCode ||= code;
    }
  }
  for (const [warning, numbers] of warned) {
    showWarning(values, `Instance${numbers.length > 1 ? 's' : ''} ${listSome(numbers)}: ${warning}`);
  }
  return exitCode;
}

function readAll(bytes: Uint8Array, values: Values): (() => Reading)[] {
  if (!values.continue) return readInstances(bytes, readOptionsOf(values));
  return readContinuations(bytes).map((reading) => () => reading);
}

function readOne(bytes: Uint8Array, values: Values): Reading {
  if (!values.continue) return readInput(bytes, readOptionsOf(values));
  const readings = readContinuations(bytes);
  const chosen =
    values.instance === undefined && readings.length > 1 ? undefined : readings[Number(values.instance ?? 1) - 1];
  if (chosen) return chosen;
  throw new Failure(
    `The input holds ${counted(readings.length, 'network')}. Choose one with -i, from 1, or give --all.`,
  );
}

async function run(operands: string[], values: Values): Promise<number> {
  const input = inputPath(operands);
  const downloads = await prepareDownloads(values);
  if (values.all && values.instance !== undefined) {
    throw new Failure('--all and --instance are given together. Keep one.');
  }
  if (values.all && downloads.targets.some(({ path, extension }) => path === undefined && extension !== 'json')) {
    throw new Failure('With --all, only JSON can go to standard output. Use -o for a file per instance.');
  }
  const { instance: _, ...forPoints } = readOptionsOf(values);
  const [unused] = Object.entries(forPoints).find(([, value]) => value !== undefined) ?? [];
  if (values.continue && unused) {
    throw new Failure(`--continue reads a network, so this ${flagOf(unused)} has no use. Leave it out.`);
  }
  const bytes = await readBytes(input);
  const identity = identityOf(input);
  const checked = (planned: Downloads): Downloads => {
    for (const { path } of planned.targets) if (path !== undefined) checkWritable(path, identity);
    return planned;
  };
  if (!values.all) {
    const reporter: Reporter = { warn: (warning) => showWarning(values, warning), describe: summary };
    return solveOne(readOne(bytes, values), values, checked(downloads), reporter);
  }
  const instances = readAll(bytes, values);
  const planned = instances.map((_, at) => checked(numbered(downloads, at + 1, instances.length)));
  return solveAll(instances, values, planned);
}

export const solveCommand: Command = {
  usage: 'solve [FILE] [OPTIONS]',
  summary: 'Find a short, verified network for a file of points.',
  details:
    'FILE is a table, a workbook, JSON, a saved solution or any other format that --format lists, perhaps gzipped. ' +
    'Ctrl-C ends the search and keeps the best network so far; a second Ctrl-C quits.',
  options: {
    Solving: {
      ...REQUEST_OPTIONS,
      continue: { help: 'Go on from the network in FILE: a solution, or any JSON with terminals and segments.' },
    },
    Input: { ...READ_OPTIONS, all: { help: 'Solve every instance: one line each, and numbered files for -o.' } },
    Output: {
      json: { help: 'Print the solution as JSON, in place of the summary.' },
      ...OUTPUT_OPTIONS,
      quiet: { help: 'No summary, progress or warnings.', short: 'q' },
    },
    Pictures: PICTURE_OPTIONS,
  },
  examples: [
    'mmn solve points.csv -t 10000 -o network.svg -o solution.json',
    'mmn solve solution.json --continue -t 60000 -o shorter.json',
    'mmn solve design.nets --all --root driver --json > trees.ndjson',
  ],
  run,
};
