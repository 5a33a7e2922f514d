import { InputError } from '#base';
import { framesOf, type Signal } from '#dsp';
import { type EngineTrial, headphonesAtRate, type PreparedSet, prepareSet, replayTake } from '#render';
import {
  partOf,
  procedureOf,
  type TakePart,
  takePartSchema,
  type TrialAudio,
  trialAudioSchema,
} from '#study';
import type { Database } from '../database/database.js';
import { readPlan } from '../sessions/session-record.js';
import type { AudioSource } from '../store/stored-audio.js';
import { readPrepared } from '../studies/study-records.js';
import { readFaults } from './faults.js';

export interface TrialName {
  studyId: string;
  /** Both as the console shows them. */
  session: number;
  trial: number;
  training: boolean;
}

/** One take. Times count from its first play, which is where `sound` begins. */
export interface ReplayedTake {
  sound: Signal;
  levelDbA: number | null;
  faults: string[];
  /** False if a part of the record never reached the server. */
  complete: boolean;
  events: { timeS: number; kind: string; button?: string }[];
  head: { timeS: number; yawDeg: number; pitchDeg: number }[];
}

/** Renders again all that a participant heard in a trial, from what the station recorded. */
export async function replayTrial(
  database: Database,
  audio: AudioSource,
  name: TrialName,
): Promise<ReplayedTake[]> {
  const { studyId, session: number, trial, training } = name;
  const session = await database.session.findUnique({
    where: { studyId_number: { studyId, number } },
    include: { study: true },
  });
  if (!session)
    throw new InputError(
      `The study "${studyId}" has no session ${number}.`,
      'The console lists studies and sessions.',
    );
  const steps = readPlan(session).flatMap((step, position) =>
    step.kind === 'trial' && step.training === training ? [{ ...step, position }] : [],
  );
  if (trial > steps.length)
    throw new InputError(`The session has no trial ${trial}.`, `It has ${steps.length}.`);

  const step = steps[trial - 1];
  const procedure = procedureOf(partOf(readPrepared(session.study).study, step.trial));
  const takes = await database.take.findMany({
    where: { sessionId: session.id, position: step.position },
    orderBy: { id: 'asc' },
    include: { parts: { orderBy: { sequence: 'asc' } } },
  });
  const replayed: ReplayedTake[] = [];
  for (const take of takes) {
    const parts = take.parts.map(({ content }) => takePartSchema.parse(JSON.parse(content)));
    const played = trialAudioSchema.parse(JSON.parse(take.audio));
    const result = await replayParts(parts, played, audio, procedure.labels(played.stimuli.length));
    if (result) replayed.push({ ...result, levelDbA: take.levelDbA, faults: readFaults(take) });
  }
  if (replayed.length === 0)
    throw new InputError('No playback of this trial was recorded.', 'Choose one that has been listened to.');
  return replayed;
}

async function replayParts(
  parts: TakePart[],
  played: TrialAudio,
  audio: AudioSource,
  labels: string[],
): Promise<Omit<ReplayedTake, 'levelDbA' | 'faults'> | null> {
  const events = parts.flatMap((part) => part.events);
  const first = events.find(({ kind }) => kind === 'play');
  if (!first) return null;
  const { blockFrames, headphones: filter, blocks } = parts[parts.length - 1];
  const poses = parts.flatMap((part) => part.poses);
  const headphones = filter ? headphonesAtRate(await audio.signal(filter), played.sampleRateHz) : undefined;
  const timeAt = (block: number): number => ((block - first.block) * blockFrames) / played.sampleRateHz;
  return {
    sound: replayTake(await assemble(played, audio, blockFrames), {
      blockFrames,
      headphones,
      events,
      poses,
      blocks,
    }),
    complete: parts.every(({ sequence }, i) => sequence === i),
    events: events.map((event) => ({
      timeS: timeAt(event.block),
      kind: event.kind,
      ...(event.kind === 'play' && {
        button: labels[event.stimulus],
        restart: event.restart,
        loop: event.loop,
      }),
    })),
    head: poses.map(([block, yawDeg, pitchDeg]) => ({ timeS: timeAt(block), yawDeg, pitchDeg })),
  };
}

async function assemble(played: TrialAudio, audio: AudioSource, blockFrames: number): Promise<EngineTrial> {
  const signals = new Map<string, Signal>();
  const datasets = new Map<string | null, PreparedSet>();
  for (const { signal, dataset } of played.stimuli.flatMap(({ sources }) => sources)) {
    if (!signals.has(signal)) signals.set(signal, await audio.signal(signal));
    if (dataset && !datasets.has(dataset))
      datasets.set(dataset, prepareSet(await audio.dataset(dataset), blockFrames));
  }
  const stimuli = played.stimuli.map(({ sources, gainDb }) => ({
    gainDb,
    sources: sources.map(({ signal, dataset }) => ({
      signal: signals.get(signal) as Signal,
      dataset: datasets.get(dataset) ?? null,
    })),
  }));
  return { ...played, stimuli };
}

/** The takes one after another, a second apart, with the time at which each begins. */
export function joinTakes(sounds: Signal[]): { sound: Signal; startsS: number[] } {
  const { sampleRateHz } = sounds[0];
  const starts = [0];
  for (const sound of sounds) starts.push(starts[starts.length - 1] + framesOf(sound) + sampleRateHz);
  const channels = [0, 1].map((ear) => {
    const samples = new Float32Array(starts[sounds.length] - sampleRateHz);
    sounds.forEach((sound, i) => samples.set(sound.channels[ear], starts[i]));
    return samples;
  });
  return { sound: { sampleRateHz, channels }, startsS: starts.map((frame) => frame / sampleRateHz) };
}
