import { decodeText } from '../formats/decode.ts';
import { jsonValues } from '../formats/json.ts';
import { type NetworkRequest, networkRequestSchema } from '../schema.ts';
import { validate } from '../validate.ts';
import { Failure } from './failure.ts';

/** Tells a solution from a file of points, without parsing what may be very large. */
export function holdsNetwork(bytes: Uint8Array): boolean {
  const text = decodeText(bytes);
  return text.trimStart().startsWith('{') && /"segments"\s*:/.test(text);
}

function isSegment(value: unknown): boolean {
  const isPoint = (end: unknown): boolean => Array.isArray(end) && end.length > 0 && end.every(Number.isFinite);
  return Array.isArray(value) && value.length === 2 && value.every(isPoint);
}

/** The schema copies what it checks, so it sees the segments, which may be millions, only to describe a fault. */
function checkNetwork(value: unknown): NetworkRequest {
  const segments = (value as Partial<NetworkRequest> | null)?.segments;
  if (!Array.isArray(segments) || !segments.every(isSegment)) return validate(networkRequestSchema, value);
  return { ...validate(networkRequestSchema, { ...(value as object), segments: [] }), segments };
}

/** The networks in a JSON file, or in NDJSON as `mmn solve --all --json` writes it. */
export function readNetworks(bytes: Uint8Array): NetworkRequest[] {
  const text = decodeText(bytes);
  if (!text.trimStart().startsWith('{')) {
    throw new Failure('The input is not a network: JSON with terminals and segments. mmn solve --json makes one.');
  }
  return Array.from(jsonValues(text, {}), checkNetwork);
}

export function readNetwork(bytes: Uint8Array): NetworkRequest {
  const networks = readNetworks(bytes);
  if (networks.length === 1) return networks[0];
  throw new Failure(`The input holds ${networks.length} networks. Give one at a time.`);
}
