import { z } from 'zod';
import { sessionSummarySchema } from './console.js';
import { stationStatusSchema } from './station.js';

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
export const liveSummarySchema = sessionSummarySchema.extend({
  studyTitle: z.string(),
  /** Null for the rating page. */
  stationName: z.string().nullable(),
  /** Whether the study's sound follows the head. */
  tracked: z.boolean(),
  /** Of the study's references, not of what sounds now: that could tell a condition. */
  level: z.object({ loudnessLufs: z.number(), levelDbA: z.number().nullable() }),
  /** For each fault, the number of trials that had it, the training and the present one included. */
  faults: z.record(z.string(), z.number()),
  /** What the tablet shows, while it is connected and at a trial. */
  trial: z
    .object({
      position: z.number(),
      training: z.boolean(),
      number: z.number(),
      count: z.number(),
      buttons: z.array(z.string()),
      heard: z.array(z.boolean()),
      playing: z.number().nullable(),
      faults: z.array(z.string()),
    })
    .nullable(),
});
export type LiveSummary = z.infer<typeof liveSummarySchema>;

/** By session id. It changes with every turn of a head, so it comes apart from the rest. */
export const liveStationsSchema = z.record(z.string(), stationStatusSchema.nullable());
export type LiveStations = z.infer<typeof liveStationsSchema>;

/** `position` must be that of the present trial. The request is stored before it is answered. */
export const revealCreateSchema = z.object({ position: z.int().nonnegative() });

export const revealedButtonSchema = z.object({
  role: z.string(),
  levels: z.record(z.string(), z.string()),
});
export type RevealedButton = z.infer<typeof revealedButtonSchema>;

export const MOST_PLACES = 10_000;

/** Opening a link freezes the study. Its address stays the same when it is closed and opened again. */
export const openLinkSchema = z.object({ places: z.int().min(1).max(MOST_PLACES), open: z.boolean() });

export const openLinkStateSchema = z.object({
  /** Why this study cannot have one, or null. */
  obstacle: z.string().nullable(),
  link: z
    .object({
      url: z.string(),
      places: z.number(),
      taken: z.number(),
      open: z.boolean(),
      reachableFromNetwork: z.boolean(),
    })
    .nullable(),
});
export type OpenLinkState = z.infer<typeof openLinkStateSchema>;

/** The browser draws its own token, so that asking again after a lost answer takes no second place. */
export const joinSchema = z.object({
  code: z.string().min(1).max(100),
  token: z.string().regex(/^[0-9a-f]{48}$/),
});

export const invitationSchema = z.object({
  /** `joined`: this token has a session of the study already. */
  state: z.enum(['open', 'full', 'closed', 'joined']),
  language: z.string(),
  expectedDurationS: z.number(),
});
export type Invitation = z.infer<typeof invitationSchema>;
