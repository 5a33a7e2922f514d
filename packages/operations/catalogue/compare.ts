import { z } from 'zod';
import { InputError } from '#base';
import type { BrirSet } from '#dsp';
import { defineOperation } from '../operation.js';
import { differencePlots, differenceTables } from './criteria/compare-figures.js';
import { ratioTable } from './criteria/criteria-figures.js';
import { bandDifferences, meanDifferences, minus } from './criteria/differences.js';
import { type Choices, choices, measure, type Measured, originNotes, subjectOf } from './criteria/measure.js';
import { hzText } from './criteria/quantities.js';
import { reasonNotes } from './criteria/reasons.js';

const [REFERENCE, OTHER] = ['The reference', 'The other set'];

export const compare = defineOperation({
  name: 'compare',
  summary: 'Set the differences between the room criteria of two sets against what is just noticeable',
  example: 'auralab compare measured.sofa synthetic.sofa -o differences.html',
  version: 1,
  inputs: {
    reference: { kind: 'dataset', help: 'the set to compare against', positional: true, takesMono: true },
    other: { kind: 'dataset', help: 'the set to judge', positional: true, takesMono: true },
  },
  parameters: z.strictObject({
    ...choices,
    fromHz: z.number().positive().default(125).describe('the lowest band that enters the means'),
    toHz: z.number().positive().default(8000).describe('the highest band that enters the means'),
  }),
  output: 'figures',
  run(sets, { fromHz, toHz, ...chosen }, context) {
    const reference = measureAs(REFERENCE, sets.reference, chosen);
    const other = measureAs(OTHER, sets.other, { ...chosen, yawDeg: reference.orientation.yawDeg });
    const bands = bandDifferences(reference.bands, other.bands);
    const wider = reference.bands.length > bands.length ? reference.bands : other.bands;
    const wantedHz = wider.map(({ hz }) => hz).filter((hz) => hz >= fromHz && hz <= toHz);
    if (!bands.some(({ hz }) => wantedHz.includes(hz))) {
      throw new InputError(
        `The sets share no band from ${fromHz} to ${toHz} Hz.`,
        `Choose a span within 63 and ${bands.at(-1)?.hz} Hz.`,
      );
    }
    const means = meanDifferences(bands, wantedHz);
    const warnings = [...reference.warnings, ...other.warnings];
    for (const warning of warnings) context.warn(warning);
    const span = `${hzText(wantedHz[0])} to ${hzText(Math.max(...wantedHz))}`;
    const unshared = wider.at(bands.length);
    return {
      kind: 'figures',
      title: 'Differences in room criteria',
      values: {
        bands,
        means,
        bassRatio: minus(other.bassRatio, reference.bassRatio),
        trebleRatio: minus(other.trebleRatio, reference.trebleRatio),
        reference: valuesOf(reference),
        other: valuesOf(other),
        ear: chosen.ear,
        warnings,
      },
      tables: [
        ...differenceTables(bands, means, subjectOf(reference, chosen.ear), span),
        ratioTable({ Reference: reference, Other: other }),
      ],
      plots: differencePlots(bands, means),
      notes: [
        ...warnings,
        ...originNotes(sets.reference, REFERENCE),
        ...originNotes(sets.other, OTHER),
        ...(unshared
          ? [`From ${hzText(unshared.hz)} up: no differences, as one set's sample rate is too low.`]
          : []),
        ...reasonNotes(bands),
      ],
    };
  },
});

/** A refusal says which of the two sets it is about. */
function measureAs(name: string, set: BrirSet, chosen: Choices): Measured {
  try {
    return measure(set, chosen, name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name} cannot be compared. ${error.problem}`, error.remedy);
  }
}

const valuesOf = ({ bands, bassRatio, trebleRatio, orientation }: Measured): object => ({
  bands,
  bassRatio,
  trebleRatio,
  ...orientation,
});
