import { randomBytes, randomInt } from 'node:crypto';

/** Without 0, 1, I, L, O and U, which are misread on a screen. */
const ALPHABET = '23456789ABCDEFGHJKMNPQRSTVWXYZ';

export const newToken = (): string => randomBytes(24).toString('hex');

/** A secret that a person can type, in groups of four characters. */
export function newCode(groups: number): string {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  return Array.from({ length: groups }, group).join('-');
}

export const normalCode = (typed: string): string => typed.toUpperCase().replace(/[\s-]/g, '');
