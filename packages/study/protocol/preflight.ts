import { z } from 'zod';

/** `GET /api/studies/:id/preflight` answers `Finding[]`, warnings first. None of them keeps a study from running. */
export const findingSchema = z.object({
  /** Such as `level`, `onset` or `clipping`. The preflight's manual lists them. */
  code: z.string(),
  /** `warning`: a cue or a mistake. `departure`: from the method's recommendation. `note`: worth knowing. */
  severity: z.enum(['warning', 'departure', 'note']),
  /** With several cases, the worst. */
  message: z.string(),
  remedy: z.string(),
  /** The other cases, worst first. */
  further: z.array(z.string()),
});
export type Finding = z.infer<typeof findingSchema>;
