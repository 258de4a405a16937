import type { Lesson } from './lesson.ts';

const TOPICS = import.meta.glob<Lesson>('./topics/*.ts', { import: 'default' });

export function loadLesson(name: string): Promise<Lesson> {
  return TOPICS[`./topics/${name}.ts`]();
}
