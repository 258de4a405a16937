// Starlight lists only the headings of a page's Markdown, so the generated ones are added here.
/// <reference types="@astrojs/starlight" />
import { defineRouteMiddleware, type StarlightRouteData } from '@astrojs/starlight/route-data';
import { openApiDocument } from '../../../../worker/openapi/document.ts';
import { routesOf } from './calls.ts';

type Entry = NonNullable<StarlightRouteData['toc']>['items'][number];

const entry = (depth: number, slug: string, text: string, children: Entry[] = []): Entry => ({
  depth,
  slug,
  text,
  children,
});

export const onRequest = defineRouteMiddleware(({ locals }) => {
  const { id, toc } = locals.starlightRoute;
  if (id !== 'manual/api') return;
  const document = openApiDocument();
  const schemas = Object.keys(document.components.schemas).map((name) => entry(3, `schema-${name}`, name));
  toc?.items.push(
    ...routesOf(document).map(({ endpoint }) => entry(2, endpoint.operationId, endpoint.summary)),
    entry(2, 'schemas', 'Schemas', schemas),
  );
});
