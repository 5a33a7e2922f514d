export { checkBlockFrames, DEFAULT_BLOCK_FRAMES } from './convolution/layout.js';
export { PartitionPool } from './convolution/partition-pool.js';
export {
  type PreparedResponse,
  type PreparedSet,
  prepareResponses,
  prepareSet,
} from './convolution/prepare.js';
export { preparedBytes, type SetShape } from './convolution/prepared-bytes.js';
export { Engine, type EngineOptions } from './engine.js';
export { type OfflineOptions, renderOffline, type TimedPose } from './offline.js';
export {
  type PlaybackListener,
  type PlayRequest,
  Transport,
  type TrialTiming,
} from './playback/transport.js';
export type { EngineSource, EngineStimulus, EngineTrial } from './trial.js';
