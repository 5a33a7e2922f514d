import { type Content, convert } from '../html.js';
import { type Column, type DataTable, headingOf } from './columns.js';

const GREEK = 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi'.split(' ');
const LATE_GREEK = 'pi rho varsigma sigma tau upsilon varphi chi psi omega'.split(' ');
const CAPITAL_GREEK = 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'.split(' ');
const lettersFrom = (first: string, names: string[]) =>
  names.map((name, i): [string, string] => [String.fromCharCode(first.charCodeAt(0) + i), `$\\${name}$`]);

/** What TeX would obey, join or misprint, and the signs that pdfLaTeX does not take as they are. */
const REPLACEMENTS = new Map<string, string>([
  ...[...'#$%&_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  // At the start of a row, these would be read as arguments of the line break before it.
  ...[...'[]*'].map((sign): [string, string] => [sign, `{${sign}}`]),
  ...lettersFrom('α', GREEK),
  ...lettersFrom('π', LATE_GREEK),
  ...[...'ΓΔΘΛΞΠΣΥΦΨΩ'].map((sign, i): [string, string] => [sign, `$\\${CAPITAL_GREEK[i]}$`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '^': '\\textasciicircum{}',
    '~': '\\textasciitilde{}',
    '`': '\\textasciigrave{}',
    '"': '\\texttt{\\char34}',
    '<': '$<$',
    '>': '$>$',
    '|': '$|$',
    '\u00a0': '~',
    '−': '$-$',
    '±': '$\\pm$',
    '×': '$\\times$',
    '·': '$\\cdot$',
    '≤': '$\\le$',
    '≥': '$\\ge$',
    '≈': '$\\approx$',
    '∞': '$\\infty$',
    '²': '\\textsuperscript{2}',
    '≠': '$\\ne$',
    '√': '$\\surd$',
    '′': "$'$",
    '\u2009': '\\,',
    '\u202f': '\\,',
  }),
]);

export const escapeLatex = (text: string): string =>
  [...text.normalize().replace(/[\p{Cc}\p{Zl}\p{Zp} ]+/gu, ' ')]
    .map((sign) => REPLACEMENTS.get(sign) ?? sign)
    .join('')
    .replace(/([-',])(?=\1)/g, '$1{}');

const LATEX_TAGS: Record<string, string> = {
  '<i>': '\\textit{',
  '<b>': '\\textbf{',
  '<sub>': '\\textsubscript{',
};

export const latexProse = (sentence: Content): string =>
  convert(sentence, escapeLatex, (tag) => (tag.startsWith('</') ? '}' : (LATEX_TAGS[tag] ?? '{')));

/** More rows than this may not fit on one page. */
const MOST_FLOATING_ROWS = 25;
/** The characters of a line of small type, in a text block of 16 cm. */
const LINE_CHARACTERS = 110;
const GAP_CHARACTERS = 2;

/** A text column is as wide as its longest word, unless that is longer than this. */
const WORD_CHARACTERS = 24;
const SHORTEST_WRAPPED = 12;
const LONGEST_UNBROKEN_HEADING = 8;

const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);

/** The heading of a column of numbers breaks where that leaves it narrowest. */
function headingLines<Row>({ heading, isText }: Column<Row>): string[] {
  if (isText || heading.length <= LONGEST_UNBROKEN_HEADING) return [heading];
  return [...heading.matchAll(/ /g)]
    .map(({ index }) => [heading.slice(0, index), heading.slice(index + 1)])
    .reduce((best, lines) => (longest(lines) < longest(best) ? lines : best), [heading]);
}

/** Text columns wrap, and share what the numbers and their own longest words leave of the line. */
function alignments<Row>({ columns, rows }: DataTable<Row>): string {
  const sizes = columns.map((column) => {
    const texts = [...headingLines(column), ...rows.map((row) => column.shown(row))];
    const whole = longest(texts);
    if (!column.isText || whole < SHORTEST_WRAPPED) return { whole, least: whole };
    return { whole, least: Math.min(WORD_CHARACTERS, longest(texts.flatMap((text) => text.split(' ')))) };
  });
  const total = (key: 'whole' | 'least'): number => sizes.reduce((sum, size) => sum + size[key], 0);
  const spare = Math.max(0, LINE_CHARACTERS - GAP_CHARACTERS * columns.length - total('least'));
  const share = spare / (total('whole') - total('least'));
  return sizes
    .map(({ whole, least }, i) => {
      if (!columns[i].isText) return 'r';
      if (whole === least || share >= 1) return 'l';
      const hundredths = Math.floor((100 * (least + share * (whole - least))) / LINE_CHARACTERS);
      return `>{\\raggedright\\arraybackslash}p{${hundredths / 100}\\linewidth}`;
    })
    .join('');
}

function headingCell<Row>(column: Column<Row>): string {
  const lines = headingLines(column).map((heading) => latexProse(headingOf({ ...column, heading })));
  return lines.length > 1 ? `\\shortstack[r]{${lines.join('\\\\')}}` : lines[0];
}

export function latexTable<Row>(table: DataTable<Row>): string {
  const { title, note, columns, rows } = table;
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const cell = (column: Column<Row>, row: Row): string => {
    const text = escapeLatex(column.shown(row));
    return column.isBold?.(row) ? `\\textbf{${text}}` : text;
  };
  const head = ['\\toprule', line(columns.map(headingCell)), '\\midrule'];
  const body = [...rows.map((row) => line(columns.map((column) => cell(column, row)))), '\\bottomrule'];
  const caption = `\\caption{${escapeLatex(title)}}`;
  const size = '\\footnotesize\\setlength{\\tabcolsep}{4pt}';
  const footer = `\\par\\smallskip\\noindent\\textit{Note.} ${escapeLatex(note)}\\par`;
  const lines =
    rows.length <= MOST_FLOATING_ROWS
      ? [
          ['\\begin{table}[htbp]', caption, size, `\\begin{tabular}{${alignments(table)}}`],
          [...head, ...body, '\\end{tabular}', footer, '\\end{table}'],
        ]
      : [
          ['\\begingroup', size, `\\begin{longtable}{${alignments(table)}}`, `${caption} \\\\`],
          [...head, '\\endfirsthead', ...head, '\\endhead', ...body],
          ['\\end{longtable}', footer, '\\endgroup'],
        ];
  return `% Needs \\usepackage[T1]{fontenc} and \\usepackage{array,booktabs,longtable}\n${lines.flat().join('\n')}\n`;
}
