export { ConvolutionFft } from './fft.js';
export { Workspace } from './workspace.js';
