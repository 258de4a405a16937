import type { AppContext } from '../env.ts';
import { ChunkWriter } from '../streams/chunk-writer.ts';
import { jsonPieces } from '../streams/json-pieces.ts';

/**
 * A response whose body `produce` writes after the route has returned. At most one chunk waits for the client, and
 * the scope keeps its memory until the last is taken or the client is given up.
 */
export function send(
  c: AppContext,
  init: ResponseInit,
  produce: (output: ChunkWriter) => Promise<void>,
  onChunk?: (chunk: Uint8Array) => void,
): Response {
  if (c.req.method === 'HEAD') return new Response(null, init);
  const { scope } = c.var;
  let wake = (): void => {};
  let controller!: ReadableStreamDefaultController<Uint8Array>;
  const body = new ReadableStream<Uint8Array>(
    {
      start: (given) => {
        controller = given;
      },
      pull: () => wake(),
      cancel: () => void scope.abandon('left'),
    },
    { highWaterMark: 1 },
  );
  scope.signal.addEventListener('abort', () => wake());
  const output = new ChunkWriter(scope, async (chunk) => {
    scope.signal.throwIfAborted();
    onChunk?.(chunk);
    controller.enqueue(chunk);
    if ((controller.desiredSize ?? 0) > 0) return;
    await scope.awaitClient(
      new Promise<void>((resolve) => {
        wake = resolve;
      }),
    );
  });
  scope.sending = (async (): Promise<void> => {
    try {
      await produce(output);
      await output.flush();
      controller.close();
    } catch (error) {
      if (!scope.signal.aborted) scope.report(error);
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
  return send(c, init, (output) => output.write(jsonPieces(value)));
}
