import type { Summary } from '#operations/files';
import { type Figures, figuresText } from '#stats';
import type { Outcome } from '../command.js';

const PROGRESS_EVERY_MS = 1000;

/** Says nothing during a short run. */
export function progressPrinter(name: string): (share: number) => void {
  let lastMs = performance.now();
  return (share) => {
    if (share >= 1 || performance.now() - lastMs < PROGRESS_EVERY_MS) return;
    lastMs = performance.now();
    process.stderr.write(`${name}: ${Math.round(100 * share)} %\n`);
  };
}

export const figuresOutcome = (figures: Figures, output?: string): Outcome => ({
  json: figures.values,
  text: figuresText(figures) + (output ? `\n\nWrote ${output}` : ''),
});

export function writtenOutcome(
  output: string,
  { kind, simulated, sampleRateHz, length, channels, measurements, numbers }: Summary,
  parameters: Record<string, unknown>,
  figures: Figures | undefined,
): Outcome {
  const count = measurements ?? channels;
  const facts = [
    numbers
      ? `a room in ${numbers} numbers`
      : `${count} ${measurements === undefined ? 'channel' : 'orientation'}${count === 1 ? '' : 's'}`,
    `${(length / sampleRateHz).toFixed(2)} s at ${sampleRateHz} Hz`,
    simulated && 'simulated',
    kind === 'derived' && 'derived from an array, not measured',
  ];
  const written = {
    output,
    kind,
    sampleRate: sampleRateHz,
    length,
    channels,
    measurements,
    numbers,
    simulated,
    parameters,
  };
  const text = `Wrote ${output}: ${facts.filter(Boolean).join(', ')}`;
  return {
    json: { ...written, ...figures?.values },
    text: figures ? `${figuresText(figures)}\n\n${text}` : text,
  };
}
