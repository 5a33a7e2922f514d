import { isDeepStrictEqual } from 'node:util';
import type { Random } from '#base';
import type { Procedure, StimulusAudio, TabletReply, TabletView } from '#study';
import type { Distances } from './distances.js';
import { simulatedAnswers } from './simulated-answers.js';
import type { TabletClient } from './tablet-client.js';

/** The distance that a typical simulated listener puts 63 % down the scale. A plausible choice, not a model of hearing. */
const SCALE_DB = 8;
/** Standard deviations: of the log of a listener's sensitivity, and of one judgement, at no distance and with it. */
const SENSITIVITY_SPREAD = 0.25;
const BASE_NOISE = 0.03;
const RELATIVE_NOISE = 0.15;

export interface Seat {
  tablet: TabletClient;
  /** One for each part. Like a person, the listener tells them apart by their pages. */
  procedures: Procedure[];
  distances: Distances;
  /** Where a trial has no reference, the listener likes a sound the more, the nearer it is to this one. */
  ideal?: StimulusAudio;
  /** What the station last sounded for a button: the simulated listener's ears. */
  sounded(button: number): StimulusAudio;
}

function expectOk(reply: TabletReply): void {
  if (!reply.ok) throw new Error(`The server refused a simulated listener: ${reply.message}`);
}

/** Takes a session from consent to end, as a participant would. */
export async function takeSession(seat: Seat, random: Random): Promise<void> {
  const sensitivity = Math.exp(SENSITIVITY_SPREAD * random.normal());
  function perceive(distanceDb: number): number {
    const share = 1 - Math.exp((-sensitivity * distanceDb) / SCALE_DB);
    return Math.min(1, Math.max(0, share + (BASE_NOISE + RELATIVE_NOISE * share) * random.normal()));
  }

  for (;;) {
    const { position, step } = await seat.tablet.viewWhen();
    if (step.kind === 'end') return;
    if (step.kind === 'page') {
      expectOk(
        await seat.tablet.send('respond', { position, answers: simulatedAnswers(step.questions, random) }),
      );
      continue;
    }
    if (step.kind !== 'trial') {
      expectOk(await seat.tablet.send('proceed', { position, consent: true }));
      continue;
    }
    const procedure = seat.procedures.find(({ page }) => isDeepStrictEqual(page, step.page));
    if (!procedure) throw new Error('A simulated listener got a page of no part of the study.');
    await hearAll(seat.tablet, position, step.buttons.length);
    const { standard = 0 } = procedure;
    const from = standard === null ? (seat.ideal ?? seat.sounded(0)) : seat.sounded(standard);
    const perceived: number[] = [];
    for (const button of step.buttons.keys()) {
      perceived.push(perceive(await seat.distances.betweenDb(from, seat.sounded(button))));
    }
    expectOk(await seat.tablet.send('answer', { position, grades: procedure.simulate(perceived, random) }));
  }
}

async function hearAll(tablet: TabletClient, position: number, buttonCount: number): Promise<void> {
  const quiet = ({ playback }: TabletView): boolean => {
    if (playback.state === 'failed') throw new Error('The virtual station could not play a trial.');
    return playback.state === 'ready' && playback.playing === null;
  };
  for (let button = 0; button < buttonCount; button++) {
    if ((await tablet.viewWhen(quiet)).playback.heard[button]) continue;
    expectOk(await tablet.send('play', { position, button }));
  }
  await tablet.viewWhen(quiet);
}
