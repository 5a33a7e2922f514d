/** A likert answer is the number of its point, from 1. */
export type Answer = string | number | string[];
/** By question name. A question that was left open has no entry. */
export type Answers = Record<string, Answer>;

export const QUESTION_TYPES = [
  'choice',
  'choices',
  'likert',
  'number',
  'age',
  'text',
  'name',
  'email',
] as const;

export interface Question {
  /** Unique within its study. */
  name: string;
  type: (typeof QUESTION_TYPES)[number];
  label: string;
  required: boolean;
  /** Its answer is stored with the participant, and no export reads it. */
  identifying: boolean;
  /** False for an opinion on the test, which an export gives however few share it. */
  demographic?: boolean;
  /** The options of `choice` and `choices`, or the points of `likert`, whose labels may be empty. */
  options?: { value: string | number; label: string }[];
  min?: number;
  max?: number;
  /** Only whole numbers. */
  whole?: boolean;
  /** A text of several lines. */
  long?: boolean;
}

export type AnswerFault = 'missing' | 'option' | 'number' | 'email' | 'text';

export const maxLengthOf = ({ long }: Question): number => (long ? 5000 : 200);

/** Without surrounding blanks and empty answers, and with several choices in the order of their options. */
export function tidyAnswers(questions: Question[], given: Answers): Answers {
  const entries = Object.entries(given).map(([name, answer]): [string, Answer] => {
    const values = questions.find((each) => each.name === name)?.options?.map(({ value }) => value) ?? [];
    if (Array.isArray(answer)) {
      const chosen = new Set(answer);
      return [name, [...new Set([...values.map(String), ...chosen])].filter((each) => chosen.has(each))];
    }
    return [name, typeof answer === 'string' && values.length === 0 ? answer.trim() : answer];
  });
  return Object.fromEntries(entries.filter(([, answer]) => typeof answer === 'number' || answer.length > 0));
}

/** What is wrong with a tidied answer, or null. The page and the server both ask here. */
export function answerFault(question: Question, answer: Answer | undefined): AnswerFault | null {
  if (answer === undefined) return question.required ? 'missing' : null;
  const { type, options = [], min = -Infinity, max = Infinity, whole } = question;
  const isOption = (given: Answer): boolean => options.some(({ value }) => value === given);
  if (type === 'choice' || type === 'likert') return isOption(answer) ? null : 'option';
  if (type === 'choices') return Array.isArray(answer) && answer.every(isOption) ? null : 'option';
  if (type === 'number' || type === 'age') {
    const isNumber =
      typeof answer === 'number' && (whole ? Number.isInteger(answer) : Number.isFinite(answer));
    return isNumber && answer >= min && answer <= max ? null : 'number';
  }
  if (typeof answer !== 'string' || answer.length > maxLengthOf(question)) return 'text';
  return type === 'email' && !/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(answer) ? 'email' : null;
}
