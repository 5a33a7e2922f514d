import { z } from 'zod';
import type { SessionSummary } from './console.js';
import type { StationStatus } from './station.js';

/**
 * For the experimenter:
 *
 *   GET  /api/live                                          LiveSummary[]
 *   GET  /api/live/stations                                 LiveStations
 *   POST /api/sessions/:id/pause                            204
 *   POST /api/sessions/:id/resume                           204
 *   POST /api/sessions/:id/reveals     revealCreateSchema   RevealedButton[]
 *   GET  /api/studies/:id/open-link                         OpenLinkState
 *   POST /api/studies/:id/open-link    openLinkSchema       OpenLinkState
 *
 * For anyone who has the link:
 *
 *   POST /api/invitation               joinSchema           Invitation
 *   POST /api/join                     joinSchema           204, or 409 when closed or full
 */

/** A session that has a tablet, or holds a listening room. Nothing here may name or hint at a condition. */
export interface LiveSummary extends SessionSummary {
  studyTitle: string;
  /** Null for the rating page. */
  stationName: string | null;
  /** Whether the study's sound follows the head. */
  tracked: boolean;
  /** Of the study's references, not of what sounds now: that could tell a condition. */
  level: { loudnessLufs: number; levelDbA: number | null };
  /** For each fault, the number of trials that had it, the training and the present one included. */
  faults: Record<string, number>;
  /** What the tablet shows, while it is connected and at a trial. */
  trial: {
    position: number;
    training: boolean;
    number: number;
    count: number;
    buttons: string[];
    heard: boolean[];
    playing: number | null;
    faults: string[];
  } | null;
}

/** By session id. It changes with every turn of a head, so it comes apart from the rest. */
export type LiveStations = Record<string, StationStatus | null>;

/** `position` must be that of the present trial. The request is stored before it is answered. */
export const revealCreateSchema = z.object({ position: z.int().nonnegative() });

export interface RevealedButton {
  role: string;
  levels: Record<string, string>;
}

export const MOST_PLACES = 10_000;

/** Opening a link freezes the study. Its address stays the same when it is closed and opened again. */
export const openLinkSchema = z.object({ places: z.int().min(1).max(MOST_PLACES), open: z.boolean() });

export interface OpenLinkState {
  /** Why this study cannot have one, or null. */
  obstacle: string | null;
  link: { url: string; places: number; taken: number; open: boolean; reachableFromNetwork: boolean } | null;
}

/** The browser draws its own token, so that asking again after a lost answer takes no second place. */
export const joinSchema = z.object({
  code: z.string().min(1).max(100),
  token: z.string().regex(/^[0-9a-f]{48}$/),
});

export interface Invitation {
  /** `joined`: this token has a session of the study already. */
  state: 'open' | 'full' | 'closed' | 'joined';
  language: string;
  expectedDurationS: number;
}
