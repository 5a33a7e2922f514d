// Loaded into another process with --import: ends its standard error with its CPU seconds and its most gigabytes.
import { writeSync } from 'node:fs';
import { cpuSeconds } from './measures.js';

process.on('exit', () =>
  writeSync(2, `\n${cpuSeconds()} ${(1024 * process.resourceUsage().maxRSS) / 1e9}\n`),
);
