import {
  answerFault,
  type Answers,
  answerSchema,
  answersSchema,
  type Question,
  refusal,
  type TabletReply,
} from '#study';

export const readAnswers = (rows: { question: string; value: string }[]): Answers =>
  Object.fromEntries(rows.map(({ question, value }) => [question, answerSchema.parse(JSON.parse(value))]));

export const readDetails = ({ details }: { details: string | null }): Answers =>
  answersSchema.parse(JSON.parse(details ?? '{}'));

/** Why tidied answers do not fit a page's questions, or null. */
export function refuseAnswers(questions: Question[], answers: Answers): TabletReply | null {
  if (Object.keys(answers).some((key) => !questions.some(({ name }) => name === key)))
    return refusal('invalid', 'This page has no such question.');
  for (const question of questions) {
    const fault = answerFault(question, answers[question.name]);
    if (fault)
      return refusal(
        'invalid',
        `The answer to "${question.name}" is ${fault === 'missing' ? fault : 'not valid'}.`,
      );
  }
  return null;
}

/** `details` go to the participant's row, and `anonymous` answers beside the ratings. */
export function splitAnswers(
  questions: Question[],
  answers: Answers,
): { details: Answers; anonymous: Answers } {
  const those = (identifying: boolean): Answers =>
    Object.fromEntries(
      questions
        .filter((question) => question.identifying === identifying && question.name in answers)
        .map(({ name }) => [name, answers[name]]),
    );
  return { details: those(true), anonymous: those(false) };
}

/** The name and address among the answers, by which a participant who withdraws is found. */
export function contactIn(questions: Question[], answers: Answers): { name?: string; contact?: string } {
  const given = (wanted: Question['type']): string | undefined =>
    questions.flatMap(({ type, name }) => (type === wanted ? (answers[name] ?? []) : [])).join(' ') ||
    undefined;
  return { name: given('name'), contact: given('email') };
}
