// Reads our files with other people's parsers.
import DxfParser from 'dxf-parser';
import { validateBytes } from 'gltf-validator';
import Graph from 'graphology';
import graphml from 'graphology-graphml';
import { expect } from 'vitest';

export { check as readGeoJson } from '@placemarkio/check-geojson';

export const readGraphml = (text) => graphml.parse(Graph, text);

export const readDxf = (text) => new DxfParser().parseSync(text);

/** Checks a file with Khronos's validator, and gives its JSON and the vertices of each mesh. */
export async function readGlb(bytes) {
  const { issues } = await validateBytes(bytes, { maxIssues: 0 });
  // Below errors and warnings come notes, such as that a label's node is empty.
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  const file = Buffer.from(bytes);
  const jsonEnd = 20 + file.readUInt32LE(12);
  const document = JSON.parse(file.toString('utf8', 20, jsonEnd));
  const vertices = document.accessors.map(({ byteOffset, count }) =>
    Array.from({ length: count }, (_, k) =>
      [0, 4, 8].map((at) => file.readFloatLE(jsonEnd + 8 + byteOffset + 12 * k + at)),
    ),
  );
  return { ...document, vertices };
}
