import { expect, test } from 'vitest';
import { optimum } from './optimum.ts';

const points = (text) => text.split(' ').map((point) => point.split(',').map(Number));

test('the plain model finds optima that are known by hand', () => {
  const pinwheel = points('0,1 1,3 3,2 2,0');
  expect(optimum({ terminals: pinwheel })).toBe(8);
  expect(optimum({ terminals: points('0,0 0,10 1,5 5,0 5,10') })).toBe(35);
  expect(optimum({ terminals: points('0,0,0 1,1,0 1,0,1'), root: 0 })).toBe(3);
  expect(optimum({ terminals: pinwheel, pairs: [[0, 2]] })).toBe(4);
  expect(optimum({ terminals: points('0,0 2,1 3,-5'), direction: [1, 1] })).toBe(3);
  expect(optimum({ terminals: points('4,2 4,2') })).toBe(0);
});
