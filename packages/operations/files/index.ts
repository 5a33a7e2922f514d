import type { MaterialKind } from '#base';
import { array } from './array.js';
import { dataset } from './dataset.js';
import { figures } from './figures.js';
import type { Handler } from './handler.js';
import { hrirs } from './hrirs.js';
import { room } from './room.js';
import { signal } from './signal.js';

export type { Handler, Summary, Warn } from './handler.js';

const handlers: { [Kind in MaterialKind]: Handler<Kind> } = {
  array,
  signal,
  dataset,
  hrirs,
  room,
  figures,
};

export const handlerOf = <Kind extends MaterialKind>(kind: Kind): Handler<Kind> => handlers[kind];
