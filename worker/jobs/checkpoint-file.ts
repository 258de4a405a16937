// Plain data with typed arrays in it, without loss: the length of a JSON header, the header, and the arrays' bytes.

const ARRAY_TYPES = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

interface Header {
  /** Where JSON has no spelling, `{ $: 'NaN' }` and the like. `{ $: 3 }` is the fourth array. */
  value: unknown;
  arrays: [type: keyof typeof ARRAY_TYPES, bytes: number][];
}

const LENGTH_BYTES = 4;

/** The pieces of the file. Those of the arrays are views, not copies; an array that occurs twice is written once. */
export function encodeCheckpoint(checkpoint: object): Uint8Array[] {
  const places = new Map<ArrayBufferView, number>();
  const spell = (value: unknown): unknown => {
    if (Object.is(value, -0)) return { $: '-0' };
    if (value === undefined || (typeof value === 'number' && !Number.isFinite(value))) return { $: String(value) };
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return Array.from(value, spell);
    if (value.constructor === Object) return mapFields(value, spell);
    if (!(value.constructor.name in ARRAY_TYPES))
      throw new Error(`A checkpoint cannot hold a ${value.constructor.name}.`);
    const array = value as ArrayBufferView;
    if (!places.has(array)) places.set(array, places.size);
    return { $: places.get(array) };
  };
  const value = spell(checkpoint);
  const arrays = [...places.keys()];
  const header = new TextEncoder().encode(
    JSON.stringify({ value, arrays: arrays.map((array) => [array.constructor.name, array.byteLength]) }),
  );
  return [Uint32Array.of(header.length), header, ...arrays].map(
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
  );
}

export function decodeCheckpoint<Checkpoint>(file: ArrayBuffer): Checkpoint {
  let at = 0;
  const take = (bytes: number): ArrayBuffer => {
    at += bytes;
    return file.slice(at - bytes, at);
  };
  const [headerBytes] = new Uint32Array(take(LENGTH_BYTES));
  const header: Header = JSON.parse(new TextDecoder().decode(take(headerBytes)));
  const arrays = header.arrays.map(([type, bytes]) => new ARRAY_TYPES[type](take(bytes)));
  const read = (value: unknown): unknown => {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(read);
    if (!('$' in value)) return mapFields(value, read);
    if (typeof value.$ === 'number') return arrays[value.$];
    return value.$ === 'undefined' ? undefined : Number(value.$);
  };
  return read(header.value) as Checkpoint;
}

function mapFields(object: object, map: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, map(value)]));
}
