/** For tables that depend on the sample size alone, which thousands of cells share. */
export function memoised<T>(compute: (size: number) => T): (size: number) => T {
  const known = new Map<number, T>();
  return (size) => {
    const value = known.get(size) ?? compute(size);
    known.set(size, value);
    return value;
  };
}
