// Asks the built Worker every example of the API reference, and writes its answers into the built page.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answerHtml } from '../site/src/components/api/answer.ts';
import { type Call, send } from '../site/src/components/api/calls.ts';
import { LOCAL_ORIGIN } from '../site/src/components/local-origin.ts';
import { serveLocally } from './local-server.ts';
import { ROOT } from './run.ts';

const PAGE = join(ROOT, 'site/dist/manual/api/index.html');
const PLACES = /(<output data-call="([^"]*)"[^>]*>).*?(?=<\/output>)/gs;

async function sampleOf(call: Call, origin: string): Promise<string> {
  const response = await send(call, origin);
  if (!response.ok) throw new Error(`The example ${call.method} ${call.target} fails: ${await response.text()}`);
  const html = (await answerHtml('Sample answer', response)).replaceAll(origin, LOCAL_ORIGIN);
  // A job that was made for the sample is gone with this server.
  return html.replace(/<a href="\/j\/.*?<\/a>/, 'Run the call for a link to the page.');
}

const page = readFileSync(PAGE, 'utf8');
const samples = new Map<string, string>();
const server = await serveLocally({ port: 0, onLog: () => {} });
try {
  for (const [, , call] of page.matchAll(PLACES)) {
    samples.set(call, await sampleOf(JSON.parse(decodeURIComponent(call)), server.url));
  }
} finally {
  await server.close();
}
writeFileSync(
  PAGE,
  page.replace(PLACES, (_, tag, call) => tag + samples.get(call)),
);
