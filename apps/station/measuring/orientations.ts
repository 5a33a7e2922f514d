import { InputError } from '#base';
import { type Orientation, wrapDeg } from '#dsp';
import type { Measurement } from '#study/protocol';

const MOST = 20_000;
const tidy = (angleDeg: number): number => Math.round(1000 * angleDeg) / 1000 + 0;

function anglesIn(text: string, flag: string, limitDeg: number): number[] {
  const refusal = (problem: string) =>
    new InputError(`${flag} cannot be "${text}": ${problem}.`, 'Write degrees as 0,30,60 or as -60:5:60.');
  return text.split(',').flatMap((part) => {
    const numbers = part.split(':').map((each) => (each.trim() === '' ? NaN : Number(each)));
    if (numbers.length === 2 || numbers.length > 3 || !numbers.every(Number.isFinite))
      throw refusal('expected a number, or FROM:STEP:TO');
    const [from, step = 1, to = from] = numbers;
    if (Math.max(Math.abs(from), Math.abs(to)) > limitDeg) throw refusal(`angles end at ±${limitDeg}°`);
    const steps = Math.floor((to - from) / step + 1e-9);
    if (Math.abs(step) < 0.01 || steps < 0)
      throw refusal(`steps of ${step}° do not lead from ${from}° to ${to}°`);
    if (steps >= MOST) throw refusal(`that is more than ${MOST} angles`);
    return Array.from({ length: steps + 1 }, (_, i) => tidy(from + i * step));
  });
}

/** In the order of measuring, each once. Yaw stays as it was typed, for a turntable that counts from 0 to 360. */
export function orientationsOf({
  yawDeg,
  pitchDeg,
}: Pick<Measurement, 'yawDeg' | 'pitchDeg'>): Orientation[] {
  const yaws = new Map<number, number>();
  for (const yaw of anglesIn(yawDeg, '--yaw', 720)) {
    const key = tidy(wrapDeg(yaw));
    if (!yaws.has(key)) yaws.set(key, yaw);
  }
  const pitches = [...new Set(anglesIn(pitchDeg, '--pitch', 90))];
  if (yaws.size * pitches.length > MOST)
    throw new InputError(`That is more than ${MOST} orientations.`, 'Choose larger steps.');
  return pitches.flatMap((pitch) => [...yaws.values()].map((yaw) => ({ yawDeg: yaw, pitchDeg: pitch })));
}

export const nameOf = ({ yawDeg, pitchDeg }: Orientation): string =>
  `yaw ${yawDeg}°${pitchDeg === 0 ? '' : `, pitch ${pitchDeg}°`}`;

export function nearestTo<T extends Orientation>(wanted: Orientation, all: T[]): T | undefined {
  const distance = (each: T) =>
    Math.hypot(wrapDeg(each.yawDeg - wanted.yawDeg), each.pitchDeg - wanted.pitchDeg);
  return all.reduce<T | undefined>(
    (best, each) => (best && distance(best) <= distance(each) ? best : each),
    undefined,
  );
}
