import type { Endpoint, OpenApiDocument } from '../../../../worker/openapi/document.ts';
import type { Example } from '../../../../worker/openapi/example.ts';

export interface Route {
  method: string;
  path: string;
  endpoint: Endpoint;
}

/** An example as the request that it makes. */
export interface Call extends Pick<Example, 'title' | 'body' | 'accept' | 'saveAs'> {
  method: string;
  /** Path and query. It keeps `{id}` if that comes from the call `before`. */
  target: string;
  answersJson: boolean;
  before?: Call;
}

export function routesOf({ paths }: OpenApiDocument): Route[] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, endpoint]) => ({ method: method.toUpperCase(), path, endpoint })),
  );
}

function targetOf(path: string, parameters: Example['parameters'] = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (path.includes(`{${name}}`)) path = path.replace(`{${name}}`, String(value));
    else query.set(name, String(value));
  }
  // A query may hold these as they are, and reads better so.
  return query.size === 0 ? path : `${path}?${String(query).replace(/%(2C|3A|40)/g, decodeURIComponent)}`;
}

export function callsOf({ method, path, endpoint }: Route, routes: Route[]): Call[] {
  const [success] = Object.values(endpoint.responses);
  return endpoint['x-examples'].map(({ parameters, idFrom, ...example }) => {
    const source = routes.find((route) => route.endpoint.operationId === idFrom);
    if (idFrom && !source) throw new Error(`An example of ${path} takes its id from ${idFrom}, which is no route.`);
    return {
      ...example,
      method,
      target: targetOf(path, parameters),
      answersJson: !example.accept && !example.saveAs && 'application/json' in (success.content ?? {}),
      before: source && callsOf(source, routes)[0],
    };
  });
}

/** Makes the call, in a browser or in Node. If the call before it fails, that is the answer. */
export async function send({ method, target, body, accept, before }: Call, origin: string): Promise<Response> {
  if (before) {
    const earlier = await send(before, origin);
    if (!earlier.ok) return earlier;
    target = target.replace('{id}', (await earlier.json()).id);
  }
  const headers: HeadersInit = accept ? { Accept: accept } : {};
  return fetch(origin + target, { method, headers, body: typeof body === 'object' ? JSON.stringify(body) : body });
}
