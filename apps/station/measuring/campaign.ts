import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '#base';
import { campaignLengthS, framesOf, type Orientation, type Signal } from '#dsp';
import type { Measurement, RecordingProgress } from '#study/protocol';
import { CampaignFolder, type SavedOrientation } from './campaign-folder.js';
import type { Duplex, DuplexSettings } from './duplex/duplex.js';
import { openDuplex } from './duplex/open-duplex.js';
import { cuesOf, ringFrames, takeOrientation } from './orientation-take.js';
import { nameOf, nearestTo, orientationsOf } from './orientations.js';
import { makePlan, type Plan } from './plan.js';
import { ramp } from './ramp.js';
import { repeatingUpTo } from './repeating.js';
import { type CampaignResult, writeResult } from './result.js';
import { Rig, sweepFor } from './rig.js';
import { checkCampaign, setupOf } from './setup.js';
import type { Turn } from './turning.js';

export interface CampaignOptions extends Pick<DuplexSettings, 'output' | 'input'> {
  measurement: Measurement;
  /** In place of the exponential sweep. */
  sweep?: Signal;
  /** The set to write, and where orientations are kept until then. The caller discards that folder. */
  file: string;
  folder: string;
  /** Without it, the head is taken to be in place. */
  turn?: Turn;
  onProgress?(progress: RecordingProgress): void;
  /** Silences the device at once. */
  signal?: AbortSignal;
  open?(settings: DuplexSettings): Promise<Duplex>;
}

/** Measures the orientations that `folder` lacks, and writes the set. */
export function runCampaign(options: CampaignOptions): Promise<CampaignResult> {
  return new Campaign(options).run();
}

export const discardCampaign = (folder: string): Promise<void> => new CampaignFolder(folder).discard();

function lengthText(timeS: number): string {
  if (timeS < 120) return `${timeS.toFixed(1)} s`;
  return timeS < 7200 ? `${Math.round(timeS / 60)} min` : `${(timeS / 3600).toFixed(1)} h`;
}

class Campaign {
  private readonly orientations: Orientation[];
  private readonly folder: CampaignFolder;
  private saved: SavedOrientation[] = [];
  /** Since the last orientation was saved. */
  private faults: string[] = [];

  constructor(private readonly options: CampaignOptions) {
    this.orientations = orientationsOf(options.measurement);
    this.folder = new CampaignFolder(options.folder);
  }

  async run(): Promise<CampaignResult> {
    const { measurement, sweep, file } = this.options;
    const { folder, orientations } = this;
    checkCampaign(measurement, orientations, file);
    // Refuses a bad sweep before anything is discarded.
    sweepFor(measurement, sweep);
    const head = measurement.restart ? null : await folder.head(setupOf(measurement, sweep));
    if (head) {
      this.saved = await folder.saved(orientations);
      const begun = `${head.startedAt.slice(0, 16).replace('T', ' ')} UTC`;
      this.say(`Continuing the campaign of ${begun}: ${this.count()}.`, true);
    }
    try {
      const plan = head && this.missing().length === 0 ? head.plan : await this.measure(head?.plan);
      return await writeResult(file, folder, { measurement, plan, saved: this.saved }, (text) =>
        this.say(text, true),
      );
    } catch (error) {
      this.options.signal?.throwIfAborted();
      if (!(error instanceof InputError) || this.saved.length === 0) throw error;
      throw new InputError(
        error.problem,
        `${error.remedy} Then start it again: ${this.count()}.`,
        error.place,
      );
    }
  }

  private async measure(known: Plan | undefined): Promise<Plan> {
    const { measurement, output, input, signal, open = openDuplex } = this.options;
    const { outputs, inputs, loopback = [1, 1], rateHz } = measurement;
    const device = await open({
      output,
      input,
      sampleRateHz: rateHz,
      outputCount: Math.max(...outputs, loopback[0]),
      inputCount: Math.max(...inputs, loopback[1]),
    });
    const silence = () => void device.close();
    signal?.addEventListener('abort', silence);
    try {
      signal?.throwIfAborted();
      this.say(`Device: ${device.description}, at ${rateHz} Hz.`);
      return await this.measureWith(new Rig(device, measurement), known);
    } finally {
      signal?.removeEventListener('abort', silence);
      await device.close();
    }
  }

  private async measureWith(rig: Rig, known: Plan | undefined): Promise<Plan> {
    const { measurement, sweep: own } = this.options;
    const repeating = repeatingUpTo(measurement.attempts, ({ kind }, message) => {
      rig.doubtDelays();
      this.faults.push(kind);
      this.say(message, true);
    });
    const missing = this.missing();
    await this.turn(missing[0]);
    await ramp(rig, own, (text) => this.say(text), repeating);
    if (!known && measurement.outputs.length > 1)
      this.say('Measuring each loudspeaker alone, to plan the takes.');
    const plan = known ?? (await makePlan(rig, sweepFor(measurement, own), Boolean(own), repeating));
    const sweep = sweepFor({ ...measurement, durationS: plan.durationS }, own);
    const takeS = rig.takeS(rig.passFrames(sweep, cuesOf(rig, plan), ringFrames(plan)));
    const allS = campaignLengthS(takeS, { orientations: missing.length, turnS: measurement.settleS });
    if (plan.method !== 'sequential')
      this.say(
        `Schedule: ${plan.method}, sweeps of ${lengthText(plan.durationS)}, ${plan.speedUp.toFixed(1)} times as fast as one after another.`,
      );
    this.say(
      `A take lasts ${lengthText(takeS)}${missing.length > 1 ? `, and all ${missing.length} last ${lengthText(allS)} without the turns` : ''}.`,
    );

    for (const orientation of missing) {
      if (orientation !== missing[0]) await this.turn(orientation);
      this.faults = [];
      const nearest = nearestTo(orientation, this.saved);
      const { responses, ...notes } = await repeating(`The take at ${nameOf(orientation)}`, () =>
        takeOrientation(rig, plan, sweep, { last: this.saved.at(-1), nearest }),
      );
      if (!known && this.saved.length === 0) {
        // Only now, so that a false start neither destroys an older campaign nor binds the next to its settings.
        await this.folder.discard();
        await this.folder.begin(setupOf(measurement, own), plan);
      }
      const savedAt = new Date().toISOString();
      const saved = { ...orientation, ...notes, savedAt, frames: framesOf(responses), repeated: this.faults };
      await this.folder.save(saved, responses);
      this.saved.push(saved);
      this.say(
        `Saved ${nameOf(orientation)} (${this.saved.length} of ${this.orientations.length}): ${notes.snrDb.toFixed(0)} dB over the noise, peak ${notes.peakDb.toFixed(1)} dB.`,
      );
    }
    return plan;
  }

  private async turn(orientation: Orientation): Promise<void> {
    const { turn, signal, measurement } = this.options;
    signal?.throwIfAborted();
    if (!turn) return;
    await turn(orientation, signal);
    await delay(1000 * measurement.settleS, null, { signal });
  }

  private missing(): Orientation[] {
    const names = new Set(this.saved.map(nameOf));
    return this.orientations.filter((each) => !names.has(nameOf(each)));
  }

  private count(): string {
    return `${this.saved.length} of ${this.orientations.length} orientations ${this.saved.length === 1 ? 'is' : 'are'} saved`;
  }

  private say(message: string, isWarning = false): void {
    this.options.onProgress?.({
      saved: this.saved.length,
      total: this.orientations.length,
      message,
      isWarning,
    });
  }
}
