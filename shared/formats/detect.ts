import { ProblemError } from '../problem.ts';
import { jsonValues } from './json.ts';
import { normalizeLines, openingLines } from './lines.ts';
import { looksLikeNets } from './nets.ts';
import type { Format, InputLimits } from './reader.ts';
import { looksLikeStp } from './stp.ts';
import { looksLikeTsplib } from './tsplib.ts';
import { looksLikeTuples } from './tuples.ts';
import { looksLikeXyz } from './xyz.ts';

function isJson(text: string, limits: InputLimits): boolean {
  try {
    for (const _ of jsonValues(text, limits));
    return true;
  } catch (error) {
    if (error instanceof ProblemError && error.code === 'unreadable-input') return false;
    throw error;
  }
}

/** Recognises a format by its content. Whatever is nothing else is a table. */
export function detectFormat(source: string, limits: InputLimits): Format {
  const start = source.trimStart().slice(0, 1000);
  // A damaged request must fail as JSON: read as tuples, it would lose its options.
  if (/^(\[\s*)?\{\s*("|\}|$)/.test(start) || (/^[{[/]/.test(start) && /terminals\W?\s*:/.test(source))) return 'json';
  if (start.startsWith('[') && isJson(source, limits)) return 'json';
  const text = normalizeLines(source);
  const opening = openingLines(text, 60);
  if (looksLikeXyz(text)) return 'xyz';
  if (looksLikeStp(opening)) return 'stp';
  if (looksLikeTsplib(opening)) return 'tsplib';
  if (looksLikeNets(opening)) return 'nets';
  if (looksLikeTuples(opening)) return 'tuples';
  return start.startsWith('{') ? 'json' : 'table';
}
