import { expect, test } from 'vitest';
import { importsOf, needsServer } from './imports.ts';

test('importsOf finds packages, types, re-exports and lists that span lines', () => {
  expect(importsOf('shared/schema.ts')).toEqual(expect.arrayContaining(['zod', 'shared/steps.ts']));
  expect(importsOf('shared/index.ts')).toEqual(expect.arrayContaining(['shared/version.ts', 'shared/schema.ts']));
});

test('needsServer follows imports, so a test that reaches the server through a helper gets a fresh build', () => {
  expect(needsServer('test/site/playground/input.test.ts')).toBe(true);
  expect(needsServer('test/shared/geometry/verify.test.ts')).toBe(false);
});
