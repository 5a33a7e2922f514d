import { openOpentrack } from './opentrack.js';
import { openOsc } from './osc.js';
import { polhemus } from './serial/polhemus.js';
import { razor } from './serial/razor.js';
import { openSerial } from './serial/serial-tracker.js';
import { openSimulated } from './simulated.js';
import type { Kind } from './spec.js';
import type { OpenTracker } from './tracker.js';

const kinds: Record<Kind, OpenTracker> = {
  none: async () => ({ description: 'No head tracker.', close() {} }),
  simulated: openSimulated,
  osc: openOsc,
  opentrack: openOpentrack,
  fastrak: (spec, report) => openSerial(polhemus('fastrak', spec.options.station), spec, report),
  patriot: (spec, report) => openSerial(polhemus('patriot', spec.options.station), spec, report),
  razor: (spec, report) => openSerial(razor(spec.options.format), spec, report),
};

export const openTracker: OpenTracker = (spec, onAttitude) => kinds[spec.kind](spec, onAttitude);
