import type { Answer, Question, Study } from '#study';
import type { Database } from '../../database/database.js';
import { readAnswers } from '../../sessions/answers.js';
import { readPlan } from '../../sessions/session-record.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { ageBand } from './anonymity.js';
import { participantColumn, simulatedColumn } from './columns.js';
import { type Cell, type Sheet, sheetOf } from './sheet.js';

export interface Respondent {
  participant: string;
  group: string | null;
  answers: { question: string; block: string | null; answer: Answer }[];
}

/** In the order of the codes. Answers to identifying questions lie in a table that is not read here. */
export async function loadRespondents(
  database: Database,
  { sessions, withoutPath }: CollectedRatings,
): Promise<Respondent[]> {
  const respondents: Respondent[] = [];
  for (const { participant, id } of sessions) {
    const session = await database.session.findUnique({ where: { id }, include: { answers: true } });
    const plan = session ? readPlan(session) : [];
    const answers = (session?.answers ?? []).map((row) => {
      const step = plan[row.position];
      const block = step.kind === 'page' && step.block !== undefined ? withoutPath(step.block) : null;
      return { question: row.question, block, answer: readAnswers([row])[row.question] };
    });
    respondents.push({ participant, group: session?.group ?? null, answers });
  }
  return respondents;
}

/** In doubt a question describes the person. One that is asked again for each block is about the sounds. */
export function sortQuestions({ pages = [] }: Study): Record<'demographic' | 'opinion' | 'text', Question[]> {
  const sorted = {
    demographic: new Array<Question>(),
    opinion: new Array<Question>(),
    text: new Array<Question>(),
  };
  for (const { at, questions } of pages) {
    for (const question of questions.filter(({ identifying }) => !identifying)) {
      const repeated = at === 'between-blocks' || at === 'after-each-block';
      const demographic = question.type === 'age' || (question.demographic ?? !repeated);
      sorted[question.type === 'text' ? 'text' : demographic ? 'demographic' : 'opinion'].push(question);
    }
  }
  return sorted;
}

export function answerCell({ type }: Question, answer: Answer | undefined): Cell {
  if (type === 'age') return typeof answer === 'number' ? ageBand(answer) : null;
  return Array.isArray(answer) ? answer.join('; ') : (answer ?? null);
}

export function describeQuestion({ type, label, options = [] }: Question): string {
  const values = options.map(({ value, label: text }) =>
    !text || text === value ? `${value}` : `${value} (${text})`,
  );
  const form =
    type === 'age' ? ' In bands of years.' : type === 'choices' ? ' Several, with "; " between.' : '';
  return `The answer to "${label}".${form}${values.length > 0 ? ` Values: ${values.join(', ')}.` : ''}`;
}

interface AnswerRow {
  participant: string;
  question: string;
  block: string | null;
  cell: Cell;
}

export function answerSheet(
  { prepared, simulated }: CollectedRatings,
  people: Respondent[],
  freeText: boolean,
): Sheet {
  const { opinion, text } = sortQuestions(prepared.study);
  const asked = freeText ? [...opinion, ...text] : opinion;
  const rows = people.flatMap(({ participant, answers }) =>
    asked.flatMap((question) =>
      answers
        .filter((each) => each.question === question.name)
        // Not in the order of listening.
        .toSorted((a, b) => (a.block ?? '').localeCompare(b.block ?? '', 'en'))
        .map(({ block, answer }) => ({
          participant,
          question: question.name,
          block,
          cell: answerCell(question, answer),
        })),
    ),
  );
  const names = text.map(({ name }) => name).join(', ');
  const about = freeText
    ? ` It holds free text, which may identify people. Read it before you share it: ${names}.`
    : ` Free text is left out: ${names}.`;
  return sheetOf<AnswerRow>(
    'answers',
    `One row an answer to a question about the test.${names && about}`,
    [
      participantColumn,
      {
        name: 'question',
        description: [
          'Its name in the study.',
          ...asked.map((each) => `${each.name}: ${describeQuestion(each)}`),
        ].join(' '),
        cell: ({ question }) => question,
      },
      {
        name: 'block',
        description: 'The block of trials after which it was asked, if any.',
        cell: ({ block }) => block,
      },
      {
        name: 'answer',
        description: 'As it was given. A question left open has no row.',
        cell: ({ cell }) => cell,
      },
      simulatedColumn(simulated),
    ],
    rows,
  );
}
