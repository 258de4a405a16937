export const K = (name: string, value: number): number => Number(globalThis.process?.env?.[name] ?? value);
