// AssemblyScript. Arguments of type usize are byte addresses or byte counts, all multiples of 16.
export { forward, inverse } from './fft';
export { crossfade, multiplyAccumulate } from './vector';
