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
export { headphonesAtRate } from './headphones/filter-rate.js';
export { type OfflineOptions, renderOffline, type TimedPose } from './offline.js';
export {
  type PlaybackListener,
  type PlayRequest,
  Transport,
  type TrialTiming,
} from './transport/transport.js';
export { TakeRecorder } from './takes/recorder.js';
export { type ReplayableTake, replayTake } from './takes/replay.js';
export type { RecordedPart, TakeFault, TakeLabel } from './takes/take.js';
export type { EngineSource, EngineStimulus, EngineTrial } from './trial.js';
