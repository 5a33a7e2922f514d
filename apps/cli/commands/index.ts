import type { Registration } from '../command.js';
import { inspect } from './inspect.js';

export const commands: Registration[] = [inspect];
