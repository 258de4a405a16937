import type { AppContext } from '../env.ts';
import { jsonPieces } from './json-pieces.ts';
import { Outbox } from './outbox.ts';

/**
 * A response whose body `produce` writes after the route has returned. At most one chunk waits for the client, and
 * the job keeps its memory until the last is taken or the client is given up.
 */
export function send(c: AppContext, init: ResponseInit, produce: (outbox: Outbox) => Promise<void>): Response {
  if (c.req.method === 'HEAD') return new Response(null, init);
  const { job } = c.var;
  let wake = (): void => {};
  let controller!: ReadableStreamDefaultController<Uint8Array>;
  const body = new ReadableStream<Uint8Array>(
    {
      start: (given) => {
        controller = given;
      },
      pull: () => wake(),
      cancel: () => void job.abandon('left'),
    },
    { highWaterMark: 1 },
  );
  job.signal.addEventListener('abort', () => wake());
  const outbox = new Outbox(job, async (chunk) => {
    job.signal.throwIfAborted();
    controller.enqueue(chunk);
    if ((controller.desiredSize ?? 0) > 0) return;
    await job.awaitClient(
      new Promise<void>((resolve) => {
        wake = resolve;
      }),
    );
  });
  job.sending = (async (): Promise<void> => {
    try {
      await produce(outbox);
      await outbox.flush();
      controller.close();
    } catch (error) {
      if (!job.signal.aborted) job.report(error);
      // Breaking the connection keeps a client from taking part of the body for the whole.
      controller.error(new Error('The answer was given up.'));
    }
  })();
  return new Response(body, init);
}

export function sendJson(
  c: AppContext,
  value: object,
  status: number = 200,
  headers: Record<string, string> = {},
): Response {
  const init = { status, headers: { 'Content-Type': 'application/json', ...headers } };
  return send(c, init, (outbox) => outbox.write(jsonPieces(value)));
}
