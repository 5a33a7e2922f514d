import { type Finding, partsOf, trialsOf } from '#study';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { type Case, findingsOf } from './cases.js';
import { type Made, materialFaults, memoryFaults } from './material-faults.js';
import type { Measurer } from './measure.js';
import { departureFinding, noticeFindings } from './sentences.js';
import { trialCues } from './trial-cues.js';

/** Unintended cues and mistakes that show only once the audio is made. */
export async function audioFindings(made: Made, measurer: Measurer): Promise<Finding[]> {
  const cases: Case[] = [...(await materialFaults(made, measurer)), ...memoryFaults(made)];
  const parts = partsOf(made.study);
  for (const part of parts) {
    const prefix = parts.length > 1 ? `Part "${part.name}": ` : '';
    for (const trial of trialsOf(part)) {
      const cues = await trialCues(trial, made.stimuli, measurer);
      cases.push(...cues.map((each) => ({ ...each, message: prefix + each.message })));
    }
  }
  return findingsOf(cases);
}

const SEVERITIES: Finding['severity'][] = ['warning', 'departure', 'note'];

/** All that is known of a study, the gravest first. */
export function allFindings(found: Finding[], notices: string[], departures: string[]): Finding[] {
  return [...found, ...noticeFindings(notices), ...departures.map(departureFinding)].toSorted(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
}

function messageOf({ message, further }: Finding): string {
  return further.length > 0 ? `${message} There are further such cases.` : message;
}

/** The warnings among `found`, as plain sentences. */
export const warningsOf = (found: Finding[]): string[] =>
  found.filter(({ severity }) => severity === 'warning').map((each) => `${messageOf(each)} ${each.remedy}`);

/** For the report: what was known to be wrong with the audio, and was run all the same. */
export const cueSentences = ({ findings = [] }: PreparedStudy): string[] =>
  findings
    .filter(({ severity, code }) => severity === 'warning' && code !== 'notice' && code !== 'memory')
    .map(messageOf);
