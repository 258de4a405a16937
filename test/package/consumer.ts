// A user's program. check.ts copies it beside the installed package, then type-checks, bundles and runs it.
import {
  createClient,
  type Extension,
  generate,
  isStep,
  ProblemError,
  readInput,
  renderSvg,
  type Solution,
  type StepEvent,
  solve,
  solveBatch,
  solveEvents,
  verify,
  writeDownload,
} from 'manhattan-network';

console.warn = console.log;

const { request, warnings } = readInput('x,y\n0,1\n1,3\n3,2\n2,0\n');
const solution: Solution = await solve({ ...request, algorithm: 'exact' }, { warnings });

const controller = new AbortController();
let cancelled = false;
try {
  const terminals = generate({ kind: 'uniform', count: 50, dimension: 3 });
  for await (const _ of solveEvents({ terminals }, { signal: controller.signal })) controller.abort();
} catch {
  cancelled = true;
}

let planes = 0;
for await (const event of solveEvents({
  terminals: generate({ kind: 'layers', count: 9, dimension: 3 }),
  algorithm: 'k-planes',
})) {
  if (isStep(event, 'plane')) planes += Math.sign(event.detail.terminalCount);
  // Any string is still a kind, and any name a detail.
  if (event.type === 'step') ({ ...event, kind: String(event.detail?.mine) }) satisfies StepEvent;
}

// A thread that cannot start says so on the console, where check.ts would see it.
const space = generate({ kind: 'uniform', count: 40, dimension: 3 });
const { threads } = (await solve({ terminals: space, threads: 2, timeLimitMs: 200 })).options;
const batch = {
  instances: Array(4).fill({ terminals: space }),
  timeLimitMs: 200,
  threads: 'window' in globalThis ? 1 : 2,
};
let solved = 0;
for await (const line of solveBatch(batch)) solved += Number('solution' in line && line.solution.verified);

// @ts-expect-error The types are real, so they catch what the schema refuses.
const refusal: unknown = await solve({ terminals: 'none' }).catch((error: unknown) => error);

// @ts-expect-error The library has no rasterizer.
void (() => writeDownload(solution, 'png'));
for (const extension of ['graph', 'glb'] as Extension[]) writeDownload(solution, extension);

console.log(
  JSON.stringify({
    length: solution.length,
    valid: verify(solution).valid,
    drawn: renderSvg(solution).includes('<svg'),
    planes,
    threads,
    solved,
    cancelled,
    refused: refusal instanceof ProblemError,
    client: typeof createClient('http://127.0.0.1:8787').solve,
  }),
);
