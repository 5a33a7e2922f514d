// AssemblyScript. Arguments of type usize are byte addresses or byte counts, multiples of 16 but for those of `add`.
export { forward, inverse } from './fft';
export { multiplyAccumulatePacked, pack } from './packed';
export { add, crossfade, multiplyAccumulate, scale } from './vector';
