import { RESERVED_COLUMNS } from '../file/names.js';
import type { Section } from './section.js';
import { identifier, Names, Traced, type Value } from './tree.js';

const EMAIL = /e-?mail|correo|courriel/i;
/** webMUSHRA has no such mark, so it is guessed from a text field's name and label. */
const IDENTIFIES =
  /mail|name|nom(bre)?\b|phone|telefon|address|adresse|contact|kontakt|initials|matrikel|prolific|worker|(\b|_)id\b|code\b/i;
const AGE = /^(age|alter|edad|âge)$/i;

export const questionNames = (): Names =>
  new Names([...RESERVED_COLUMNS, ...Object.getOwnPropertyNames(Object.prototype)]);

export interface Response {
  value: string;
  label: string;
}

/** The points of a Likert scale. One that is only a picture is labelled with its value. */
export function readResponses(points: Section[]): Response[] {
  return points.map((point, i) => {
    const label = point.plainText('label');
    const value = point.text('value') ?? (label || String(i + 1));
    if (['img', 'imgSelected', 'imgHigherResponseSelected'].filter((key) => point.get(key)).length > 0)
      point.note('The pictures of a scale ("img") are not shown: its points are labelled buttons.');
    point.close();
    return { value, label: label || value };
  });
}

/** A page's `questionnaire`, by the names that the export gives the answers. */
export function readQuestionnaire(page: Section, names: Names): Map<string, Value> {
  const list = page.get('questionnaire');
  const questions = new Map<string, Value>();
  for (const field of list ? page.sections(list, 'questions') : []) {
    const given = field.text('name') ?? '';
    const label = field.plainText('label') || given;
    const keys = keysOfType(field, given, label);
    if (!keys) continue;
    const name = names.take(identifier(given, 'question'));
    if (name !== given) field.note(`The question "${given || label}" is named "${name}".`);
    const { type, ...rest } = keys;
    const required = field.flag('optional') ? false : undefined;
    questions.set(name, new Traced({ type, label, required, ...rest }, field.line));
    field.close();
  }
  return questions;
}

function keysOfType(field: Section, name: string, label: string): Record<string, Value> | undefined {
  const type = field.text('type');
  if (type === 'long_text') return { type: 'text', long: true };
  if (type === 'text') {
    if (!IDENTIFIES.test(`${name} ${label}`)) return { type };
    field.note(
      `The answer to "${name}" may identify a person, so it is kept with the participant and out of the export.`,
    );
    // Labs often relabel the example's field "email", and ask for a name in it.
    return EMAIL.test(label) && label.length < 20 ? { type: 'email' } : { type, identifying: true };
  }
  if (type === 'number') {
    if (field.get('default')) field.note('"default" has no effect: a number field starts empty.');
    const isAge = AGE.test(name) || AGE.test(label);
    return { type: isAge ? 'age' : type, min: field.number('min'), max: field.number('max') };
  }
  if (type === 'likert') {
    const points = field.sections(field.need('response', 'a list of value and label'), 'responses');
    const values = new Names();
    const options = readResponses(points).map((each): [string, Value] => [
      values.take(each.value),
      each.label,
    ]);
    return { type: 'choice', options: new Map(options) };
  }
  field.note(`The question "${name || label}" is LEFT OUT, because Auralab has no type "${type ?? ''}".`);
  return undefined;
}
