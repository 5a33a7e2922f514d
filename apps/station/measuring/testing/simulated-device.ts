import { randomUUID } from 'node:crypto';
import { Random } from '#base';
import { convolve } from '#dsp';
import { measurementSchema } from '#study/protocol';

export const RATE_HZ = 8000;
export const LOOPBACK = 8;

/** Small, so that a campaign costs little. */
export const quick = (more = {}) =>
  measurementSchema.parse({
    rateHz: RATE_HZ,
    fromHz: 50,
    toHz: 3800,
    durationS: 0.4,
    lengthS: 0.15,
    settleS: 0,
    ...more,
  });

/** A simulated room at two ears. Turning left makes the right ear earlier and louder; each output is 7 frames farther. */
export function roomAt(yawDeg, output = 1) {
  const side = Math.sin((yawDeg * Math.PI) / 180);
  return [1, -1].map((sign) => {
    const random = new Random(`${yawDeg} ${output} ${sign}`);
    const onset = 30 + 7 * output + Math.round(3 * sign * side);
    const response = Float32Array.from({ length: 800 }, (_, i) =>
      i < onset + 20 ? 0 : 0.02 * random.normal() * 10 ** ((-4 * i) / 800),
    );
    response[onset] = (0.5 - 0.2 * sign * side) / Math.sqrt(output);
    return response;
  });
}

/**
 * A sound card, distorting loudspeakers and a head on a turntable. Inputs 1 and 2 are the ears, and channel
 * `LOOPBACK` is a cable. `spoil(capture, request)` may damage each recording.
 */
export function simulatedLab({ noise = 1e-5, gain = 1, distortion = 0 } = {}) {
  const random = new Random('noise');
  const lab = {
    yawDeg: 0,
    latencyFrames: 300,
    stretch: '',
    turns: [],
    requests: [],
    closed: 0,
    spoil: () => {},
    turn: async ({ yawDeg }) => void lab.turns.push((lab.yawDeg = yawDeg)),
    async open() {
      lab.stretch = randomUUID();
      return { description: 'Simulated card', record, close: async () => void lab.closed++ };
    },
  };
  async function record(request) {
    const { frames, samples, cues, inputs } = request;
    lab.requests.push(request);
    const sounded = samples.map((x) => gain * (x + distortion * x * x));
    const channels = inputs.map((input) => {
      const channel = new Float32Array(frames);
      for (let i = 0; i < frames; i++) channel[i] = noise * random.normal();
      for (const { channel: output, startFrame } of cues) {
        if ((input === LOOPBACK) !== (output === LOOPBACK) || (input > 2 && input !== LOOPBACK)) continue;
        const sound = input === LOOPBACK ? samples : convolve(sounded, roomAt(lab.yawDeg, output)[input - 1]);
        const from = startFrame + lab.latencyFrames;
        for (let i = 0; i < Math.min(sound.length, frames - from); i++) channel[from + i] += sound[i];
      }
      return channel.map((sample) => Math.max(-1, Math.min(1, sample)));
    });
    const capture = { channels, droppedOut: false, stretch: lab.stretch };
    await lab.spoil(capture, request);
    return capture;
  }
  return lab;
}
