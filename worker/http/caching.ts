import type { AppContext } from '../env.ts';
import { shortHash } from '../hash.ts';

/** If the client already holds this ETag, the 304 that says so. Cloudflare weakens the tags of what it compresses. */
export function notModified(c: AppContext, headers: Record<string, string> & { ETag: string }): Response | undefined {
  const held = (c.req.header('If-None-Match') ?? '').split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  return held.includes(headers.ETag) || held.includes('*') ? new Response(null, { status: 304, headers }) : undefined;
}

/** An ETag for something made from a record by this release, which a later release may make differently. */
export async function derivedTag(c: AppContext, id: string, variant: unknown): Promise<string> {
  return `"${id}-${await shortHash(JSON.stringify([c.env.RELEASE.id, variant]))}"`;
}
