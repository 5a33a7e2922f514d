/** CPU time of all threads of this process. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The smallest value that `share` of the values do not exceed. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).toSorted()[Math.ceil(share * values.length) - 1];
}

/** The results of `count` runs, one after the other. */
export async function repeat<T>(count: number, run: (index: number) => T | Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let index = 0; index < count; index++) results.push(await run(index));
  return results;
}
