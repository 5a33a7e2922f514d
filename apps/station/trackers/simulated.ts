import { InputError } from '#base';
import { LEVEL } from './attitude.js';
import type { OpenTracker } from './tracker.js';

const SWAY_DEG = 30;
const SWAY_PERIOD_MS = 8000;
const INTERVAL_MS = 10;

export const openSimulated: OpenTracker = async ({ argument }, onAttitude) => {
  const heldDeg = argument === undefined ? undefined : Number(argument.trim() || NaN);
  if (heldDeg !== undefined && !Number.isFinite(heldDeg))
    throw new InputError(
      `A simulated head cannot face "${argument}".`,
      'Give a yaw in degrees, as in simulated:30.',
    );
  const startMs = performance.now();
  const swayDeg = () => SWAY_DEG * Math.sin((2 * Math.PI * (performance.now() - startMs)) / SWAY_PERIOD_MS);
  const report = () => onAttitude({ ...LEVEL, yawDeg: heldDeg ?? swayDeg() });
  const timer = setInterval(report, INTERVAL_MS);
  report();
  return {
    description: `A simulated head that ${heldDeg === undefined ? `sways by ${SWAY_DEG}` : `holds ${heldDeg}`} degrees.`,
    close: () => clearInterval(timer),
  };
};
