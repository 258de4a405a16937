import { expect, test } from 'vitest';
import * as z from 'zod';
import { callsOf, routesOf, send } from '../../site/src/components/api/calls.ts';
import { openApiDocument } from '../../worker/openapi/document.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const { components } = openApiDocument();
const routes = routesOf(openApiDocument());
const examples = routes.flatMap((route) =>
  callsOf(route, routes).map((call) => [call.method, call.target, call, route.endpoint]),
);
const resolve = ({ $ref }) => components.schemas[$ref.replace('#/components/schemas/', '')];

/** zod follows references only into `$defs`. */
function checkerOf({ $ref }) {
  const text = JSON.stringify({ $ref, $defs: components.schemas });
  return z.fromJSONSchema(JSON.parse(text.replaceAll('#/components/schemas/', '#/$defs/')));
}

test('the document has none of the forms that client generators refuse', () => {
  expect(JSON.stringify(openApiDocument())).not.toMatch(/"items":(false|true)|"prefixItems"|"\$(id|schema|defs)"/);
  expect(components.schemas.Solution.properties.segments.items).toMatchObject({ minItems: 2, maxItems: 2 });
});

test('a generated client can send bytes, and does not take a download for JSON', () => {
  const { paths } = openApiDocument();
  for (const path of ['solve', 'batch', 'jobs']) {
    expect(paths[`/api/v1/${path}`].post.requestBody.content['application/octet-stream'].schema.format).toBe('binary');
  }
  const types = (endpoint) => Object.keys(endpoint.responses[200].content);
  expect(types(paths['/api/v1/solve'].post)[0]).toBe('application/json');
  expect(types(paths['/api/v1/solutions/{id}.{extension}'].get).at(-1)).toBe('application/json');
});

test("the stream's events are told apart by a discriminator, and a result holds a Solution by name", () => {
  const { discriminator, oneOf } = components.schemas.SolveEvent;
  expect(discriminator.propertyName).toBe('type');
  expect(Object.keys(discriminator.mapping)).toEqual(['start', 'step', 'progress', 'result', 'error']);
  expect(Object.values(discriminator.mapping)).toEqual(oneOf.map(({ $ref }) => $ref));
  for (const [type, $ref] of Object.entries(discriminator.mapping)) {
    expect(resolve({ $ref }).properties.type.const).toBe(type);
  }
  expect(resolve(components.schemas.ResultEvent.properties.solution)).toBe(components.schemas.Solution);
});

test('/openapi.json is version 3.1, names its server, and has no loose reference', async () => {
  const text = await (await server.get('/api/v1/openapi.json')).text();
  expect(JSON.parse(text)).toMatchObject({ openapi: '3.1.0', servers: [{ url: server.url }] });
  const references = [...text.matchAll(/"\$ref":"([^"]*)"/g)].map(([, $ref]) => ({ $ref }));
  expect(references.length).toBeGreaterThan(0);
  expect(references.filter((reference) => !resolve(reference))).toEqual([]);
});

test.each(examples)('the example %s %s is answered as documented', async (_, __, call, { requestBody, responses }) => {
  if (typeof call.body === 'object') checkerOf(requestBody.content['application/json'].schema).parse(call.body);
  const response = await send(call, server.url);
  const text = await response.text();
  expect(response.ok, text).toBe(true);
  const [type] = response.headers.get('Content-Type').split(';');
  const [, { schema }] = Object.entries(responses[response.status].content).find(([name]) => name.startsWith(type));
  if (!schema.$ref) return;
  const values = type === 'application/x-ndjson' ? text.trim().split('\n') : [text];
  for (const value of values) checkerOf(schema).parse(JSON.parse(value));
});
