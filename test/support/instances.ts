/** Integer points below `spread`: a small spread gives ties and duplicates. */
export function randomPoints(random, count, dimension, spread) {
  return Array.from({ length: count }, () => Array.from({ length: dimension }, () => random.below(spread)));
}

/** All pairs, a root, some pairs or a direction, in turn. */
export function randomDemand(random, terminals, turn) {
  const anyTerminal = () => random.below(terminals.length);
  return [
    {},
    { root: anyTerminal() },
    { pairs: Array.from({ length: 1 + random.below(2 * terminals.length) }, () => [anyTerminal(), anyTerminal()]) },
    { direction: terminals[0].map(() => 2 * random.below(2) - 1) },
  ][turn % 4];
}
