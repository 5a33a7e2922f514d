import { InputError, type Place } from '#base';

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** "1,234" is a little over one to some and over a thousand to others. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const tidy = (text: string): string => text.trim().replace(/^[−–]/, '-');

export const isNumberText = (text: string): boolean => NUMBER.test(tidy(text));

/**
 * Makes a parser for numbers that were written as `examples` were. Before three digits, a comma counts as
 * decimal only if the examples show decimal commas, and a point only if they do not.
 */
export function numberParser(examples: string[][]): (text: string, place?: Place) => number {
  const decimalCommas = examples.some((texts) =>
    texts.some((text) => text.includes(',') && isNumberText(text) && !MAYBE_THOUSANDS.test(tidy(text))),
  );
  return (text, place) => {
    const tidied = tidy(text);
    const value = Number(tidied.replace(',', '.'));
    if (!NUMBER.test(tidied) || !Number.isFinite(value)) {
      const remedy = 'Write it like -12.5, with no unit and no thousands separator.';
      throw new InputError(`"${text.slice(0, 40)}" is not a number.`, remedy, place);
    }
    if (MAYBE_THOUSANDS.test(tidied) && tidied.includes(',') !== decimalCommas) {
      const problem = `"${tidied}" could mean ${value} or ${tidied.replace(/[.,]/, '')}.`;
      throw new InputError(problem, 'Use decimal points throughout, and no thousands separator.', place);
    }
    return value;
  };
}

/** One number with a decimal point or comma. "1,234" is refused as ambiguous. */
export const parseNumber = (text: string, place?: Place): number => numberParser([])(text, place);
