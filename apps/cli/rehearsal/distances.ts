import { binauralPattern, dbToGain, patternDistanceDb } from '#dsp';
import type { StimulusAudio } from '#study';
import { renderStimulus } from '../../server/preparation/render-stimulus.js';
import { type AudioSource, storedAudio } from '../../server/store/stored-audio.js';

/** To the front and turned aside, where a tail that does not follow the head shows. */
const YAWS_DEG = [0, 45];

function remembered<T>(known: Map<string, Promise<T>>, key: unknown, make: () => Promise<T>): Promise<T> {
  const name = JSON.stringify(key);
  const value = known.get(name) ?? make();
  known.set(name, value);
  return value;
}

/** Measures how far apart two stimuli sound, from their rendered audio. It knows nothing of conditions. */
export class Distances {
  private readonly patterns = new Map<string, Promise<Float32Array[]>>();
  private readonly distances = new Map<string, Promise<number>>();
  private readonly audio: AudioSource;

  constructor(dataFolder: string) {
    this.audio = storedAudio(dataFolder);
  }

  betweenDb(a: StimulusAudio, b: StimulusAudio): Promise<number> {
    return remembered(this.distances, [a, b], async () => {
      const [ofA, ofB] = [await this.patternsOf(a), await this.patternsOf(b)];
      return ofA.reduce((sum, pattern, i) => sum + patternDistanceDb(pattern, ofB[i]), 0) / YAWS_DEG.length;
    });
  }

  private patternsOf(stimulus: StimulusAudio): Promise<Float32Array[]> {
    return remembered(this.patterns, stimulus, async () => {
      const energyGain = dbToGain(stimulus.gainDb) ** 2;
      const patterns: Float32Array[] = [];
      for (const yawDeg of YAWS_DEG) {
        const sound = await renderStimulus(stimulus.sources, yawDeg, this.audio);
        patterns.push(binauralPattern(sound).map((energy) => energy * energyGain));
      }
      return patterns;
    });
  }
}
