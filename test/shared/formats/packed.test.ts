import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readInput, readInstances } from '../../../shared/formats/index.ts';
import { generate } from '../../../shared/generators/index.ts';
import { points, reads, refuses, THREE } from './cases.ts';
import { workbook } from './samples.ts';

const CSV = 'x,y\n5,1\n-2,3\n7,4.5\n';
const SHEET = [['x', 'y'], ...THREE];

describe('gzip', () => {
  const packed = gzipSync(CSV);
  reads('a table', packed);
  reads('another format', gzipSync('MULTIPOINT (5 1, -2 3, 7 4.5)'));
  reads(
    'members written one after another',
    Buffer.concat([CSV.slice(0, 9), CSV.slice(9), ''].map((part) => gzipSync(part))),
  );
  reads('a workbook', gzipSync(workbook({ S: SHEET })));
  reads('as much as the limit', packed, THREE, { options: { maxUnpackedBytes: CSV.length } });
  refuses('a byte more', packed, /unpacks to more/, { maxUnpackedBytes: CSV.length - 1 }, 'body-too-large');
  // Were the file unpacked first, its missing end would be the fault.
  refuses(
    'too much while unpacking',
    gzipSync('1,2\n'.repeat(2e6)).subarray(0, -20),
    /limit of 100000/,
    { maxUnpackedBytes: 1e5 },
    'body-too-large',
  );
  refuses('a file cut short', packed.subarray(0, -3), /gzip file is damaged/);
  refuses(
    'a changed digit',
    Buffer.from(gzipSync(CSV, { level: 0 }).toString('latin1').replace('4.5', '4.6'), 'latin1'),
    /damaged/,
  );
  refuses('a tar archive', gzipSync(`${'a.csv'.padEnd(257, '\0')}ustar\0`), /tar archive. Unpack/);

  test.each([0, 1, 9])('level %i gives the same points across many pieces', (level) => {
    const terminals = generate({ kind: 'uniform', count: 9000 });
    const bytes = gzipSync(JSON.stringify(terminals), { level });
    expect(readInput(bytes, { maxUnpackedBytes: 200_000 }).request.terminals).toEqual(terminals);
  });
});

describe('workbooks', () => {
  reads('a sheet', workbook({ S: SHEET }));
  reads('stored parts', workbook({ S: SHEET }, { level: 0 }));
  reads('a sheet beside empty ones', workbook({ A: [], S: SHEET, B: [[]] }));
  reads(
    'a title, gaps and names of every kind',
    workbook({
      S: [
        ['Pins & pads'],
        [],
        [null, 'name', 'y', 'x'],
        [null, '"a', 1, 5],
        [],
        [null, 'b,\n<c', 3, -2],
        [null, '!CS', '4.5', 7],
      ],
    }),
    THREE,
    { title: 'Pins & pads', labels: ['"a', 'b, <c', '!CS'] },
  );
  reads(
    'formulas, inline and rich text, and a style with a unit',
    workbook({
      S: [
        [{ xml: ' t="inlineStr"><is><r><t>x</t></r><r><t xml:space="preserve"> (m)</t></r></is>' }, 'y'],
        [{ xml: '><f>2+3</f><v>5</v>' }, { xml: ' s="2"><v>1.0000000000000000</v>' }],
      ],
    }),
    [[5, 1]],
    { axisNames: ['x (m)', 'y'] },
  );
  reads('a text file opened as one column', workbook({ S: CSV.split('\n').map((line) => [line]) }));
  reads('chosen columns', workbook({ S: SHEET }), points('1 5, 3 -2, 4.5 7'), { options: { columns: 'y,x' } });

  const several = workbook({ Notes: [['Measured in May']], Pins: SHEET, More: [[0, 9]] });
  reads('the first sheet with points', several, THREE, { title: 'Pins', warns: '3 instances, and this is number 2' });
  reads('a sheet by its number', several, [[0, 9]], { title: 'More', options: { instance: 3 } });
  test('each sheet is an instance', () => {
    const [notes, pins] = readInstances(several);
    expect(notes).toThrow(/no line holds a point/);
    expect(pins()).toMatchObject({ format: 'xlsx', instanceCount: 3 });
  });

  const withCell = (xml) => workbook({ S: [...SHEET, [], [1, { xml }]] });
  refuses('a number that became a date', withCell(' s="1"><v>46143</v>'), /Line 6, column "y" is "date 2026-05-01"/);
  refuses('an error', withCell(' t="e"><v>#REF!</v>'), /Line 6.*#REF!/);
  refuses('a formula without its value', withCell('><f>A1*2</f><v/>'), /Line 6.*=A1\*2/);
  const zero = { S: [SHEET[0], [1, { xml: '><f>A2*0</f><v>0</v>' }]] };
  reads('a formula that is 0', workbook(zero), [[1, 0]]);
  refuses('a 0 in place of its value', workbook(zero, {}, '<calcPr fullCalcOnLoad="1"/>'), /=A2\*0.*save it/);
  refuses('a workbook cut short', workbook({ S: SHEET }).subarray(0, -30), /damaged or cut short/);
  refuses('OpenDocument', zipSync({ 'content.xml': strToU8('<a/>') }), /\.ods.*xlsx or CSV/);
  refuses('another archive', zipSync({ 'a.csv': strToU8(CSV) }), /zip archive. Unpack/);
  const limit = { maxUnpackedBytes: 50_000 };
  refuses('too much XML', withCell(`>${' '.repeat(200_000)}`), /unpacks/, limit, 'body-too-large');
  const repeated = Array(100).fill([{ xml: ' t="s"><v>0</v>' }]);
  refuses(
    'too much text from one string',
    workbook({ S: [['a'.repeat(1000)], ...repeated] }),
    /unpacks/,
    limit,
    'body-too-large',
  );
});
