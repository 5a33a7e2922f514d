import type { FileOptions, MaterialKind } from '#base';
import type { Materials } from '../operation.js';

export type Warn = (message: string) => void;

/** A material without its samples. */
export interface Summary {
  kind: string;
  simulated?: boolean;
  sampleRateHz: number;
  length: number;
  /** Of a BRIR set: the frames before its shared tail. */
  ownLength?: number;
  channels: number;
  /** Orientations or directions, where it has them. */
  measurements?: number;
  /** Of a room: how many describe it. */
  numbers?: number;
}

/** How one kind of material is read, written, stored and described. */
export interface Handler<Kind extends MaterialKind> {
  read(
    path: string,
    options: FileOptions<Kind> & { takesMono?: boolean; warn: Warn },
  ): Promise<Materials[Kind]>;
  /** The files behind `path`, where that may be a folder. */
  files?(path: string): Promise<string[]>;
  write?(path: string, material: Materials[Kind], warn: Warn): Promise<void>;
  /** For the store. What a release has stored must decode in every later one. */
  encode(material: Materials[Kind]): Uint8Array;
  decode(bytes: Uint8Array): Materials[Kind];
  /** Without it, the material keeps its rate in a study, and the operation that takes it converts. */
  resample?(material: Materials[Kind], sampleRateHz: number): Materials[Kind];
  summarise(material: Materials[Kind]): Summary;
}
