import type { Registration } from '../command.js';
import { inspect } from './inspect.js';
import { stats } from './stats.js';

export const commands: Registration[] = [inspect, stats];
