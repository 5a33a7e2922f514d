import { arrivalOf, reshapeEitherWay } from '#dsp';
import { defineOperation } from '../../operation.js';
import { casesAt } from './judge.js';
import { reportOn } from './report.js';
import { problemOf, reshapingParameters } from './reshaping-parameters.js';
import {
  chosenEars,
  earsParameter,
  positionsOf,
  responseInputs,
  signalOf,
  warnOfTwins,
} from './responses.js';

export const reshape = defineOperation({
  name: 'reshape',
  summary: "Design prefilters that press a room's reverberation under the ear's masking curve",
  example: 'auralab reshape room.wav --rate 16000 --taps 4000 -o filter.wav --report filter.html',
  version: 1,
  inputs: {
    ...responseInputs,
    positions: {
      ...responseInputs.checks,
      help: 'the same at further positions, which the design serves too',
    },
  },
  parameters: reshapingParameters.extend({ ears: earsParameter }),
  output: 'signal',
  reports: true,
  run({ responses, positions = [], checks = [] }, given, context) {
    const { rateHz = responses[0].sampleRateHz } = given;
    const [served, unseen] = [[...responses, ...positions], checks].map((sets) =>
      positionsOf(sets, responses, rateHz),
    );
    const ears = chosenEars(served[0], given.ears);
    warnOfTwins(served[0], context.warn);
    const problem = problemOf(
      served.map((position) => ears.map((ear) => position[ear])),
      rateHz,
      given,
    );
    const room = { rateHz, positions: problem.positions, wanted: ears.map(() => true) };
    const options = {
      ...problem.options,
      crosstalkDb: 0,
      progress: (share: number) => context.progress(share),
    };
    const whole = served[0][ears[0]];
    const { filters, arrivals } = reshapeEitherWay(room, whole, options);
    const delayFrames = arrivals[0] - arrivalOf(whole[0]);
    reportOn(
      casesAt([...served, ...unseen], ears, { filters, plain: 0, delayFrames }),
      problem.judgedHz,
      rateHz,
      context,
    );
    return signalOf(filters, rateHz);
  },
});
