import { z } from 'zod';
import { option } from './command.js';

export const dataOption = option('--data <dir>', 'the data folder: database and audio')
  .env('AURALAB_DATA')
  .default('auralab-data');

export const dataField = { data: z.string().min(1) };
