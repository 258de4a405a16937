// A second verifier that shares no code with the product: it marks grid edges one by one and walks them.

export function requiredPairs({ terminals, root, pairs, direction }) {
  if (pairs) return pairs;
  if (root !== undefined) return terminals.map((_, i) => [root, i]);
  const ordered = (p, q) => p.every((value, axis) => (q[axis] - value) * direction[axis] >= 0);
  return terminals
    .flatMap((_, i) => terminals.map((_, j) => [i, j]).slice(i + 1))
    .filter(([i, j]) => !direction || ordered(terminals[i], terminals[j]) || ordered(terminals[j], terminals[i]));
}

export function naiveVerify(request) {
  const { terminals, segments } = request;
  const points = [...terminals, ...segments.flat()];
  const lines = terminals[0].map((_, axis) => [...new Set(points.map((p) => p[axis] + 0))].sort((a, b) => a - b));
  const rank = (point) => point.map((value, axis) => lines[axis].indexOf(value + 0));
  const edges = new Map();
  for (const [p, q] of segments.map((ends) => ends.map(rank))) {
    const axis = p.findIndex((value, k) => value !== q[k]);
    for (let at = Math.min(p[axis], q[axis]); at < Math.max(p[axis], q[axis]); at++) {
      edges.set(`${p.with(axis, at)}/${axis}`, lines[axis][at + 1] - lines[axis][at]);
    }
  }
  const leads = (from, to, seen) => {
    if (`${from}` === `${to}`) return true;
    if (seen.has(`${from}`)) return false;
    seen.add(`${from}`);
    return from.some((value, axis) => {
      const next = value + Math.sign(to[axis] - value);
      const edge = `${from.with(axis, Math.min(value, next))}/${axis}`;
      return next !== value && edges.has(edge) && leads(from.with(axis, next), to, seen);
    });
  };
  return {
    length: [...edges.values()].reduce((sum, length) => sum + length, 0),
    missingPairs: requiredPairs(request).filter(([i, j]) => !leads(rank(terminals[i]), rank(terminals[j]), new Set())),
  };
}
