import { z } from 'zod';
import type { Inspection } from '#formats';
import { defineCommand } from '../command.js';
import { setFields, setOptions, toSetOptions } from '../set-options.js';

export const inspect = defineCommand({
  usage: 'inspect <file>',
  summary: 'Say what a WAV file, a SOFA file or a folder of WAVs holds',
  example: 'auralab inspect brirs/ --clockwise',
  options: setOptions(),
  schema: z.object({ file: z.string(), ...setFields }),
  async run(values) {
    const formats = await import('#formats');
    const found = await formats.inspect(values.file, toSetOptions(values));
    return { json: found, text: describe(found) };
  },
});

const short = (value: number): number => Number(value.toFixed(2));

function describe(found: Inspection): string {
  const { peak, set } = found;
  const lines: [string, string | number | undefined][] = [
    ['Kind', found.kind + (set?.simulated ? ' (simulated)' : '')],
    ['Format', found.convention ? `SOFA, ${found.convention}` : (found.encoding ?? found.format)],
    ['Title', found.title],
    ['Licence', found.license],
    ['Sample rate', `${found.sampleRate} Hz`],
    ['Length', `${found.length} samples (${Number(found.durationS.toPrecision(3))} s)`],
    ['Channels', found.channels],
    ['Measurements', found.measurements],
    ['Emitters', found.emitters === 1 ? undefined : found.emitters],
    ['Peak', peak === 0 ? 'silent' : peak && `${(20 * Math.log10(peak)).toFixed(1)} dBFS`],
    ['As a set', set ? describeOrientations(set.orientations) : found.notASet],
  ];
  return lines.flatMap(([name, value]) => (value ? `${name.padEnd(14)}${value}` : [])).join('\n');
}

function describeOrientations(orientations: NonNullable<Inspection['set']>['orientations']): string {
  const yaws = [...new Set(orientations.map((each) => each.yawDeg))];
  if (orientations.length === 1) return `1 orientation, yaw ${short(yaws[0])}°`;
  const parts = [`${orientations.length} orientations`, `yaw ${span(yaws)}`];
  if (yaws.length > 1) parts.push(`steps of ${span(stepsBetween(yaws))}`);
  const pitches = orientations.map((each) => each.pitchDeg);
  if (pitches.some((pitch) => pitch !== 0)) parts.push(`pitch ${span(pitches)}`);
  return parts.join(', ');
}

/** Around the circle, without the widest gap, which is the open part of an arc. */
function stepsBetween(sortedDeg: number[]): number[] {
  const gaps = sortedDeg.map((yaw, i) => (sortedDeg[i + 1] ?? sortedDeg[0] + 360) - yaw);
  return gaps.sort((a, b) => a - b).slice(0, -1);
}

function span(anglesDeg: number[]): string {
  const [least, most] = [Math.min(...anglesDeg), Math.max(...anglesDeg)].map(short);
  return least === most ? `${least}°` : `${least}° to ${most}°`;
}
