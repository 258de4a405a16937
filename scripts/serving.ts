// What `npm start` and `npm run dev` have in common.
import { join } from 'node:path';
import { ROOT } from './run.ts';

/** Where saved solutions are kept between runs. */
export const STORAGE: string = join(ROOT, '.wrangler/state/v3');

const parent = process.ppid;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** The port that an environment variable names, if it is set. */
export function portFrom(variable: string): number | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  const port = Number(text);
  if (Number.isInteger(port) && port >= 0 && port <= 65535) return port;
  fail(`${variable} is "${text}", but must be a whole number up to 65535.`);
}

export const PORT: number = portFrom('PORT') ?? 8787;

/** Starts a server on `PORT` for an npm script, and says where it is or why it cannot start. */
export async function serve(script: string, listen: () => Promise<string>): Promise<void> {
  try {
    console.log(`Ready on ${await listen()}`);
  } catch (error) {
    if (!/already in use/i.test(String(error))) throw error;
    fail(`Port ${PORT} is in use. Stop what is using it, or choose another: PORT=${PORT + 1} npm run ${script}`);
  }
  // npm passes a signal only to its shell, which dies without passing it on. The server must not outlive them.
  if (process.env.npm_lifecycle_event === script) setInterval(() => process.ppid === parent || process.exit(), 250);
}
