export { ConvolutionFft, packedLength } from './fft.js';
export { Workspace } from './workspace.js';
