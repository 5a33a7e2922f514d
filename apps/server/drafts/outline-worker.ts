import { parentPort } from 'node:worker_threads';
import { outlineOf, type OutlineRequest } from './outline.js';

parentPort?.on('message', (request: OutlineRequest) => parentPort?.postMessage(outlineOf(request)));
