/** The fewest vertices that touch every edge of a bipartite graph, by König's theorem. The graph maps each left vertex to its right neighbours. */
export function minimumCover(graph: ReadonlyMap<number, readonly number[]>): number[] {
  const leftOf = new Map<number, number>();
  const rightOf = new Map<number, number>();
  // A search that fails has seen only vertices that no later one can use, so they stay marked.
  const dead = new Set<number>();

  const augment = (start: number): void => {
    const cameFrom = new Map<number, number>();
    const queue = [start];
    for (const left of queue) {
      for (const right of graph.get(left)!) {
        if (dead.has(right) || cameFrom.has(right)) continue;
        cameFrom.set(right, left);
        if (leftOf.has(right)) {
          queue.push(leftOf.get(right)!);
          continue;
        }
        for (let free: number | undefined = right; free !== undefined;) {
          const owner: number = cameFrom.get(free)!;
          const released = rightOf.get(owner);
          leftOf.set(free, owner);
          rightOf.set(owner, free);
          free = released;
        }
        return;
      }
    }
    for (const right of cameFrom.keys()) dead.add(right);
  };

  for (const left of graph.keys()) augment(left);
  return [...rightOf].map(([left, right]) => dead.has(right) ? right : left);
}
