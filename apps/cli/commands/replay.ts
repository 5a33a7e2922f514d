import { z } from 'zod';
import { defineCommand, numberText, option, warn } from '../command.js';
import { dataField, dataOption, withDatabase } from '../data-option.js';

const counted = numberText.pipe(z.int().min(1));

export const replay = defineCommand({
  usage: 'replay <studyId>',
  summary: 'Render again what a participant heard in a trial, head movements included',
  example: 'auralab replay demo-mushra --session 1 --trial 2 -o heard.wav',
  options: [
    option('--session <n>', "the session's number, as the console shows it"),
    option('--trial <n>', "the trial's number, as the tablet showed it"),
    option('--training', 'count the trials of the training'),
    option('-o, --output <wav>', 'the file to write'),
    dataOption,
  ],
  schema: z.object({
    studyId: z.string(),
    session: counted,
    trial: counted,
    training: z.boolean().default(false),
    output: z.string().min(1),
    ...dataField,
  }),
  async run({ data, output, ...name }) {
    const { joinTakes, replayTrial } = await import('../../server/takes/replay.js');
    const { storedAudio } = await import('../../server/store/stored-audio.js');
    const { writeSignal } = await import('#formats');
    const replayed = await withDatabase(data, (database) => replayTrial(database, storedAudio(data), name));
    const { sound, startsS } = joinTakes(replayed.map((take) => take.sound));
    await writeSignal(output, sound);

    if (replayed.some(({ complete }) => !complete))
      warn('A part of the record is missing, so the sound may differ from there on.');
    const takes = replayed.map(({ sound: _, ...take }, i) => ({ startS: startsS[i], ...take }));
    const lines = takes.flatMap(({ startS, events }) =>
      events.map(({ timeS, kind, button = '' }) =>
        `${(startS + timeS).toFixed(3).padStart(9)} s  ${kind} ${button}`.trimEnd(),
      ),
    );
    return {
      json: { output, sampleRateHz: sound.sampleRateHz, takes },
      text: [...lines, `Wrote ${output}.`].join('\n'),
    };
  },
});
