import {
  type Document,
  type DocumentOptions,
  Lexer,
  parseDocument,
  type ParseOptions,
  Parser,
  type SchemaOptions,
} from 'yaml';
import { InputError } from '#base';

export const MAX_DEPTH = 64;
export const MAX_CHARACTERS = 2 ** 23;
/** Words, signs and spaces. Each costs the parser some hundred bytes; real studies have a few thousand. */
const MAX_LEXEMES = 1_000_000;
/** The parser's stack also holds the document and the present value. */
const STACK_OVERHEAD = 2;

/** The library has no bound on size or depth. Its search for repeated keys is quadratic, and so left to the caller. */
export function parseBounded(
  text: string,
  options: ParseOptions & DocumentOptions & SchemaOptions = {},
): Document {
  const tooLarge = new InputError(
    `The file is too large: the most is ${MAX_CHARACTERS} characters, and ${MAX_LEXEMES} words, signs and spaces.`,
    'Check that it is the right file, or split the study.',
  );
  if (text.length > MAX_CHARACTERS) throw tooLarge;
  const lexemes = new Lexer().lex(text);
  for (let count = 1; !lexemes.next().done; count++) if (count > MAX_LEXEMES) throw tooLarge;

  let line = 1;
  const parser = new Parser(() => line++);
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH + STACK_OVERHEAD)
      throw new InputError(
        `The file is nested too deeply, over ${MAX_DEPTH} levels.`,
        'Check its brackets and indentation.',
        { line },
      );
  }
  return parseDocument(text, { ...options, uniqueKeys: false });
}
