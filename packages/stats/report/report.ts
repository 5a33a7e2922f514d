import type { Statistics } from '../statistics.js';
import type { RatingTable } from '../table.js';
import { anovaTable } from './anova-section.js';
import { bullets, Markup, markup, section } from './html.js';
import { STYLE } from './style.js';

export interface ReportInput {
  table: RatingTable;
  /** What `analyse` returned for this table. */
  statistics: Statistics;
  about: { title: string; method: string; facts: [label: string, value: string][]; warnings: string[] };
}

const SIMULATED = markup`<p class="banner"><b>Simulated listeners.</b> No person gave these ratings.
They show that the study and its analysis run, and say nothing about what people hear.</p>`;

/** One HTML file that needs no script and no other file. */
export function renderReport({ table, statistics, about }: ReportInput): string {
  const simulated = table.synthetic || statistics.synthetic;
  const sections = [
    section('Analysis of variance', anovaTable(statistics.anova)),
    section('Notes', bullets(statistics.notes)),
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${about.title}${simulated && ' (simulated listeners)'}</title>
<style>${new Markup(STYLE)}</style></head>
<body><header>${simulated && SIMULATED}
<h1>${about.title}</h1><p class="method">${about.method}</p>
<dl>${about.facts.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>
${about.warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}</header>
<main>${sections}</main></body></html>
`.source;
}
