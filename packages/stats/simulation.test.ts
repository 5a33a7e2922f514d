import { expect, it } from 'vitest';
import { Random } from '#base';
import { anova } from './anova/anova.js';
import { listenersForEffect } from './inference/power.js';

const LEVELS = 6;

/** A random walk over the levels whose steps grow, so that the differences' variances are far from equal. */
function nonSpherical(random, listeners, slope = 0) {
  const walk = new Float64Array(listeners).map(() => 10 * random.normal());
  const cells = Array.from({ length: LEVELS }, (_, level) => {
    walk.forEach((_, i) => (walk[i] += slope + (1 + level / 4) * random.normal()));
    return walk.slice();
  });
  const within = [{ name: 'x', levelCount: LEVELS }];
  return anova({ within, cells, between: [], groups: new Array(listeners).fill(0) })[0];
}

const rejected = (runs, key) => runs.filter((each) => each[key] < 0.05).length / runs.length;

it('rejects about 5 % of true null hypotheses without sphericity, but only when corrected', () => {
  const random = new Random('no effect');
  const runs = Array.from({ length: 10_000 }, () => nonSpherical(random, 20));
  expect(rejected(runs, 'p')).toBeGreaterThan(0.075);
  for (const key of ['pGG', 'pHF']) expect(Math.abs(rejected(runs, key) - 0.05)).toBeLessThan(0.01);
});

it('reaches about the planned power with the listeners that it asks for', () => {
  const random = new Random('an effect');
  const pilot = { listeners: 5000, groups: 1 };
  const needed = listenersForEffect(nonSpherical(random, pilot.listeners, 0.4), pilot, 0.8);
  const runs = Array.from({ length: 2000 }, () => nonSpherical(random, needed, 0.4));
  expect(Math.abs(rejected(runs, 'pGG') - 0.8)).toBeLessThan(0.07);
});
