// Node's worker threads. The module is asked for at run time, since bundlers for other places fail on its import.
import type * as Threads from 'node:worker_threads';
import type { Connection, Port } from './thread.ts';

interface Runtime {
  process?: { getBuiltinModule?: (name: string) => unknown };
}

function workerThreads(): typeof Threads {
  const module = (globalThis as Runtime).process?.getBuiltinModule?.('node:worker_threads');
  if (!module) throw new Error('this runtime has no worker threads. Node has them from version 20.16.');
  return module as typeof Threads;
}

/** Starts the module `name` that lies beside the one at `neighbour`, in the source or in the built package. */
export function connectInNode(name: string, neighbour: string): Connection {
  // Beside a bundle, a file of that name would be somebody else's.
  if (!/\/threads\/node\.[jt]s$/.test(import.meta.url)) throw new Error('the library is bundled, without its threads.');
  const file = new URL(name + (neighbour.endsWith('.ts') ? '.ts' : '.js'), neighbour);
  // Some of the caller's flags, such as --input-type, would keep a thread from starting.
  const worker = new (workerThreads().Worker)(file, { execArgv: [] });
  return {
    post: (message) => worker.postMessage(message),
    listen: (onMessage) => worker.on('message', onMessage as (message: unknown) => void),
    onFailure: (listener) => worker.on('error', listener).on('exit', () => listener(new Error('it exited.'))),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
    close: () => void worker.terminate(),
  };
}

/** In a worker thread: the line to the thread that started it. */
export function portInNode(): Port {
  const port = workerThreads().parentPort as Threads.MessagePort;
  return {
    post: (message) => port.postMessage(message),
    listen: (onMessage) => port.on('message', onMessage as (message: unknown) => void),
  };
}
