import type { Random } from '#base';
import type { Answer, Answers, Question } from '#study';

/** Answers drawn at random. One in four of the questions that may be left open is. */
export function simulatedAnswers(questions: Question[], random: Random): Answers {
  const answered = questions.filter(({ required }) => required || random.below(4) > 0);
  return Object.fromEntries(answered.map((question) => [question.name, answerTo(question, random)]));
}

function answerTo({ type, options = [], min, max, whole }: Question, random: Random): Answer {
  const values = random.shuffled(options.map(({ value }) => value));
  if (type === 'choice' || type === 'likert') return values[0];
  if (type === 'choices') return values.slice(random.below(values.length)).map(String);
  if (type === 'email') return 'simulated@example.invalid';
  if (type === 'name' || type === 'text') return 'Simulated listener';
  const wanted = type === 'age' ? 18 + random.below(50) : Math.ceil(min ?? 0) + random.below(10);
  const [lowest, highest] = [min ?? -Infinity, max ?? Infinity];
  return Math.min(whole ? Math.floor(highest) : highest, Math.max(lowest, wanted));
}
