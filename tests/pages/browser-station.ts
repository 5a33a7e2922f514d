import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { addStudy } from '../../apps/server/studies/add-study.js';

/** A study on a set of noise responses, one every 10 degrees. Its conditions lack the set's early part. */
export async function addRoomStudy(
  lab,
  { sampleRateHz = 48_000, keys = 'method: abchr', cutsMs = [20] } = {},
) {
  const random = new Random('room');
  const noise = (frames, level) => Float32Array.from({ length: frames }, () => level * random.normal());
  const write = (name, channels) =>
    writeFileSync(join(lab.folder, name), encodeWav({ sampleRateHz, channels }));
  write('dry.wav', [noise(sampleRateHz / 2, 0.05)]);
  write(
    'room.wav',
    Array.from({ length: 72 }, () => noise(6000, 0.005)),
  );
  const path = join(lab.folder, 'room.yaml');
  writeFileSync(
    path,
    `title: Room\n${keys}\nrepetitions: 2\nplayback: { minimumListeningS: 0.2 }\ntraining: { trials: 0 }\nfactors: { cut: [${cutsMs}] }
reference: { signal: dry.wav, dataset: room.wav }
condition: { signal: dry.wav, dataset: { trim: { dataset: room.wav, beforeMs: $cut } } }`,
  );
  return addStudy(path, lab.dataFolder);
}

/** An init script. The page's latest audio context becomes `window.context`. */
export function keepContext() {
  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      window.context = this;
    }
  };
}

/** An init script, for a page without its security policy. Blocks that reach the output go to `window.captured`. */
export function recordOutput() {
  const script = `registerProcessor('recorder', class extends AudioWorkletProcessor {
    process([ears]) {
      if (ears.some((ear) => ear.some(Boolean))) this.port.postMessage(ears);
      return true;
    }
  });`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const { connect } = AudioNode.prototype;
  window.captured = [[], []];
  AudioNode.prototype.connect = function (target) {
    void this.context.audioWorklet.addModule(url).then(
      () => {
        const recorder = new AudioWorkletNode(this.context, 'recorder', { numberOfOutputs: 0 });
        recorder.port.addEventListener('message', ({ data }) =>
          data.forEach((block, ear) => window.captured[ear].push(...block)),
        );
        recorder.port.start();
        connect.call(this, recorder);
        window.recordedRateHz = this.context.sampleRate;
      },
      () => {},
    );
    return connect.call(this, target);
  };
}

/** An init script: a device whose sensors report `window.alpha` 50 times a second, unless that is null. */
export function simulateSensors() {
  window.alpha = 100;
  DeviceOrientationEvent.requestPermission = async () => window.permission;
  setInterval(() => {
    if (window.alpha !== null && window.permission === 'granted')
      dispatchEvent(
        new DeviceOrientationEvent('deviceorientation', { alpha: window.alpha, beta: 30, gamma: 0 }),
      );
  }, 20);
}

/** The energy of the difference, relative to that of `expected`. Missing samples count as silence. */
export function errorDb(actual, expected) {
  let [error, energy] = [0, 0];
  expected.forEach((samples, ear) => {
    for (let i = 0; i < Math.max(samples.length, actual[ear].length); i++) {
      error += ((actual[ear][i] ?? 0) - (samples[i] ?? 0)) ** 2;
      energy += (samples[i] ?? 0) ** 2;
    }
  });
  return 10 * Math.log10(error / energy);
}
