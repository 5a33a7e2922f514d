import type { Socket } from 'socket.io';
import type { z } from 'zod';
import {
  type PlaybackEvent,
  type recordingCommands,
  type Reply,
  replySchema,
  type stationCommands,
  type StationRecording,
  type StationStatus,
} from '#study';

export type Commands = typeof stationCommands & typeof recordingCommands;

/** What a station tells the session that uses it. */
export interface StationListener {
  readonly isInTrial: boolean;
  playback(event: PlaybackEvent): void;
  statusChanged(): void;
}

/** One connection of a station. A reconnection is a new link, with nothing loaded. */
export class StationLink {
  status: StationStatus | null = null;
  listener: StationListener | null = null;
  /** Set while the calibration noise has the station, and no session may. */
  noiseId: string | null = null;
  /** The same for a recording job. */
  recording: StationRecording | null = null;

  constructor(readonly socket: Socket) {}

  /** Never settles if the connection is lost first; its user hears of that by itself. */
  send<Name extends keyof Commands>(command: Name, payload: z.input<Commands[Name]>): Promise<Reply> {
    return new Promise((resolve) => {
      this.socket.emit<string>(command, payload, (reply: unknown) => {
        const parsed = replySchema.safeParse(reply);
        resolve(
          parsed.data ?? {
            ok: false,
            code: 'invalid',
            message: 'The station gave an answer that is not understood.',
          },
        );
      });
    });
  }
}
