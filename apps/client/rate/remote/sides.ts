export type Side = 'left' | 'right';
export type Heard = Side | 'both';

const SOUNDS = 6;
const LEAST_PER_SIDE = 2;

/** One of 50 orders, so a guesser passes one attempt in 50, and one ear alone never does. */
export function drawSides(random: () => number = Math.random): Side[] {
  for (;;) {
    const sides = Array.from({ length: SOUNDS }, (): Side => (random() < 0.5 ? 'left' : 'right'));
    const left = sides.filter((side) => side === 'left').length;
    if (Math.min(left, SOUNDS - left) >= LEAST_PER_SIDE) return sides;
  }
}

export function verdictOf(played: Side[], heard: Heard[]): 'passed' | 'swapped' | 'mono' | 'wrong' {
  const right = played.filter((side, i) => heard[i] === side).length;
  const both = heard.filter((side) => side === 'both').length;
  if (right === played.length) return 'passed';
  if (both >= played.length / 2) return 'mono';
  return right + both === 0 ? 'swapped' : 'wrong';
}
