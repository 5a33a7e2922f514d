import type { Override } from '../statistics.js';
import type { HeadMovement } from './sections/head-movement.js';

/** What the caller knows beyond the ratings. The report says nothing of what is not given. */
export interface About {
  title: string;
  method: string;
  facts: [label: string, value: string][];
  warnings: string[];
  /** Paragraphs on procedure, stimuli and playback, a list of sentences each. */
  procedure?: string[][];
  /** Where design or conduct depart from the method's recommendation. The report adds those of the analysis. */
  departures?: string[];
  materials?: { name: string; kind: string; status: string; origin: string }[];
  heads?: HeadMovement[];
  /** The experimenter's decisions, if the caller applied them itself. By default those of the statistics. */
  overrides?: Override[];
}

export type { Override };
