export { type AudioFile, findAudio, sharedFolders, type Surroundings } from './audio-files.js';
export { type Conversion, type ConvertedConfig, convertWebMushra } from './convert.js';
export type { LeftOutPage } from './notices.js';
