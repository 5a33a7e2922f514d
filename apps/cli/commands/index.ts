import type { Registration } from '../command.js';
import { add } from './add.js';
import { backup } from './backup.js';
import { check } from './check.js';
import { devices } from './devices.js';
import { exportCommand } from './export.js';
import { importCommand } from './import.js';
import { init } from './init.js';
import { inspect } from './inspect.js';
import { measure } from './measure.js';
import { operationCommands } from './operations.js';
import { password } from './password.js';
import { rehearseCommand } from './rehearse.js';
import { render } from './render.js';
import { replay } from './replay.js';
import { restoreCommand } from './restore.js';
import { schema } from './schema.js';
import { serve } from './serve.js';
import { station } from './station.js';
import { stats } from './stats.js';
import { tracker } from './tracker.js';
import { withdrawCommand } from './withdraw.js';

export const commands: Registration[] = [
  serve,
  init,
  importCommand,
  check,
  rehearseCommand,
  add,
  exportCommand,
  stats,
  withdrawCommand,
  password,
  backup,
  restoreCommand,
  replay,
  inspect,
  render,
  station,
  devices,
  measure,
  tracker,
  schema,
  ...operationCommands,
];
