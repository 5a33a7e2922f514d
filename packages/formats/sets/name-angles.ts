import { InputError } from '#base';

/** A number with the punctuation before it, which may hold its sign. */
const NUMBER = /([^\p{L}\d]*)(\d+(?:[.,]\d+)?)/gu;
const REMEDY =
  'Name the files alike, with only the angle differing (az_-30.wav, az_0.wav), and move others out.';

const stemOf = (name: string): string =>
  name
    .replace(/\.[^.]*$/, '')
    .replace(/[−–]/g, '-')
    .normalize()
    .toLowerCase();

/** The number that varies between the file names, for each name. */
export function anglesInNames(names: string[]): number[] {
  const stems = names.map(stemOf);
  const patterns = stems.map((stem) => stem.replace(NUMBER, '#'));
  const odd = patterns.findIndex((pattern) => pattern !== patterns[0]);
  if (odd >= 0) {
    throw new InputError(`The names ${names[0]} and ${names[odd]} differ in more than a number.`, REMEDY);
  }
  const found = stems.map((stem) => [...stem.matchAll(NUMBER)]);
  const varying = found[0]
    .map((_, place) => valuesOf(found.map((matches) => matches[place])))
    .filter((values) => values.some((value) => value !== values[0]));
  if (varying.length !== 1) {
    const count = varying.length === 0 ? 'No number varies' : `${varying.length} numbers vary`;
    throw new InputError(`${count} between the names, such as ${names[0]} and ${names.at(-1)}.`, REMEDY);
  }
  const wild = varying[0].findIndex((angle) => Math.abs(angle) > 360);
  if (wild >= 0)
    throw new InputError(`${varying[0][wild]} in ${names[wild]} is no angle in degrees.`, REMEDY);
  return varying[0];
}

function valuesOf(matches: RegExpExecArray[]): number[] {
  // A hyphen that follows a word in every name, as in az-015, is a separator and no sign.
  const separated = matches.every((match) => match.index > 0 && match[1].startsWith('-'));
  // Nor is the point in hall2.030 and hall2.060 a decimal one.
  const parts = matches.map(([, , digits]) => digits.split(/[.,]/));
  const sameStart = matches.every(([, lead], i) => lead + parts[i][0] === matches[0][1] + parts[0][0]);
  if (sameStart && parts.every(([, rest]) => rest?.length === 3)) {
    return parts.map(([, rest]) => Number(rest));
  }
  return matches.map(([, lead, digits]) => {
    const size = Number(digits.replace(',', '.'));
    return lead.slice(separated ? 1 : 0).endsWith('-') ? 0 - size : size;
  });
}
