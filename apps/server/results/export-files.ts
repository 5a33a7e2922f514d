import { analyse, type RatingTable, type Statistics } from '#stats';
import { renderReport } from '#stats/report';
import { methodNamed, trialCount } from '#study';
import type { CollectedRatings } from './collect-ratings.js';

export interface Export {
  files: { 'statistics.json': string; 'report.html': string };
  statistics: Statistics;
}

export function buildExport(collected: CollectedRatings): Export {
  const { prepared, simulated, rows, notes } = collected;
  const { study } = prepared;
  const method = methodNamed(study.method);
  const table: RatingTable = {
    name: study.title,
    kind: method.analysis,
    synthetic: simulated,
    subject: 'participant',
    value: 'rating',
    within: study.factors.map(({ name }) => name),
    rows,
    levelOrder: Object.fromEntries(study.factors.map(({ name, levels }) => [name, levels])),
  };
  const statistics = analyse(table, { notes });
  const silent = rows.some(({ faults }) => faults.includes('no-sound'));
  const warnings = [
    ...(silent ? ['Some trials ran on a station without a sound device. Nobody can have heard them.'] : []),
    ...prepared.departures,
  ];
  const about = { title: study.title, method: method.label, facts: factsOf(collected), warnings };
  return {
    statistics,
    files: {
      'statistics.json': `${JSON.stringify(statistics, null, 2)}\n`,
      'report.html': renderReport({ table, statistics, about }),
    },
  };
}

function factsOf({ prepared, levelsDbA }: CollectedRatings): [string, string][] {
  const { study, stimuli, materials, sampleRateHz } = prepared;
  const levels = [...new Set(levelsDbA?.map((level) => level.toFixed(1)))].join(' to ');
  const simulated = (signals: boolean): boolean =>
    materials.some((material) => material.simulated && (material.kind === 'signal') === signals);
  const made = [simulated(false) && 'room', simulated(true) && 'signal'].filter(Boolean).join(' and ');
  const loudness = study.playback.matchLoudness
    ? `matched to ${stimuli[0].loudnessLufs.toFixed(1)} LUFS (ITU-R BS.1770-4)`
    : `not matched; gain ${study.playback.gainDb} dB`;
  const facts: [string, string][] = [
    ['Rating', methodNamed(study.method).rating],
    ['Trials', `${trialCount(study)} for each participant, after ${study.trainingTrials} of training`],
    ['Repetitions', String(study.repetitions)],
    ['Loudness', loudness],
    [
      'Level',
      levels ? `${levels} dB(A) for the references, where the station was calibrated` : 'not calibrated',
    ],
    ['Sample rate', `${sampleRateHz} Hz`],
  ];
  return made ? [...facts, ['Material', `simulated ${made}`]] : facts;
}
