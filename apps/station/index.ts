export { listOutputs } from './sound-process.js';
export type { OutputDevice, OutputList } from './sound/messages.js';
export { startStation, type Station, type StationOptions } from './station.js';
export { startVirtualStation, type VirtualStation, type VirtualStationOptions } from './virtual-station.js';
