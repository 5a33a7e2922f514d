export { listInputs, listOutputs } from './sound-process.js';
export type { OutputDevice, OutputList } from './sound/messages.js';
export { startStation, type Station, type StationOptions } from './station.js';
export {
  type AxisVerdict,
  checkTracker,
  type TrackerCheck,
  type TrackerCheckOptions,
} from './trackers/check/check.js';
export { startVirtualStation, type VirtualStation, type VirtualStationOptions } from './virtual-station.js';
export { type CampaignOptions, discardCampaign, runCampaign } from './measuring/campaign.js';
export type { Capture, Duplex, DuplexRequest, DuplexSettings } from './measuring/duplex/duplex.js';
export { orientationsOf } from './measuring/orientations.js';
export type { CampaignResult } from './measuring/result.js';
export { byPrompt, byTurntable, checkTurntable, type Turn } from './measuring/turning.js';
