import { createHash } from 'node:crypto';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pagePolicy, SECURITY_HEADERS } from '../worker/http/security.ts';

/** Cloudflare silently drops a longer line of `_headers`. */
const LONGEST_LINE = 2000;

function inlineScriptHashes(html: string): string[] {
  return [...html.matchAll(/<script\b([^>]*)>(.*?)<\/script>/gs)]
    .filter(([, attributes, code]) => code !== '' && !/\btype=["']?application\/(ld\+)?json/.test(attributes))
    .map(([, , code]) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`);
}

/** Static files are served without running the Worker, so their headers go in a file beside them. */
export function writeSiteHeaders(site: string): void {
  const pages = globSync('**/*.html', { cwd: site }).map((page) => readFileSync(join(site, page), 'utf8'));
  const hashes = [...new Set(pages.flatMap(inlineScriptHashes))].sort();
  const headers = { ...SECURITY_HEADERS, 'Content-Security-Policy': pagePolicy(hashes) };
  const lines = ['/*', ...Object.entries(headers).map(([name, value]) => `  ${name}: ${value}`)];
  if (lines.some((line) => line.length > LONGEST_LINE)) {
    throw new Error(`The site has ${hashes.length} different inline scripts, too many to list. Move some into files.`);
  }
  lines.push('/_astro/*', '  Cache-Control: public, max-age=31536000, immutable', '');
  writeFileSync(join(site, '_headers'), lines.join('\n'));
}
