export { listOutputs } from './sound-process.js';
export type { OutputDevice, OutputList } from './sound/messages.js';
export { startStation, type Station, type StationOptions } from './station.js';
export {
  type AxisVerdict,
  checkTracker,
  type TrackerCheck,
  type TrackerCheckOptions,
} from './trackers/check/check.js';
export { startVirtualStation, type VirtualStation, type VirtualStationOptions } from './virtual-station.js';
