// The audio thread. Its scope has no DOM, no fetch, no timers and no TextDecoder.
import { Engine, type EngineTrial, TakeRecorder } from '#render';
import { BLOCK_FRAMES, type FromWorklet, PROCESSOR_NAME, type ToWorklet } from './messages.js';

declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

const WARM_UP_BLOCKS = 400;

class EngineProcessor extends AudioWorkletProcessor {
  private recorder: TakeRecorder | null = null;
  private readonly pose = { yawDeg: 0, pitchDeg: 0 };
  /** The id of an `end` that waits for silence. */
  private ending: number | null = null;
  private isWarm = false;
  private longestGapMs = Infinity;
  /** When the last block was made, if it sounded. */
  private lastSoundMs = Infinity;

  constructor() {
    super();
    this.port.addEventListener('message', ({ data }: MessageEvent<ToWorklet>) => {
      try {
        this.obey(data);
      } catch (error) {
        if (!('id' in data)) throw error;
        this.tell({
          type: 'failed',
          id: data.id,
          why: error instanceof Error ? error.message : String(error),
        });
      }
    });
    this.port.start();
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { recorder } = this;
    if (!recorder) return true;
    const { engine } = recorder;
    recorder.process();
    outputs[0][0].set(engine.left);
    outputs[0][1].set(engine.right);
    const nowMs = Date.now();
    if (nowMs - this.lastSoundMs > this.longestGapMs) recorder.noteFault('dropout');
    this.lastSoundMs = engine.isSilent ? Infinity : nowMs;
    if (this.ending !== null && engine.isSilent) this.end(this.ending);
    return true;
  }

  private obey(message: ToWorklet): void {
    const { recorder } = this;
    switch (message.type) {
      case 'load':
        this.load(message.trialId, message.audio);
        return this.tell({ type: 'done', id: message.id });
      case 'play':
        if (!recorder) throw new Error('The station has no trial loaded.');
        this.longestGapMs = message.longestGapMs;
        recorder.play(message.request);
        return this.tell({ type: 'done', id: message.id });
      case 'end':
        recorder?.stop();
        if (!recorder || recorder.engine.isSilent || message.atOnce) this.end(message.id);
        else this.ending = message.id;
        return;
      case 'stop':
        // The pause of a suspended output is no dropout.
        if (message.fault) this.lastSoundMs = Infinity;
        return recorder?.stop(message.fault);
      case 'dropout':
        return recorder?.noteFault('dropout');
      case 'pose':
        this.pose.yawDeg = message.yawDeg;
        return recorder?.setPose(this.pose);
      case 'drain':
        if (recorder?.hasNews) this.tell({ type: 'take', part: recorder.drain() });
    }
  }

  private load(trialId: string, audio: EngineTrial): void {
    if (!this.isWarm) warmUp(audio);
    this.isWarm = true;
    const engine = new Engine(audio, {
      blockFrames: BLOCK_FRAMES,
      onPlayback: (kind, stimulus, playId) =>
        this.tell({ type: 'playback', event: { trialId, playId, stimulus, kind } }),
    });
    this.recorder = new TakeRecorder(engine, { trialId, headphones: null });
    this.recorder.setPose(this.pose);
  }

  private end(id: number): void {
    this.obey({ type: 'drain' });
    this.recorder = this.ending = null;
    this.lastSoundMs = Infinity;
    this.tell({ type: 'done', id });
  }

  private tell(message: FromWorklet): void {
    this.port.postMessage(message, []);
  }
}

/** Has the engine compiled to fast code before anyone listens. */
function warmUp(trial: EngineTrial): void {
  const engine = new Engine(trial, { blockFrames: BLOCK_FRAMES });
  for (let block = 0; block < WARM_UP_BLOCKS; block++) {
    if (block % 50 === 0)
      engine.play({ playId: 0, stimulus: (block / 50) % trial.stimuli.length, restart: false, loop: null });
    engine.process();
  }
}

registerProcessor(PROCESSOR_NAME, EngineProcessor);
