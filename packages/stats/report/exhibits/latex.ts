import { type Content, convert } from '../html.js';
import { type Column, type DataTable, headingOf } from './columns.js';

const GREEK = 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi'.split(' ');
const LATE_GREEK = 'pi rho varsigma sigma tau upsilon varphi chi psi omega'.split(' ');
const lettersFrom = (first: string, names: string[]) =>
  names.map((name, i): [string, string] => [String.fromCharCode(first.charCodeAt(0) + i), `$\\${name}$`]);

/** What TeX would obey, join or misprint, and the signs that pdfLaTeX does not take as they are. */
const REPLACEMENTS = new Map<string, string>([
  ...[...'#$%&_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  // At the start of a row, these would be read as arguments of the line break before it.
  ...[...'[]*'].map((sign): [string, string] => [sign, `{${sign}}`]),
  ...lettersFrom('α', GREEK),
  ...lettersFrom('π', LATE_GREEK),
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
    Δ: '$\\Delta$',
    Ω: '$\\Omega$',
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

/** Text columns wrap, and share what the numbers leave of the line. */
function alignments<Row>({ columns, rows }: DataTable<Row>): string {
  const widthOf = (column: Column<Row>): number =>
    rows.reduce((most, row) => Math.max(most, column.shown(row).length), longestWord(column.heading));
  const widths = columns.map(widthOf);
  const total = (isText: boolean): number =>
    widths.reduce((sum, width, i) => sum + (columns[i].isText === isText ? width : 0), 0);
  const room = Math.max(20, LINE_CHARACTERS - total(false) - GAP_CHARACTERS * columns.length);
  const share = (i: number): string => (((widths[i] / total(true)) * room) / LINE_CHARACTERS).toFixed(2);
  const textAlignment = (i: number): string =>
    total(true) <= room || widths[i] < 12 ? 'l' : `>{\\raggedright\\arraybackslash}p{${share(i)}\\linewidth}`;
  return columns.map(({ isText }, i) => (isText ? textAlignment(i) : 'r')).join('');
}

const longestWord = (text: string): number => Math.max(...text.split(' ').map((word) => word.length));

/** The heading of a column of numbers breaks before its last word, so that the table stays narrow. */
function headingCell<Row>(column: Column<Row>): string {
  const heading = latexProse(headingOf(column));
  const breaks = !column.isText && column.heading.length > 8;
  return breaks ? `\\shortstack[r]{${heading.replace(/ (?=\S+$)/, '\\\\')}}` : heading;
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
  return `% Needs \\usepackage{array,booktabs,longtable}\n${lines.flat().join('\n')}\n`;
}
