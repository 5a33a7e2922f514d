import { z } from 'zod';
import {
  analysisSchema,
  configReadingSchema,
  draftSchema,
  draftSummarySchema,
  editorFormsSchema,
  findingSchema,
  invitationSchema,
  jobSchema,
  libraryEntrySchema,
  libraryKindSchema,
  listeningSchema,
  liveStationsSchema,
  liveSummarySchema,
  openLinkStateSchema,
  operationFormSchema,
  outlineSchema,
  pairResponseSchema,
  pairingSchema,
  participantSummarySchema,
  proposalSchema,
  revealedButtonSchema,
  sessionSummarySchema,
  stationCreatedSchema,
  stationSummarySchema,
  studyDetailSchema,
  studySummarySchema,
  trialSummarySchema,
  uploadSchema,
  withdrawalResultSchema,
} from '#study';

/** What a route's decorators do not say. Whatever is not JSON is given by its media types. */
export interface RouteNote {
  summary: string;
  answer?: z.ZodType | string | string[];
  takes?: string;
}

const BYTES = 'application/octet-stream';

const note = (summary: string, answer?: RouteNote['answer']): RouteNote => ({ summary, answer });

export const notes: Record<string, RouteNote | undefined> = {
  'GET /api/health': note('Tell that the server is ready', z.object({ ok: z.literal(true) })),
  'GET /api/openapi.json': note('Describe this API', z.looseObject({ openapi: z.string() })),
  'POST /api/auth/sign-in': note('Trade the password for a cookie'),
  'POST /api/auth/sign-out': note('End the cookie'),
  'POST /api/auth/sign-out-everywhere': note("End every console's cookie"),

  'GET /api/library/kinds': note('List what a file can be, with its options', libraryKindSchema.array()),
  'POST /api/library/uploads': { ...note('Upload one file', uploadSchema), takes: BYTES },
  'DELETE /api/library/uploads/:id': note('Discard an upload'),
  'POST /api/library/proposals': note('Guess what entries some uploads make', proposalSchema.array()),
  'GET /api/library/entries': note('List the entries', libraryEntrySchema.array()),
  'POST /api/library/entries': note('Make an entry of uploads', jobSchema),
  'GET /api/library/entries/:id': note('Get an entry', libraryEntrySchema),
  'PATCH /api/library/entries/:id': note('Change its name or credit', libraryEntrySchema),
  'DELETE /api/library/entries/:id': note('Delete an entry that nothing uses'),
  'POST /api/library/entries/:id/reading': note('Read an entry with other options', jobSchema),
  'GET /api/library/entries/:id/download': note('Get its file, or its folder as a zip file', '*/*'),
  'GET /api/library/entries/:id/pages/:page': note('Get its figures', ['text/html', 'application/json']),
  'POST /api/library/listenings': note('Prepare entries for listening', listeningSchema),
  'GET /api/library/audio/:hash': note('Get a file of a listening', BYTES),

  'GET /api/operations': note('List the operations', operationFormSchema.array()),
  'GET /api/jobs': note('List the jobs, the latest first', jobSchema.array()),
  'GET /api/jobs/:id': note('Get a job', jobSchema),
  'POST /api/jobs/:id/cancel': note('Cancel a job'),
  'POST /api/jobs/operation': note('Run an operation on entries', jobSchema),
  'POST /api/jobs/check-study': note("Check a study's text, and store nothing", jobSchema),
  'POST /api/jobs/add-study': note('Add a study whose files are entries', jobSchema),

  'GET /api/editor/forms': note("Get the schemas of a study's keys, and examples", editorFormsSchema),
  'POST /api/editor/outline': note("Outline a study's text without making audio", outlineSchema),
  'GET /api/drafts': note('List the drafts, the latest first', draftSummarySchema.array()),
  'POST /api/drafts': note('Start a draft', draftSchema),
  'GET /api/drafts/:id': note('Get a draft', draftSchema),
  'PUT /api/drafts/:id': note("Replace a draft's latest revision", draftSchema),
  'DELETE /api/drafts/:id': note('Delete a draft'),
  'POST /api/drafts/:id/preparation': note('Make a study of a draft', jobSchema),
  'POST /api/studies/:id/draft': note('Start a draft that replaces a study that is not frozen', draftSchema),
  'POST /api/studies/:id/duplicate': note("Start a draft of a study's next version", draftSchema),

  'POST /api/webmushra/readings': note('Say what a webMUSHRA config would become', configReadingSchema),
  'POST /api/webmushra/imports': note('Make entries and a draft of a webMUSHRA config', jobSchema),

  'GET /api/studies': note('List the studies', studySummarySchema.array()),
  'GET /api/studies/:id': note('Get a study', studyDetailSchema),
  'GET /api/studies/:id/preflight': note('List its unintended cues and mistakes', findingSchema.array()),
  'GET /api/studies/:id/analysis': note('Get its reports and screening', analysisSchema),
  'GET /api/studies/:id/report': note('Get its report', 'text/html'),
  'GET /api/studies/:id/export': note('Get its anonymised export', 'application/zip'),
  'GET /api/studies/:id/open-link': note('Get its link for remote listeners', openLinkStateSchema),
  'POST /api/studies/:id/open-link': note('Open or close that link', openLinkStateSchema),
  'POST /api/invitation': note('Ask what an open link leads to', invitationSchema),
  'POST /api/join': note('Take a place through an open link'),

  'GET /api/studies/:id/sessions': note("List a study's sessions", sessionSummarySchema.array()),
  'POST /api/studies/:id/sessions': note('Add a session', sessionSummarySchema),
  'POST /api/sessions/:id/pairing': note('Make a code that pairs a tablet', pairingSchema),
  'DELETE /api/sessions/:id/pairing': note("End its tablet's token, and its unused code"),
  'POST /api/pair': note("Trade a pairing code for a tablet's token", pairResponseSchema),
  'GET /api/sessions/:id/trials': note('List its answered trials', trialSummarySchema.array()),
  'POST /api/sessions/:id/repeats': note("Add a trial again at the session's end"),
  'POST /api/sessions/:id/overrides': note('Overrule the screening of its listener'),
  'POST /api/sessions/:id/pause': note('Pause a session'),
  'POST /api/sessions/:id/resume': note('Resume a session'),
  'POST /api/sessions/:id/reveals': note(
    "Reveal the present trial's conditions, and record that",
    revealedButtonSchema.array(),
  ),
  'GET /api/live': note('List the sessions under way', liveSummarySchema.array()),
  'GET /api/live/stations': note("Get their stations' state, by session", liveStationsSchema),
  'GET /api/participants': note('List the participants', participantSummarySchema.array()),
  'DELETE /api/participants/:id': note('Erase a participant who withdraws', withdrawalResultSchema),

  'GET /api/stations': note('List the stations', stationSummarySchema.array()),
  'POST /api/stations': note('Add a station', stationCreatedSchema),
  'POST /api/stations/:id/token': note("End a station's tokens, and make a new one", stationCreatedSchema),
  'POST /api/stations/:id/noise': note('Start or stop the calibration noise'),
  'POST /api/stations/:id/level': note("Store the meter's reading of that noise", stationSummarySchema),
  'POST /api/stations/:id/recording': note('Have the station measure a dataset', jobSchema),
  'POST /api/stations/:id/recording/continue': note('Confirm that the head has been turned'),
  'PUT /api/station/recordings/:id': { ...note('Deliver the set of a recording job'), takes: BYTES },
  'GET /api/station/files/:hash': note('Get stored audio', BYTES),
  'GET /api/tablet/audio/:address': note('Get audio of the present trial', BYTES),
};
