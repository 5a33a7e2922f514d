import type { Statistics } from '../statistics.js';
import type { RatingTable } from '../table.js';
import { anovaTable } from './anova-table.js';
import { findings } from './findings.js';
import { bullets, Markup, markup, section } from './html.js';
import { interactionSection, overviewSection } from './rating-sections.js';
import { screeningSection } from './screening-section.js';
import { STYLE } from './style.js';
import { cellSection, factorSection, referenceSection } from './test-sections.js';
import { View } from './view.js';

export interface ReportInput {
  table: RatingTable;
  /** What `analyse` returned for this table. */
  statistics: Statistics;
  about: { title: string; method: string; facts: [label: string, value: string][]; warnings: string[] };
}

const SIMULATED = markup`<p class="banner"><b>Simulated listeners.</b> No person gave these ratings.
They show that the study and its analysis run, and say nothing about what people hear.</p>`;

const CONVENTIONS = markup`<p class="aside">Significant means p &lt; 0.05, after Greenhouse-Geisser's correction for F tests
and Hochberg's for t-tests. Degrees of freedom are given uncorrected.</p>`;

/** One HTML file that needs no script and no other file. */
export function renderReport({ table, statistics, about }: ReportInput): string {
  const simulated = table.synthetic || statistics.synthetic;
  const view = new View(table, statistics);
  const sections = [
    section('Findings', [bullets(findings(view)), statistics.anova.length > 0 && CONVENTIONS]),
    section('Ratings', overviewSection(view)),
    section('Analysis of variance', anovaTable(statistics.anova)),
    section('Interactions', interactionSection(view)),
    section('Against the hidden reference', referenceSection(view)),
    section('Factor by factor', factorSection(view)),
    section('Every condition', cellSection(view)),
    section('Screening', screeningSection(statistics)),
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
