import { ProblemError } from '../problem.ts';
import { jsonValues } from './json.ts';
import { normalizeLines, openingLines } from './lines.ts';
import { looksLikeNets } from './nets.ts';
import { type Format, type InputLimits, unreadable } from './reader.ts';
import { looksLikeStp } from './stp.ts';
import { looksLikeTsplib } from './tsplib.ts';
import { looksLikeTuples } from './tuples.ts';
import { looksLikeXyz } from './xyz.ts';

/** Formats that would pass for tables, but hold more than coordinates in their rows. */
const LOOKALIKES: [name: string, pattern: RegExp][] = [
  ['a PLY or OFF mesh', /^(ply\nformat |[CN]?OFF\n)/],
  ['an OBJ model', /^v( +[-\d.e]+){3}\nv( +[-\d.e]+){3}$/m],
  ['a PDB structure', /^(ATOM {2}|HETATM)[ \d]{5} .{18}[ \d-]{4}\.\d{3}/m],
];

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
  const lookalike = LOOKALIKES.find(([, pattern]) => pattern.test(opening.join('\n')));
  if (lookalike) throw unreadable(`The input is ${lookalike[0]}. Export its points as CSV, and use that file.`);
  if (looksLikeTuples(opening)) return 'tuples';
  return start.startsWith('{') ? 'json' : 'table';
}
