import { z } from 'zod';
import { defineCommand, option } from '../command.js';
import { withScratchData } from '../scratch.js';
import { countingLine, warnOfFindings } from '../study-notices.js';

export const check = defineCommand({
  usage: 'check <study>',
  summary:
    'Check a study file or webMUSHRA config and its audio for mistakes and unintended cues; nothing is stored',
  example: 'auralab check my-study/mushra.yaml',
  options: [option('--no-audio', "check the file's structure alone")],
  schema: z.object({ study: z.string(), audio: z.boolean() }),
  async run({ study: path, audio }) {
    const { prepareStudy, readStudyFile } = await import('../../server/preparation/prepare-study.js');
    const { expectedDurationS, methodLabel, partsOf, trainingCount, trialCount } = await import('#study');
    const file = await readStudyFile(path, { audio });
    const prepared = audio
      ? await withScratchData((folder) => prepareStudy(file, folder, countingLine('Making stimuli')))
      : undefined;
    const notices = { warnings: (prepared ?? file).warnings, departures: prepared?.departures ?? [] };
    const { allFindings } = await import('../../server/preflight/preflight.js');
    const findings = prepared?.findings ?? allFindings([], file.warnings, []);
    warnOfFindings(findings);

    const { title, method, factors, repetitions, groups } = file.study;
    const [trials, trainingTrials] = [trialCount(file.study), trainingCount(file.study)];
    const durationS = expectedDurationS(file.study, prepared?.stimuli);
    const parts = partsOf(file.study);
    const levels = prepared && {
      sampleRateHz: prepared.sampleRateHz,
      highestPeakDb: Math.max(...prepared.stimuli.map(({ peakDb }) => peakDb)),
    };
    const lines = [
      `${path} is a valid ${methodLabel(file.study)} study: ${title}`,
      ...parts.flatMap((part) => [
        ...(part.name ? [`Part ${part.name} (${methodLabel(part)}), trials: ${trialCount(part)}`] : []),
        ...part.factors.map(
          ({ name, levels: all }) =>
            `  ${name}${name === groups?.by ? ' (between subjects)' : ''}: ${all.join(', ')}`,
        ),
      ]),
      `Trials for each participant: ${trials}, after ${trainingTrials} of training. Distinct stimuli: ${file.stimuli.length}.`,
      `A session takes about ${Math.ceil(durationS / 60)} min${prepared ? '' : ', if each signal lasts 10 s'}.`,
      levels
        ? `It plays at ${levels.sampleRateHz} Hz, with peaks up to ${levels.highestPeakDb.toFixed(1)} dB full scale.`
        : 'Its audio was not read.',
    ];
    return {
      json: {
        title,
        method,
        trials,
        trainingTrials,
        repetitions,
        factors,
        expectedDurationS: durationS,
        groups,
        parts:
          file.study.parts &&
          parts.map((part) => ({
            name: part.name,
            method: part.method,
            trials: trialCount(part),
            factors: part.factors,
          })),
        stimuli: file.stimuli.length,
        ...file.webmushra,
        ...levels,
        ...notices,
        findings,
      },
      text: lines.join('\n'),
    };
  },
});
