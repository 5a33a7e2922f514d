import type { Comparison } from '../../statistics.js';
import { CONDITION } from '../../table.js';
import type { View } from '../view.js';

/** Named and ordered as in the other tables. `sign` is -1 where a pair is turned round for that. */
export function namedComparisons<T extends Comparison>(
  view: View,
  all: T[],
): { test: T; name: string; sign: number }[] {
  const comparisons: { test: T; own: Comparison }[] = all.map((test) => ({ test, own: test }));
  const conditions = comparisons.flatMap(({ test, own }) =>
    'levels' in own ? { test, role: CONDITION, levels: own.levels } : [],
  );
  const pairs = [...view.within, ...view.between].flatMap((factor) => {
    const at = (level: string): number => view.position(factor, level);
    return comparisons
      .flatMap(({ test, own }) => {
        if ('levels' in own || own.factor !== factor) return [];
        return at(own.a) < at(own.b)
          ? { test, a: own.a, b: own.b, sign: 1 }
          : { test, a: own.b, b: own.a, sign: -1 };
      })
      .sort((x, y) => at(x.a) - at(y.a) || at(x.b) - at(y.b))
      .map(({ test, a, b, sign }) => ({ test, name: `${factor}: ${a} minus ${b}`, sign }));
  });
  return [
    ...view
      .sorted(conditions)
      .map((cell) => ({ test: cell.test, name: `${view.label(cell)} minus hidden reference`, sign: 1 })),
    ...pairs,
  ];
}
