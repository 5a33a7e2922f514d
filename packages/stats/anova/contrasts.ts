export interface Factor {
  name: string;
  levelCount: number;
}

/** A main effect, an interaction or (without factors) the mean, with its orthonormal contrasts. */
export interface Term {
  factors: string[];
  contrasts: Float64Array[];
}

export const cellCount = (factors: Factor[]): number => factors.reduce((n, each) => n * each.levelCount, 1);

/**
 * Rotates a full design's cells (last factor fastest) into Helmert contrasts, one factor at a time, so that the
 * work grows with the cells and not with their square. Terms come by order, the mean first.
 */
export function splitIntoTerms(cells: Float64Array[], factors: Factor[]): Term[] {
  const rotated = cells.map((cell) => cell.slice());
  const present = cells.map((): number[] => []);
  let stride = cells.length;
  factors.forEach(({ levelCount }, factor) => {
    stride /= levelCount;
    for (let cell = 0; cell < cells.length; cell++) {
      if (Math.floor(cell / stride) % levelCount > 0) present[cell].push(factor);
      else helmert(Array.from({ length: levelCount }, (_, level) => rotated[cell + level * stride]));
    }
  });
  const terms = new Map<string, Term & { indices: number[] }>();
  present.forEach((indices, cell) => {
    const term = terms.get(indices.join()) ?? {
      indices,
      factors: indices.map((i) => factors[i].name),
      contrasts: [],
    };
    term.contrasts.push(rotated[cell]);
    terms.set(indices.join(), term);
  });
  return [...terms.values()].sort((a, b) => byOrder(a.indices, b.indices));
}

function byOrder(a: number[], b: number[]): number {
  const first = a.findIndex((index, i) => index !== b[i]);
  return a.length - b.length || a[first] - b[first];
}

/** In place: the scaled sum goes first, then each level against those before it. */
function helmert(levels: Float64Array[]): void {
  const total = levels[0];
  for (let k = 1; k < levels.length; k++) {
    const level = levels[k];
    const norm = Math.sqrt(k * (k + 1));
    for (let i = 0; i < total.length; i++) {
      const value = level[i];
      level[i] = (k * value - total[i]) / norm;
      total[i] += value;
    }
  }
  for (let i = 0; i < total.length; i++) total[i] /= Math.sqrt(levels.length);
}
