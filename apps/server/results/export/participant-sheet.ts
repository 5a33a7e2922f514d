import type { Statistics } from '#stats';
import type { CollectedRatings } from '../collect-ratings.js';
import { FEWEST_ALIKE, safeColumns } from './anonymity.js';
import { participantColumn, simulatedColumn } from './columns.js';
import { answerCell, describeQuestion, type Respondent, sortQuestions } from './questionnaires.js';
import { type Sheet, sheetOf } from './sheet.js';

/** The same words whatever the counts were, and whichever combination it was. */
const LEFT_OUT = `Left out: alone or with other columns, it would single out fewer than ${FEWEST_ALIKE} people.`;

export function participantSheet(
  { prepared, simulated }: CollectedRatings,
  people: Respondent[],
  { listeners }: Statistics,
): Sheet {
  const candidates = sortQuestions(prepared.study).demographic.map((question) => ({
    name: question.name,
    description: describeQuestion(question),
    values: people.map(({ answers }) =>
      answerCell(question, answers.find((each) => each.question === question.name)?.answer),
    ),
  }));
  const kept = safeColumns([people.map(({ group }) => group)], candidates);
  const causes = new Map(listeners.leftOut.map(({ participant, cause }) => [participant, cause]));
  const sheet = sheetOf<{ participant: string; index: number }>(
    'participants',
    'One row a participant.',
    [
      participantColumn,
      ...kept.map(({ values, ...column }) => ({
        ...column,
        cell: ({ index }: { index: number }) => values[index],
      })),
      {
        name: 'left_out',
        description: 'Empty if the analysis includes the participant; else the cause. The report says more.',
        cell: ({ participant }) => causes.get(participant) ?? null,
      },
      simulatedColumn(simulated),
    ],
    people.map(({ participant }, index) => ({ participant, index })),
  );
  const leftOut = candidates.filter((each) => !kept.includes(each));
  return { ...sheet, leftOut: leftOut.map(({ name }) => ({ name, description: LEFT_OUT })) };
}
