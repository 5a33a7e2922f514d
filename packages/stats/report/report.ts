import type { AnalysisOptions } from '../analyse.js';
import type { Statistics } from '../statistics.js';
import type { RatingTable } from '../table.js';
import { SCALE_FACTOR } from '../tasks/task.js';
import type { About } from './about.js';
import { analyseFollowUp, CORRECTIONS, type FollowUp } from './follow-up/follow-up.js';
import { bullets, type Content, isEmpty, Markup, markup, subsection } from './html.js';
import { findings } from './prose/findings.js';
import { anovaSection } from './sections/anova.js';
import { followUpSection } from './sections/follow-up.js';
import { headSection } from './sections/head-movement.js';
import { departuresOf, methodSection, resultsSection } from './sections/paper.js';
import { interactionSection, overviewSection } from './sections/ratings.js';
import { reliabilitySection } from './sections/reliability.js';
import { screeningSection } from './sections/screening.js';
import { cellSection, factorSection, referenceSection } from './sections/tests.js';
import { STYLE } from './style.js';
import { isScored, taskReport } from './tasks/index.js';
import { forEachScale, scaleNameOf, scaleViews } from './tasks/scales.js';
import { View } from './view.js';

export interface ReportInput {
  table: RatingTable;
  /** What `analyse` returned for this table. */
  statistics: Statistics;
  about: About;
  /** Those that `analyse` was given. The follow-up, and the results without overrides, start from them. */
  options?: AnalysisOptions;
  /** As `analyseTask` returned them. */
  scaleTables?: RatingTable[];
  followUp?: FollowUp;
}

export interface Report {
  /** One page that needs no script and no other file. */
  html: string;
  /** Its tables, plots and paragraphs, by paths under `tables/`, `plots/` and `text/`. */
  files: Record<string, string>;
  /** The analysis behind the follow-up section, if it needed its own. */
  followUp: Statistics | null;
}

type Section = [heading: string, body: Content];

const SIMULATED = markup`<p class="banner"><b>Simulated listeners.</b> No person gave these ratings.
They show that the study and its analysis run, and say nothing about what people hear.</p>`;

const conventions = ({ correction }: View): Content =>
  markup`<p class="aside">Significant means <i>p</i> &lt; .05, after Greenhouse-Geisser’s correction for <i>F</i> tests
and ${correction}’s for <i>t</i>-tests.</p>`;

function analysisSections(view: View): Section[] {
  const own = taskReport(view);
  return [
    ['Ratings', !isScored(view) && overviewSection(view)],
    [own?.heading ?? '', own?.section() ?? null],
    ['Analysis of variance', anovaSection(view)],
    ['Interactions', interactionSection(view)],
    ['Against the hidden reference', referenceSection(view)],
    ['Factor by factor', factorSection(view)],
    ['Every condition', cellSection(view)],
  ];
}

const scaleSection = (view: View): Section => [
  `Scale: ${scaleNameOf(view)}`,
  view.exhibits.prefixed(scaleNameOf(view), () =>
    analysisSections(view).map(([heading, body]) => subsection(heading, body)),
  ),
];

/** Tables and figures are numbered in the order in which they are made here. */
function sectionsOf(
  view: View,
  about: About,
  options: AnalysisOptions,
  followUp: Statistics | 'unrated' | null,
  followedScale: string,
): Section[] {
  const { statistics } = view;
  const scales = scaleViews(view);
  const sections: Section[] = [
    ['Findings', [bullets(findings(view)), statistics.anova.length > 0 && conventions(view)]],
    ['Departures from the recommendation', bullets(departuresOf(view, about))],
    ['Follow-up analyses', forEachScale(view, (own) => followUpSection(own, followUp), followedScale)],
    ...(scales.length > 0 ? scales.map(scaleSection) : analysisSections(view)),
    ['Screening', screeningSection(view, options)],
    ['Reliability', forEachScale(view, reliabilitySection)],
    ['Head movement', headSection(view, about.heads ?? [])],
    ['Method', methodSection(view, about, followUp === 'unrated' ? null : followUp)],
    ['Results in APA style', forEachScale(view, resultsSection)],
    ['Notes', bullets(statistics.notes)],
  ];
  return sections.filter(([, body]) => !isEmpty(body));
}

const idOf = (heading: string): string => heading.toLowerCase().replaceAll(' ', '-');

export function buildReport({
  table,
  statistics,
  scaleTables,
  about,
  options: given,
  followUp: asked = {},
}: ReportInput): Report {
  const simulated = table.synthetic || statistics.synthetic;
  const view = new View(
    table,
    { ...statistics, synthetic: simulated, overrides: about.overrides ?? statistics.overrides },
    CORRECTIONS[asked.correction ?? 'hochberg'],
    undefined,
    scaleTables,
  );
  const { overrides, subset } = view.statistics;
  const options = given ?? { referenceLevel: view.referenceLevel, overrides, subset: subset ?? {} };
  // Of several scales, a follow-up is on the first that its subset keeps.
  const followed =
    scaleViews(view).find((own) => asked.subset?.[SCALE_FACTOR]?.includes(scaleNameOf(own))) ?? view;
  const followUp = analyseFollowUp(followed.table, followed.statistics, options, asked);
  const sections = sectionsOf(view, about, options, followUp, scaleNameOf(followed));
  const { source } = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${about.title}${simulated && ' (simulated listeners)'}</title>
<style>${new Markup(STYLE)}</style></head>
<body><main><article class="report"><header>${simulated && SIMULATED}
<h1>${about.title}</h1><p class="method">${about.method}</p>
<dl>${about.facts.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>
${about.warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}
<nav aria-label="Sections of the report">${sections.map(([heading]) => markup`<a href="#${idOf(heading)}">${heading}</a> `)}</nav></header>
${sections.map(([heading, body]) => markup`<section><h2 id="${idOf(heading)}">${heading}</h2>\n${body}</section>\n`)}</article></main></body></html>
`;
  return { html: source, files: view.exhibits.files, followUp: followUp === 'unrated' ? null : followUp };
}

export const renderReport = (input: ReportInput): string => buildReport(input).html;
