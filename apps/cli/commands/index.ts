import type { Registration } from '../command.js';

export const commands: Registration[] = [];
