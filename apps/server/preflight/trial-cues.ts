import { dbToGain, fitSketch, gainToDb } from '#dsp';
import { type Entry, OPEN_REFERENCE } from '#study';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import type { Case } from './cases.js';
import { type Coverage, describeCoverage, spanDeg } from './coverage.js';
import type { Measurer, SetTraits, Traits } from './measure.js';

// The manual of the preflight gives these limits; change both together.
const LEVEL_DB = 0.5;
const MATCHED_DB = 1;
const ONSET_MS = 5;
/** Where two waveforms are unrelated, only their first strong samples can be compared. */
const ROUGH_ONSET_MS = 20;
const SAME_WAVEFORM = 0.8;
const LENGTH_MS = 50;
const FLOOR_DB = { quietest: -55, loudest: -15, difference: 10 };
const BALANCE_DB = 3;
const SILENT_EAR_DB = 40;
const POLARITY = 0.5;
const SAME_RESIDUAL_DB = -60;
const SAME_GAIN_DB = 0.1;
const SPAN_DEG = 20;
const STEP_RATIO = 1.75;

type Stimulus = PreparedStudy['stimuli'][number];

interface Button extends Stimulus {
  name: string;
  role: string;
  traits: { signal: Traits; dataset: SetTraits | null }[];
}

const listed = (levels: [string, string][]): string => levels.map((pair) => pair.join(' = ')).join(', ');

/** Listed trials have a factor that is itself called "condition". */
const conditionName = (levels: [string, string][]): string =>
  `the condition ${listed(levels).replace(/^condition = /, '')}`.trim();

/** What tells the buttons of one trial apart, other than what the study means to test. */
export async function trialCues(trial: Entry[], stimuli: Stimulus[], measurer: Measurer): Promise<Case[]> {
  const shared = Object.entries(trial[0].levels).filter(([factor, level]) =>
    trial.every(({ levels }) => levels[factor] === level),
  );
  const where = shared.length > 0 ? `In the trial with ${listed(shared)}` : 'In one trial';
  const buttons: Button[] = [];
  for (const entry of trial) {
    const role = entry.role === OPEN_REFERENCE ? 'reference' : entry.role;
    const own = Object.entries(entry.levels).filter(([factor]) => !shared.some(([name]) => name === factor));
    const name = role === 'condition' ? conditionName(own) : `the ${role}`;
    const stimulus = stimuli[entry.stimulus];
    if (buttons.some((other) => other.name === name && other.sources === stimulus.sources)) continue;
    const traits: Button['traits'] = [];
    for (const { signal, dataset } of stimulus.sources)
      traits.push({
        signal: await measurer.signal(signal),
        dataset: dataset ? await measurer.dataset(dataset) : null,
      });
    buttons.push({ ...stimulus, name, role, traits });
  }

  const cases = buttons.flatMap((button, i): Case[] => {
    const twin = buttons.slice(0, i).find((other) => soundAlike(other, button));
    return twin
      ? [{ kind: 'identical', message: `${button.name} is the same audio as ${twin.name}.`, size: 0 }]
      : [];
  });
  // An anchor is meant to stand out.
  const judged = buttons.filter(({ role }) => role === 'reference' || role === 'condition');
  const base = judged.find(({ role }) => role === 'reference') ?? judged[0];
  for (const other of judged.filter((button) => button !== base)) {
    const timing = [...(await onset(base, other, measurer)), ...length(base, other)];
    cases.push(...level(base, other), ...timing, ...ears(base, other), ...tracking(base, other));
    cases.push(...cutShort(base, other), ...cutShort(other, base));
    // Silence that pads one signal is no cleaner pause.
    const kinds = timing.length > 0 ? (['dataset'] as const) : (['signal', 'dataset'] as const);
    cases.push(...kinds.flatMap((kind) => [...floor(base, other, kind), ...floor(other, base, kind)]));
  }
  return cases.map((each) => ({ ...each, message: `${where}, ${each.message}` }));
}

function soundAlike(a: Button, b: Button): boolean {
  if (a.traits.length !== b.traits.length) return false;
  return a.traits.every(({ signal, dataset }, i) => {
    const other = b.traits[i];
    if (!dataset !== !other.dataset) return false;
    const fits = [fitSketch(signal.sketch, other.signal.sketch)];
    if (dataset && other.dataset) fits.push(fitSketch(dataset.sketch, other.dataset.sketch));
    const gain = fits.reduce((product, fit) => product * fit.gain, dbToGain(b.gainDb - a.gainDb));
    return (
      fits.every(({ residualDb }) => residualDb < SAME_RESIDUAL_DB) && Math.abs(gainToDb(gain)) < SAME_GAIN_DB
    );
  });
}

const caseIf = (holds: boolean, kind: Case['kind'], size: number, message: string): Case[] =>
  holds ? [{ kind, size: Math.abs(size), message }] : [];

