import type { TakeEvent, TakePart, TrialAudio } from '#study/protocol';

/** Stands for the time without a sound process. A headphone filter rings out within it. */
const GAP_S = 3;

/** Numbers the parts of one take. A sound process that is started again counts from 0, and the take must not. */
export class TakeRelay {
  private sequence = 0;
  private firstBlock = 0;
  private blocks = 0;
  private isSounding = false;
  private hasUntoldSound = false;

  constructor(
    private readonly trial: TrialAudio,
    private readonly label: Pick<TakePart, 'blockFrames' | 'headphones'>,
    private readonly send: (part: TakePart) => void,
  ) {}

  noteSounding(isSounding: boolean): void {
    this.isSounding = isSounding;
    this.hasUntoldSound ||= isSounding;
  }

  pass({ events, poses, blocks }: Pick<TakePart, 'events' | 'poses' | 'blocks'>): void {
    const { firstBlock } = this;
    this.blocks = firstBlock + blocks;
    this.hasUntoldSound = this.isSounding;
    this.send({
      ...this.label,
      trialId: this.trial.id,
      sequence: this.sequence++,
      events: events.map((event) => ({ ...event, block: firstBlock + event.block })),
      poses: poses.map(([block, yawDeg, pitchDeg]) => [firstBlock + block, yawDeg, pitchDeg]),
      blocks: this.blocks,
    });
  }

  /** The sound process is gone, and with it whatever it played after its last part. */
  interrupt(): void {
    const { sampleRateHz, fadeMs } = this.trial;
    const events: TakeEvent[] = [
      { kind: 'station-lost', block: 0 },
      { kind: 'stop', block: 0 },
    ];
    const blocks = Math.ceil(((GAP_S + fadeMs / 1000) * sampleRateHz) / this.label.blockFrames);
    this.firstBlock = this.blocks;
    this.isSounding = false;
    this.pass({ events: this.hasUntoldSound ? events : [], poses: [], blocks });
    this.firstBlock = this.blocks;
  }
}
