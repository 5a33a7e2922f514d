import { InputError } from '#base';
import { messageOf } from '#playback';
import { chooseOutput, findDevices, FLOAT_32, loadNaudiodon } from '../../sound/devices.js';
import type { OutputDevice, OutputList } from '../../sound/messages.js';
import type { DuplexRequest, DuplexSettings } from './duplex.js';

// Latency does not matter to a measurement, so buffers and queues are long.
const BUFFER_FRAMES = 8192;
const PIECE_FRAMES = BUFFER_FRAMES;
const QUEUED_PIECES = 2;
const QUEUED_BUFFERS = 64;
const STALL_MS = 5000;
const BYTES = Float32Array.BYTES_PER_ELEMENT;

interface OpenTake extends DuplexRequest {
  firstFrame: number;
  channels: Float32Array[];
  done(channels: Float32Array[]): void;
}

function choose(list: OutputList, wanted: string | undefined, side: string, count: number): OutputDevice {
  if (list.problem) throw new InputError('There is no sound device to measure with.', list.problem);
  const device =
    wanted === undefined
      ? (list.devices.find(({ isDefault }) => isDefault) ?? list.devices[0])
      : chooseOutput(list, wanted);
  if (count <= device.channels) return device;
  throw new InputError(
    `The sound device "${device.name}" has no ${side} ${count}: it has ${device.channels}.`,
    `Choose other channels, or another device with --${side}.`,
  );
}

/**
 * One PortAudio stream for both directions, open for as long as the process lives. Its callback takes as many frames
 * as it gives and waits for those it lacks, so counting frames keeps the two sides aligned.
 */
export class DuplexStream {
  readonly description: string;
  private readonly outputCount: number;
  private readonly inputCount: number;
  private playedFrames = 0;
  private recordedFrames = 0;
  private take: OpenTake | null = null;

  constructor(settings: DuplexSettings, onLost: () => void) {
    const lists = { output: findDevices('output'), input: findDevices('input') };
    const named = (side: keyof typeof lists) => {
      const other = side === 'input' ? 'output' : 'input';
      if (settings[side] !== undefined || settings[other] === undefined) return settings[side];
      const twin = choose(lists[other], settings[other], other, 1);
      return lists[side].devices.find(({ id }) => id === twin.id)?.id.toString();
    };
    const output = choose(lists.output, named('output'), 'output', settings.outputCount);
    const input = choose(lists.input, named('input'), 'input', settings.inputCount);
    // A sound server would spread one channel over both sides.
    this.outputCount = Math.max(settings.outputCount, Math.min(2, output.channels));
    this.inputCount = Math.max(settings.inputCount, Math.min(2, input.channels));
    this.description = output.name === input.name ? output.name : `${output.name} and ${input.name}`;

    const side = ({ id }: OutputDevice, channelCount: number, maxQueue: number) => ({
      deviceId: id,
      channelCount,
      maxQueue,
      sampleRate: settings.sampleRateHz,
      sampleFormat: FLOAT_32,
      framesPerBuffer: BUFFER_FRAMES,
      highwaterMark: channelCount * PIECE_FRAMES * BYTES,
      closeOnError: false,
    });
    try {
      const stream = loadNaudiodon().AudioIO({
        outOptions: side(output, this.outputCount, QUEUED_PIECES),
        inOptions: side(input, this.inputCount, QUEUED_BUFFERS),
      });
      const writeNext = (error?: Error | null): void =>
        error ? onLost() : void stream.write(this.nextPiece(), writeNext);
      stream.on('data', (bytes: Buffer) => this.collect(bytes)).on('error', onLost);
      writeNext();
      stream.start();
    } catch (error) {
      throw new InputError(
        `"${this.description}" does not play and record at ${settings.sampleRateHz} Hz (${messageOf(error)}).`,
        'Close other programs that use it, choose a rate that it has, and take input and output from one interface.',
      );
    }
    // An unplugged device reports no error: it just falls silent.
    let seenFrames = -1;
    setInterval(() => {
      if (seenFrames === this.recordedFrames) onLost();
      seenFrames = this.recordedFrames;
    }, STALL_MS);
  }

  record(request: DuplexRequest): Promise<Float32Array[]> {
    const channels = request.inputs.map(() => new Float32Array(request.frames));
    return new Promise((done) => (this.take = { ...request, firstFrame: this.playedFrames, channels, done }));
  }

  private nextPiece(): Buffer {
    const { take, outputCount } = this;
    const piece = new Float32Array(outputCount * PIECE_FRAMES);
    if (take) {
      for (const { channel, startFrame } of take.cues) {
        const offset = this.playedFrames - take.firstFrame - startFrame;
        const end = Math.min(PIECE_FRAMES, take.samples.length - offset);
        for (let i = Math.max(0, -offset); i < end; i++)
          piece[i * outputCount + channel - 1] += take.samples[offset + i];
      }
    }
    this.playedFrames += PIECE_FRAMES;
    return Buffer.from(piece.buffer);
  }

  private collect(bytes: Buffer): void {
    const { take, inputCount } = this;
    const frames = bytes.length / BYTES / inputCount;
    const offset = this.recordedFrames - (take?.firstFrame ?? 0);
    this.recordedFrames += frames;
    if (!take) return;
    const end = Math.min(frames, take.frames - offset);
    take.inputs.forEach((input, c) => {
      for (let i = Math.max(0, -offset); i < end; i++)
        take.channels[c][offset + i] = bytes.readFloatLE(BYTES * (i * inputCount + input - 1));
    });
    if (offset + frames < take.frames) return;
    this.take = null;
    take.done(take.channels);
  }
}
