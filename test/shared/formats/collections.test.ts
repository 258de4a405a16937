import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readInput, readInstances } from '../../../shared/formats/index.ts';
import { makePlan } from '../../../shared/run/plan.ts';
import { points, reads, refuses, THREE } from './cases.ts';

const MAGIC = '33D32945 STP File, STP Format Version 1.0\n';
const COORDINATES = 'SECTION Coordinates\nDD 1 5 1\nDD 2 -2 3\nDD 3 7 .45e1\nEND\n';
const STP = `${MAGIC}SECTION Comment\nName "three"\nEND\nSECTION Graph\nNodes 3\nEND\n${COORDINATES}EOF\n`;
const TSP = 'NAME : three\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 5 1\n2 -2 3\n3 7 4.5\nEOF\n';
const XYZ = '2\ncarbon monoxide\nC 0 0 0\nO 0 0 1.128\n';
const SALT = 'PARAMETERS\ndbu : 1000\n\nNETS\n\nNet 0 carry 3 -cap\n0 5 1 0\n1 -2 3 1e-15\n2 7 4.5 2e-15\n';
const OPENROAD = 'Net carry 1\nu1/A 5 1\nu2/Z -2 3\nu3/B 7 4.5\n\n';

describe('STP', () => {
  const withTerminals = (lines) => `SECTION Terminals\n${lines}\nEND\n${COORDINATES}`;
  reads('a whole file', STP, THREE, { title: 'three' });
  reads('lower case, without magic line, END or EOF', COORDINATES.slice(0, -4).toLowerCase());
  reads('a wrong count', STP.replace('Nodes 3', 'Nodes 5'), THREE, { warns: 'declares 5 nodes but lists 3' });
  reads('only the T nodes', withTerminals('Terminals 2\nT 3\nT 1'), [THREE[2], THREE[0]], {
    labels: ['3', '1'],
    warns: '2 terminals of 3 nodes',
  });
  refuses('a terminal without coordinates', withTerminals('T 4'), /Line 2 makes node "4" a terminal/);
  refuses('a graph without coordinates', `${MAGIC}SECTION Graph\nE 1 2 5\nEND`, /no coordinates/);
  refuses('a line cut short', `${STP}\n${STP.replace('DD 2 -2 3', 'DD 2 -2')}`, /Line 24/, { instance: 2 });
  refuses('a node given twice', STP.replace('DD 2', 'DD 1'), /again/);
});

describe('TSPLIB', () => {
  reads('a whole file', TSP, THREE, { title: 'three' });
  reads('the section alone', 'node_coord_section:\n0\t5\t1\n1\t-2\t3\n2\t7\t4.5e+00');
  reads('three dimensions', 'NODE_COORD_SECTION\n1 5 1 2\n2 0 3 4', points('5 1 2, 0 3 4'));
  reads('a routing problem', TSP.replace('EOF', 'DEMAND_SECTION\n1 0\n2 9\n3 9\nDEPOT_SECTION\n1\n-1'));
  reads('a wrong count', TSP.replace(': 3', ': 4'), THREE, { warns: 'declares 4' });
  reads('places on the globe', TSP.replace('EUC_2D', 'GEO'), THREE, { warns: 'latitudes' });
  const matrix = `NAME: m\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n${'0 1 2\n'.repeat(80)}`;
  reads('display data', `${matrix}DISPLAY_DATA_SECTION\n1 5 1\n2 -2 3\n3 7 4.5`, THREE, { warns: 'drawing only' });
  refuses('a matrix', matrix, /no coordinates/);
  refuses('a line cut short', TSP.replace('2 -2 3', '2 -2'), /Line 6/);
});

describe('XYZ', () => {
  const atoms = points('0 0 0, 0 0 1.128');
  reads('a molecule', XYZ, atoms, { labels: ['C', 'O'], title: 'carbon monoxide' });
  for (const comment of ['', '-113.2', '7', '1 2 3', '# x', 'Lattice="1 0 0"', 'converted to x y z']) {
    reads(`the comment "${comment}"`, XYZ.replace('carbon monoxide', comment), atoms, { labels: ['C', 'O'] });
  }
  reads('forces after positions', '2\n\nC 0 0 0 9 9 9\nO 0 0 1.128 9 9 9', atoms, { warns: 'after x, y and z' });
  reads('atomic numbers', '2\n\n6 0.0 0.0 0.0\n8 0.0 0.0 1.128', atoms, { warns: 'atomic numbers' });
  reads('a lost comment line', '2\nC 0 0 0\nO 0 0 1.128', atoms);
  reads('a counted table in 4D', '2\n\n6 0 0 0\n8 0 0 1', points('6 0 0 0, 8 0 0 1'), { warns: '4 dimensions' });
  reads('a wrong count', `3${XYZ.slice(1)}`, atoms, { warns: 'declares 3 atoms' });
  refuses('an atom cut short', `${XYZ}H 1 1`, /Line 5/);
});

