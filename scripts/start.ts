import { join } from 'node:path';
import { build } from './build.ts';
import { serveLocally } from './local-server.ts';
import { ROOT } from './run.ts';

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const parent = process.ppid;
const port = Number(process.env.PORT || 8787);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  fail(`PORT is "${process.env.PORT}", but must be a whole number up to 65535.`);
}

build();
try {
  const { url } = await serveLocally({ port, onLog: console.log, storage: join(ROOT, '.wrangler/state/v3') });
  console.log(`Ready on ${url}`);
} catch (error) {
  if (!/address already in use/i.test(String(error))) throw error;
  fail(`Port ${port} is in use. Stop what is using it, or choose another: PORT=${port + 1} npm start`);
}

// npm passes a signal only to its shell, which dies without passing it on. The server must not outlive them.
if (process.env.npm_lifecycle_event === 'start') {
  setInterval(() => process.ppid === parent || process.exit(), 250);
}
