interface Runtime {
  process?: { constrainedMemory?: () => number; getBuiltinModule?: (name: string) => { totalmem?: () => number } };
  navigator?: { deviceMemory?: number };
}

const GB = 2 ** 30;

/** What a solve may take of this machine's memory: a quarter, counting 4 GB where the runtime does not say. */
export function spareMemoryBytes(): number {
  const { process, navigator } = globalThis as Runtime;
  const installed = process?.getBuiltinModule?.('node:os').totalmem?.() || GB * (navigator?.deviceMemory ?? 4);
  return Math.min(installed, process?.constrainedMemory?.() || Infinity) / 4;
}
