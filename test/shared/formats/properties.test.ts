import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS, readInput, readJson } from '../../../shared/formats/index.ts';
import { POINT_EXTENSIONS, writePoints } from '../../../shared/formats/write-points.ts';
import { ProblemError } from '../../../shared/problem.ts';
import { makePlan } from '../../../shared/run/plan.ts';

const coordinate = fc.oneof(
  fc.integer({ min: -3, max: 6 }),
  fc.integer({ min: -99_999, max: 99_999 }).map((value) => value / 1000),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
);

function pointsIn(least, most) {
  const point = (length) => fc.array(coordinate, { minLength: length, maxLength: length });
  return fc.integer({ min: least, max: most }).chain((length) => fc.array(point(length), { minLength: 1 }));
}

const lines = (points, write) => points.map(write).join('\n');
const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

/** Each with the least and the most dimensions that it can hold. */
const WRITERS = [
  ...POINT_EXTENSIONS.map((extension) => [extension, (points) => writePoints(points, extension), 1, 7]),
  ['lists', (points) => JSON.stringify(points), 1, 7],
  ['objects', (points) => JSON.stringify(points.map(([x, y, z], id) => ({ z, id, x, y }))), 2, 3],
  ['tuples', (points) => `[${points.map((point) => `(${point.join(', ')})`).join(', ')}]`, 1, 7],
  ['bare pairs', (points) => lines(points, (point) => point.join(' ')), 2, 2],
  ['named rows', (points) => lines(points, (point, at) => `p${at},${point}`), 1, 7],
  ['a European sheet', (points) => european(writePoints(points, 'csv')), 2, 7],
  ['TSPLIB', (points) => `NODE_COORD_SECTION\n${lines(points, (p, at) => `${at + 1} ${p.join(' ')}`)}`, 2, 3],
  ['XYZ', (points) => `${points.length}\n\n${lines(points, (point) => `C ${point.join(' ')}`)}`, 3, 3],
  ['a net', (points) => `Net n 0\n${lines(points, (point, at) => `u${at}/A ${point.join(' ')}`)}`, 2, 2],
];

const saving = fc.record({
  end: fc.constantFrom('\n', '\r\n', '\r'),
  mark: fc.constantFrom('', '\ufeff'),
  encoding: fc.constantFrom('utf8', 'utf16le'),
});

test.each(WRITERS)('points written as %s are read back exactly', async (_, write, least, most) => {
  const property = fc.property(pointsIn(least, most), saving, (points, { end, mark, encoding }) => {
    const bytes = Buffer.from(mark + write(points).replaceAll('\n', end), encoding);
    expect(readInput(bytes).request.terminals).toEqual(points);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

function expectPointsOrProblem(input, options = {}) {
  try {
    const { request, format } = readInput(input, options);
    // A JSON request is passed on unchecked; every other reader answers for its points.
    if (format === 'json') return void makePlan(request);
    const [{ length }] = request.terminals;
    expect(length).toBeGreaterThan(0);
    expect(request.terminals.every((point) => point.length === length && point.every(Number.isFinite))).toBe(true);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    expect(error.message.length).toBeLessThan(1000);
  }
}

const PIECES = [...'\n\n\n\t  ,,;|"\'#()[]{}:=.-0123xy'].concat(
  ['1,5', 'NaN', 'id', 'sep=;', '"terminals"', 'null', '"__proto__"', 'Total', 'EOF', '\n1 2\n', '\nC 1 2 3\n'],
  ['SECTION Coordinates\n', 'SECTION Terminals\n', 'DD 1 ', 'T 1\n', 'NODE_COORD_SECTION\n', 'Net a 0\n'],
);
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));

const damaged = fc
  .tuple(fc.constantFrom(...WRITERS), pointsIn(3, 3), fc.nat(), fc.nat(4), fc.constantFrom('', ...PIECES))
  .map(([[, write], points, place, cut, piece]) => {
    const text = write(points);
    return text.slice(0, place % text.length) + piece + text.slice((place % text.length) + cut);
  });

const value = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 3 }, fc.jsonValue({ maxDepth: 0 }), fc.array(tie('any')), tie('object')),
  object: fc.dictionary(fc.constantFrom('x', 'y', 'terminals', 'columns', 'data', 'labels', 'toString'), tie('any')),
})).any;

test.each([
  ['arbitrary bytes', fc.uint8Array()],
  ['pieces of every format', soup],
  ['damaged files', damaged],
  ['JSON of any shape', value.map((any) => JSON.stringify(any))],
])('%s give points or a typed error', async (_, inputs) => {
  const options = fc.record({ format: fc.constantFrom(...FORMATS), columns: fc.constant('2,x') }, { requiredKeys: [] });
  const property = fc.property(inputs, options, (input, chosen) => {
    expectPointsOrProblem(input);
    expectPointsOrProblem(input, chosen);
  });
  await fc.assert(property, { seed: 2, numRuns: 2000 });
});

test('readJson accepts exactly what JSON.parse does, or throws a typed error', async () => {
  const outcome = (read) => {
    try {
      return read();
    } catch (error) {
      return error instanceof ProblemError ? 'refused' : error.name;
    }
  };
  const property = fc.property(fc.oneof(fc.json(), soup, damaged), (text) => {
    const expected = outcome(() => JSON.parse(text));
    expect(outcome(() => readJson(text))).toEqual(expected === 'SyntaxError' ? 'refused' : expected);
  });
  await fc.assert(property, { seed: 3, numRuns: 2000 });
});

// Nothing is timed. Quadratic work on a megabyte takes many minutes, so it would end at the test's timeout.
test.each([
  ' ',
  '1',
  '1,',
  '" ',
  ',"',
  '\n',
  'a\n',
  '(',
  '(1)',
  "' ",
  '1 #',
  'x,y\n',
  'Net a 0\n',
  '1\n1 1\n',
  '[1]\n',
])('a megabyte of %j is read in one go', (piece) => {
  const text = piece.repeat(1_000_000 / piece.length);
  for (const input of [`${text}x`, `1 2\n${text}x`])
    expectPointsOrProblem(input, { maxTerminals: 10_000, maxDimensions: 10 });
});