function level(base: Button, other: Button): Case[] {
  const than = (db: number): string =>
    `${Math.abs(db).toFixed(1)} dB ${db > 0 ? 'louder' : 'softer'} than ${base.name}`;
  const heardDb = other.loudnessLufs - base.loudnessLufs;
  const removedDb = base.gainDb - other.gainDb;
  return [
    ...caseIf(Math.abs(heardDb) > LEVEL_DB, 'level', heardDb, `${other.name} is ${than(heardDb)}.`),
    ...caseIf(
      Math.abs(removedDb) > MATCHED_DB,
      'level-matched',
      removedDb,
      `${other.name} was ${than(removedDb)}; loudness matching has removed that level difference.`,
    ),
  ];
}

async function onset(base: Button, other: Button, measurer: Measurer): Promise<Case[]> {
  const roomS = ({ traits }: Button): number =>
    Math.min(...traits.map(({ dataset }) => dataset?.onsetS ?? 0));
  const startS = ({ traits }: Button): number => Math.min(...traits.map(({ signal }) => signal.onsetS));
  const [a, b] = [base.sources[0].signal, other.sources[0].signal];
  const { lagS, correlation } = a === b ? { lagS: 0, correlation: 1 } : await measurer.lag(a, b);
  const related = correlation >= SAME_WAVEFORM;
  const ms = 1000 * (roomS(other) - roomS(base) + (related ? lagS : startS(other) - startS(base)));
  const message = `${other.name} has its onset ${Math.abs(ms).toFixed(0)} ms ${ms > 0 ? 'later' : 'earlier'} than ${base.name}.`;
  return caseIf(Math.abs(ms) > (related ? ONSET_MS : ROUGH_ONSET_MS), 'onset', ms, message);
}

function length(base: Button, other: Button): Case[] {
  const ms = 1000 * (other.durationS - base.durationS);
  const message = `${other.name} has a length of ${other.durationS.toFixed(2)} s, and ${base.name} of ${base.durationS.toFixed(2)} s.`;
  return caseIf(Math.abs(ms) > LENGTH_MS, 'length', ms, message);
}

function cutShort(short: Button, long: Button): Case[] {
  const [a, b] = [short.traits[0].dataset, long.traits[0].dataset];
  if (!a || !b) return [];
  const ms = 1000 * (b.decayS - b.onsetS - (a.endS - a.onsetS));
  const message = `the response of ${short.name} has a length of ${a.endS.toFixed(2)} s, while that of ${long.name} takes ${b.decayS.toFixed(2)} s to decay.`;
  return caseIf(ms > LENGTH_MS, 'response-length', ms, message);
}

function floor(noisy: Button, clean: Button, kind: 'signal' | 'dataset'): Case[] {
  const [own, others] = [noisy.traits[0][kind]?.floor, clean.traits[0][kind]?.floor];
  if (!own?.steady || !others) return [];
  const { quietest, loudest, difference } = FLOOR_DB;
  const holds = own.levelDb > quietest && own.levelDb < loudest && own.levelDb - others.levelDb > difference;
  const place = kind === 'signal' ? 'in its pauses' : 'after the room’s decay';
  const message = `${noisy.name} has a noise floor ${(-own.levelDb).toFixed(0)} dB under its level ${place}, which ${clean.name} lacks.`;
  return caseIf(holds, 'noise-floor', own.levelDb - quietest, message);
}

function ears(base: Button, other: Button): Case[] {
  if (base.traits.length > 1 || other.traits.length > 1) return [];
  const [a, b] = [base, other].map(({ traits: [{ signal, dataset }] }) => dataset ?? signal);
  // That has a finding of its own.
  if (hasSilentEar(a) || hasSilentEar(b)) return [];
  const db = b.balanceDb - a.balanceDb;
  const opposed =
    a.correlation * b.correlation < 0 && [a, b].every((each) => Math.abs(each.correlation) > POLARITY);
  const shifted = `${other.name} lies ${Math.abs(db).toFixed(1)} dB further to the ${db > 0 ? 'left' : 'right'} than ${base.name}.`;
  const [inverted, upright] = b.correlation < 0 ? [other, base] : [base, other];
  return [
    ...caseIf(Math.abs(db) > BALANCE_DB, 'balance', db, shifted),
    ...caseIf(
      opposed,
      'polarity',
      0,
      `the ears of ${inverted.name} are of opposite polarity, unlike those of ${upright.name}.`,
    ),
  ];
}

export const hasSilentEar = ({ balanceDb }: Traits): boolean => Math.abs(balanceDb) > SILENT_EAR_DB;

function tracking(base: Button, other: Button): Case[] {
  const [a, b] = [base, other].map(({ traits }) => traits[0].dataset?.coverage);
  const [spanA, spanB] = [a, b].map((coverage) => (coverage ? spanDeg(coverage) : 0));
  const ratio = (a?.stepDeg ?? 360) / (b?.stepDeg ?? 360);
  const told = (coverage?: Coverage): string => (coverage ? describeCoverage(coverage) : 'no dataset');
  const message = `${other.name} has ${told(b)}, and ${base.name} ${told(a)}. Turning the head tells them apart.`;
  const differ = Math.abs(spanA - spanB) > SPAN_DEG || Math.max(ratio, 1 / ratio) > STEP_RATIO;
  return caseIf(differ, 'tracking', spanA - spanB, message);
}
