import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';

export const NDJSON = { Accept: 'application/x-ndjson' };

/** workerd closes a connection after 5 idle seconds, which on a loaded machine can race with its next request. */
export const ONE_USE = { Connection: 'close' };

export const PINWHEEL = [
  [0, 1],
  [1, 3],
  [3, 2],
  [2, 0],
];

export async function eventsOf(response) {
  return (await response.text())
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Polls until `condition` gives something true, and returns that. */
export async function until(condition) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await setTimeout(20)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Never happened: ${condition}`);
}

export async function reservedBytes(url) {
  return (await (await fetch(`${url}/api/v1/health`, { headers: ONE_USE })).json()).reservedBytes;
}

/** Sends the start of a request on a bare socket, which reads nothing until it is told to. */
export function rawRequest(url, head, body = '') {
  const { hostname, port, host } = new URL(url);
  const socket = connect(Number(port), hostname).on('error', () => {});
  const [line, ...headers] = head;
  socket.write(`${[`${line} HTTP/1.1`, `Host: ${host}`, ...headers].join('\r\n')}\r\n\r\n${body}`);
  return socket;
}

/** The full grid on the given coordinates: 2n segments that cross n^2 times. */
export function mesh(values) {
  const [low, high] = [values[0], values.at(-1)];
  return values.flatMap((value) =>
    JSON.parse(`[[[${value},${low}],[${value},${high}]],[[${low},${value}],[${high},${value}]]]`),
  );
}

/** A valid network of `count` segments, with coordinates as long as they come: one staircase between two terminals. */
export function longPath(count, dimension) {
  let corner = Array(dimension).fill(-Math.PI);
  const start = corner;
  const segments = Array.from({ length: count }, (_, step) => {
    const from = corner;
    corner = from.with(step % dimension, from[step % dimension] + Math.E / count);
    return [from, corner];
  });
  return { terminals: [start, corner], segments };
}
