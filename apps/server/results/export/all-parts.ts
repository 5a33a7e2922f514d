import type { CollectedRatings } from '../collect-ratings.js';
import { asJson } from '../export-files.js';
import { byPart } from '../parts.js';
import type { Files } from './archives.js';
import { longSheet } from './rating-sheets.js';
import { csvOf, headerOf, recordsOf, sheetOf } from './sheet.js';

/** What lies beside the folders of a study's parts, so that every export begins with the same three files. */
export function overviewOf(collected: CollectedRatings, files: Files): Files {
  const sheets = [...byPart(collected)].map(([part, own]) => ({ part, sheet: longSheet(own) }));
  const rows = sheets.flatMap(({ part, sheet }) => recordsOf(sheet).map((cells) => ({ part, cells })));
  type Row = (typeof rows)[number];
  const columns = [...new Set(sheets.flatMap(({ sheet }) => headerOf(sheet)))].map((name) => ({
    name,
    description: '',
    cell: ({ cells }: Row) => cells[name] ?? null,
  }));
  const partColumn = { name: 'part', description: '', cell: ({ part }: Row) => part };
  const statistics = sheets.map(({ part }) => [part, JSON.parse(String(files[`${part}/statistics.json`]))]);
  // A part's name has only letters, digits, - and _.
  const links = sheets.map(({ part }) => `<li><a href="${part}/report.html">${part}</a></li>`);
  return {
    'ratings.csv': csvOf(sheetOf('ratings', '', [...columns, partColumn], rows)),
    'statistics.json': asJson({ parts: Object.fromEntries(statistics) }),
    'report.html': `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Reports</title>
<body style="font: 1rem/1.6 system-ui; margin: 2rem"><main><h1>Reports</h1>
<p>Each part of this study is analysed by itself.</p><ul>${links.join('')}</ul></main></body></html>
`,
  };
}
