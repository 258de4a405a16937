// The instances of the input of `mmn solve --all`, as plain data.
import { type LoneReading, type ReadOptions, readInTurn } from '../../formats/index.ts';
import { type Section, SectionCutter, sectionFormatOf } from '../../formats/sections.ts';
import { type Fault, faultOf } from '../failure.ts';

export type Instance = Section | { reading: LoneReading } | { fault: Fault };

const INSTANCES_READ_AT_ONCE = 256;
const LINE_FEED = 10;
/** An input whose format does not show by then is read whole. */
const MOST_BYTES_SAMPLED = 2 ** 20;

/** The same bytes, in blocks that end with a line or with the input. */
async function* wholeLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void, void> {
  const held: Uint8Array[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) yield Buffer.concat([...held.splice(0), chunk.subarray(0, end)]);
    held.push(chunk.subarray(end));
  }
  yield Buffer.concat(held);
}

export function* instancesOf(readers: Iterable<() => LoneReading>): Generator<Instance[], void, void> {
  const group: Instance[] = [];
  for (const read of readers) {
    try {
      group.push({ reading: read() });
    } catch (error) {
      group.push({ fault: faultOf(error) });
    }
    if (group.length === INSTANCES_READ_AT_ONCE) yield group.splice(0);
  }
  yield group;
}

/** A net list or NDJSON is cut up as it arrives. Any other input is read whole. */
export async function* instancesIn(
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions,
): AsyncGenerator<Instance[], void, void> {
  const blocks: Uint8Array[] = [];
  let cutter: SectionCutter | undefined;
  let [size, sampled] = [0, 0];
  for await (const block of wholeLines(chunks)) {
    blocks.push(block);
    size += block.length;
    if (!cutter && sampled < MOST_BYTES_SAMPLED && size > 1.5 * sampled) {
      const format = sectionFormatOf(Buffer.concat(blocks), options);
      cutter = format && new SectionCutter(format);
      sampled = size;
    }
    if (cutter) yield cutter.cut(Buffer.concat(blocks.splice(0)));
  }
  if (cutter) yield cutter.end();
  else yield* instancesOf(readInTurn(Buffer.concat(blocks.splice(0)), options));
}
