import { expect, test } from 'vitest';
import { z } from 'zod';
import { openApiDocument } from '../../worker/openapi/document.ts';
import { PINWHEEL } from '../support/http.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const { paths, components } = openApiDocument();
const operations = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => [method.toUpperCase(), path, operation]),
);
const resolve = ({ $ref }) => components.schemas[$ref.replace('#/components/schemas/', '')];

test('/openapi.json is version 3.1, names its server, and has no loose reference', async () => {
  const text = await (await server.get('/api/v1/openapi.json')).text();
  expect(JSON.parse(text)).toMatchObject({ openapi: '3.1.0', servers: [{ url: server.url }] });
  const references = [...text.matchAll(/"\$ref":"([^"]*)"/g)].map(([, $ref]) => ({ $ref }));
  expect(references.length).toBeGreaterThan(0);
  expect(references.filter((reference) => !resolve(reference))).toEqual([]);
});

test.each(operations)('%s %s answers its example as documented', async (method, path, operation) => {
  const { id } = await (await server.post('/api/v1/solve?save', PINWHEEL)).json();
  const example = operation.requestBody?.content['application/json'];
  if (example) z.fromJSONSchema(resolve(example.schema)).parse(example.example);
  const address = server.url + path.replace('{id}', id).replace('{extension}', 'svg');
  const response = await fetch(address, { method, body: example && JSON.stringify(example.example) });
  expect(response.ok).toBe(true);
  const { schema } = operation.responses[response.status].content[response.headers.get('Content-Type').split(';')[0]];
  if (schema.$ref) z.fromJSONSchema(resolve(schema)).parse(await response.json());
});