describe('net lists', () => {
  reads("SALT's", SALT, THREE, { title: 'carry', warns: ['capacitance', 'driver is terminal 0'] });
  reads("OpenROAD's", OPENROAD, THREE, { labels: ['u1/A', 'u2/Z', 'u3/B'], warns: 'driver is terminal 1' });
  reads('the driver as root', OPENROAD, THREE, { root: 1, options: { root: 'driver' } });
  reads('a wrong count', SALT.replace('carry 3', 'carry 4'), THREE, { warns: 'declares 4 pins' });
  reads('a table with a point called net', 'net 5 1\nb -2 3\nc 7 4.5');
  refuses('a driver where there is none', TSP, /no driver/, { root: 'driver' }, 'invalid-request');
  refuses('a pin cut short', OPENROAD.replace('-2 3', '-2'), /Line 3/);
  test('all pairs stay the default', () => expect(readInput(OPENROAD).request).not.toHaveProperty('root'));
});

describe('chip benchmarks', () => {
  const routing = (nets) => `grid 9 9 2\nvertical capacity 0 6\n0 0 10 10\n\nnum net 2\n${nets}`;
  const layered = routing('a 0 2 1\n5 1 1\n7 3 2\n17 1 1 1\n4 4 1\n\n1\n1 1 1 2 1 1 0\n');
  reads('an ISPD net', layered, points('5 1 1, 7 3 2'), {
    title: 'a',
    axisNames: ['x', 'y', 'layer'],
    warns: '2 instances',
  });
  reads('the last, above the changes of capacity', layered, [[4, 4, 1]], { title: '17', options: { instance: 2 } });
  reads('a planar one cut short', routing('a 0 4\n 5 1\n -2 3\n 7 4.5'), THREE, { warns: 'declares 4 pins' });
  refuses('a pin cut short', routing('a 0 2 1\n5 1 1\n7 3'), /Line 8/);
  reads('a Bookshelf placement', 'UCLA pl 1.0\n# made\na 5 1 : N\nb -2 3 : FS /FIXED\nc 7 4.5', THREE, {
    labels: [...'abc'],
  });
});

describe.each(Object.entries({ stp: STP, tsplib: TSP, xyz: XYZ, nets: OPENROAD }))('several of %s', (format, one) => {
  const text = one + one.replace(/7|128/, '9') + one;

  test('give the first, with a warning', () => {
    const reading = readInput(text);
    expect(reading).toMatchObject({ format, instanceCount: 3, request: readInput(one).request });
    expect(reading.warnings[0]).toContain('3 instances');
  });

  test('give each the same, alone or in one pass', () => {
    const all = readInstances(text).map((read) => read());
    expect(all).toEqual([1, 2, 3].map((instance) => readInput(text, { instance })));
    expect(all[1].request.terminals).not.toEqual(all[0].request.terminals);
  });

  refuses('an instance beyond the last', text, /from 1 to 3/, { instance: 4 }, 'invalid-request');
  refuses('more terminals than the limit', text, /limit is 1\b/, { maxTerminals: 1 }, 'limit-exceeded');
  reads('as many as the limit in each', text, readInput(one).request.terminals, {
    options: { maxTerminals: 3 },
    warns: 'instances',
  });
});

describe('options', () => {
  reads('a forced format', '2\n\n6 0 0 0\n8 0 0 1', points('0 0 0, 0 0 1'), {
    options: { format: 'xyz' },
    warns: 'atomic',
  });
  refuses('the wrong format', '0,1\n2,3', /format stp/, { format: 'stp' });
  refuses('an unknown format', '0,1', /format is "xls"/, { format: 'xls' }, 'invalid-request');
  for (const [name, text, limits] of [
    ['rows', '1,2\n'.repeat(5000), { maxTerminals: 10 }],
    ['one row too many', '1,2\n'.repeat(11), { maxTerminals: 10 }],
    ['terminals, before a later fault', '{"terminals":[[1],[2],[3], oops', { maxTerminals: 2 }],
    ['tuples', '(1,2)'.repeat(11), { maxTerminals: 10 }],
    ['columns', '1,2,3\n4,5,6', { maxDimensions: 2 }],
    ['values in a row', '1,'.repeat(50_000), { maxDimensions: 2 }],
    ['values in an object', `[{"p":[${'1,'.repeat(50_000)}1]}]`, { maxDimensions: 2 }],
    ['coordinates', '{"terminals":[[1,2,3]]}', { maxDimensions: 2 }],
    ['brackets', '['.repeat(100_000), {}],
    ['characters in a label', 'abcdef,1,2', { maxTextLength: 5 }],
    ['characters in a title', '{"terminals":[[1]],"title":"abcdef"}', { maxTextLength: 5 }],
  ]) {
    refuses(`too many ${name}`, text, /limit/, limits, 'limit-exceeded');
  }
});

test.each(readdirSync('site/public/examples'))('the example %s is a valid request', (name) => {
  for (const read of readInstances(readFileSync(`site/public/examples/${name}`))) {
    expect(makePlan(read().request).instance.count).toBeGreaterThan(3);
  }
});
