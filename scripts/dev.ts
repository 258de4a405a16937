// Astro's development server, with the Worker behind it. Astro reloads pages by itself; the Worker is bundled again and
// restarted whenever its sources change.
import { execFile } from 'node:child_process';
import { watch } from 'node:fs';
import { request as httpRequest, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { unstable_readConfig } from 'wrangler';
import { type LocalServer, serveLocally } from './local-server.ts';
import { LOOPBACK } from './relay.ts';
import { OFFLINE, ROOT } from './run.ts';
import { PORT, portFrom, STORAGE, serve } from './serving.ts';

const { assets } = unstable_readConfig({ config: join(ROOT, 'wrangler.toml') });
const WORKER_PREFIXES = (assets as { run_worker_first: string[] }).run_worker_first.map((pattern) =>
  pattern.replace('*', ''),
);

/** An editor may write a file several times in one save. */
const SETTLING_MS = 50;

const inspectorPort = portFrom('INSPECTOR_PORT');
let siteUrl = '';
let worker: LocalServer | undefined;
/** Why the Worker is not running, if it is not. */
let failure = '';
let reloading = Promise.resolve();
let isQueued = false;

async function fetchFromSite(path: string): Promise<Response> {
  const response = await fetch(siteUrl + path);
  const headers = {
    'Content-Type': response.headers.get('Content-Type') ?? '',
    // The built site's policy lists its scripts by hash, which would block those that Astro adds here.
    'Content-Security-Policy': "frame-ancestors 'none'",
  };
  return new Response(await response.bytes(), { status: response.status, headers });
}

async function runScript(name: string): Promise<void> {
  await promisify(execFile)(process.execPath, [join(ROOT, 'scripts', name)], {
    env: { ...process.env, SKIP_SITE: '1' },
  });
}

async function restartWorker(): Promise<void> {
  const start = performance.now();
  try {
    await worker?.close();
    worker = undefined;
    await runScript('build-kernels.js');
    await runScript('build.ts');
    worker = await serveLocally({ port: 0, onLog: console.log, storage: STORAGE, inspectorPort, fetchFromSite });
    console.log(`The Worker started in ${((performance.now() - start) / 1000).toFixed(1)} s.`);
  } catch (error) {
    failure = `The Worker did not start. ${error}`;
    console.error(failure);
  }
}

/** Restarts run one at a time, and all the changes made during one lead to a single further restart. */
function queueRestart(): void {
  if (isQueued) return;
  isQueued = true;
  reloading = reloading.then(async () => {
    await setTimeout(SETTLING_MS);
    isQueued = false;
    await restartWorker();
  });
}

/** A request waits for a restart that is under way, so that it never meets the code from before an edit. */
async function forwardToWorker(request: IncomingMessage, response: ServerResponse): Promise<void> {
  await reloading;
  if (!worker) return void response.writeHead(502, { 'Content-Type': 'text/plain; charset=utf-8' }).end(failure);
  const { method, headers } = request;
  const forwarded = httpRequest(worker.url + request.url, { method, headers, agent: false }, (answer) => {
    pipeline(answer, response.writeHead(answer.statusCode as number, answer.headers), () => {});
  });
  request.pipe(forwarded).on('error', () => response.destroy());
  response.on('close', () => forwarded.destroy());
}

/** A bare prefix, such as /s/, is the empty page that the Worker fetches from the site to fill. */
function isForWorker({ url = '' }: IncomingMessage): boolean {
  return WORKER_PREFIXES.some((prefix) => url.startsWith(prefix) && url !== prefix);
}

/** Ahead of all of Astro's middleware, which would answer preflights and refuse other origins by its own rules. */
function putWorkerFirst(server: Server): void {
  const [site] = server.listeners('request');
  server.removeAllListeners('request').on('request', (request, response) => {
    (isForWorker(request) ? forwardToWorker : site)(request, response);
  });
}

async function startSite(): Promise<string> {
  // Astro reads these as it loads.
  Object.assign(process.env, OFFLINE);
  const { dev } = await import('astro');
  const { address } = await dev({
    root: join(ROOT, 'site'),
    server: { host: LOOPBACK, port: PORT },
    vite: {
      server: { strictPort: true },
      plugins: [{ name: 'worker', configureServer: ({ httpServer }) => putWorkerFirst(httpServer as Server) }],
    },
  });
  return `http://${LOOPBACK}:${address.port}`;
}

await serve('dev', async () => {
  queueRestart();
  for (const folder of ['shared', 'worker']) watch(join(ROOT, folder), { recursive: true }, queueRestart);
  // An editor that saves by renaming would end a watch on the file itself.
  watch(ROOT, (_, name) => name === 'wrangler.toml' && queueRestart());
  siteUrl = await startSite();
  await reloading;
  return siteUrl;
});
