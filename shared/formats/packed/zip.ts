// fflate's own unzip allocates whatever size an archive declares, and does not stop at a limit.
import { crc32 } from '../../support/crc32.ts';
import { damaged, inflate, orDamaged, type SizeLimit } from './inflate.ts';

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** Stands for a value that is in the entry's zip64 field. */
const ELSEWHERE = 0xffffffff;

const WHAT = 'workbook or zip archive';

/** An archive's files by their paths in lower case. Each is unpacked when it is called. */
export type Archive = Map<string, () => Uint8Array>;

export function openZip(bytes: Uint8Array, limit: SizeLimit): Archive {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const nameEnd = (entry: number): number => entry + 46 + short(entry + 28);

  const unpack = (entry: number): Uint8Array => {
    let wide = nameEnd(entry) - 4;
    const [, size, local] = [24, 20, 42].map((field) => {
      if (long(entry + field) !== ELSEWHERE) return long(entry + field);
      wide += 8;
      return long(wide);
    });
    const start = local + 30 + short(local + 26) + short(local + 28);
    const packed = bytes.subarray(start, start + size);
    const isStored = short(entry + 10) === 0;
    limit.add(isStored ? size : 0);
    const content = isStored ? packed : inflate(packed, limit);
    if (crc32(content) !== long(entry + 16)) throw damaged(WHAT);
    return content;
  };

  return orDamaged(WHAT, () => {
    const files: Archive = new Map();
    const names = new TextDecoder();
    let end = bytes.length - 22;
    while (long(end) !== END_OF_DIRECTORY) end--;
    // A zip64 archive keeps the directory's place in a second end record, to which the one before this points.
    const first = long(end + 16) === ELSEWHERE ? long(long(end - 12) + 48) : long(end + 16);
    for (let at = first; long(at) === DIRECTORY_ENTRY; at = nameEnd(at) + short(at + 30) + short(at + 32)) {
      const entry = at;
      const path = names.decode(bytes.subarray(at + 46, nameEnd(at)));
      files.set(path.replaceAll('\\', '/').toLowerCase(), () => orDamaged(WHAT, () => unpack(entry)));
    }
    if (files.size === 0) throw damaged(WHAT);
    return files;
  });
}
