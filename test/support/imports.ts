import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const IMPORT = /(?:^import |^(?:import|export|\})[^'\n]* from |\bimport\()'([^']+)'/gm;

/** What a file imports, types included: files by their path from the project's root, and packages by name. */
export function importsOf(file: string): string[] {
  return Array.from(readFileSync(file, 'utf8').matchAll(IMPORT), ([, name]) =>
    name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
  );
}

/** Whether a test starts the Worker, by itself or through any module that it imports. */
export function needsServer(test: string): boolean {
  const reached = new Set([test.replaceAll('\\', '/')]);
  for (const file of reached) {
    for (const name of importsOf(file)) if (name.endsWith('.ts') && existsSync(name)) reached.add(name);
  }
  return reached.has('scripts/local-server.ts');
}
