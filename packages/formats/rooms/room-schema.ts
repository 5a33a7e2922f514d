import { z } from 'zod';
import {
  LONGEST_ROOM_S,
  REFLECTION_BANDS_HZ,
  REFLECTION_RANGE_DB,
  type Room,
  ROOM_ORIGINS,
  ROOM_VERSION,
} from '#dsp';

/** The direct sound has filled its window by then. */
const EARLIEST_DIFFUSE_MS = 1;

const levelDb = z.number().min(-300).max(300);
const relativeDb = z.number().min(REFLECTION_RANGE_DB[0]).max(REFLECTION_RANGE_DB[1]);
const hz = z.number().min(30);
const rising = (item: z.ZodNumber) =>
  z
    .array(item)
    .min(1)
    .refine(
      (all) => all.every((each, i) => i === 0 || each > all[i - 1]),
      'each entry must be larger than the one before',
    );

/** Has every list of an object be as long as the one named `key`. */
const listsLike = (key: string) => (value: Record<string, unknown>, context: z.RefinementCtx) => {
  const lengths = new Map(
    Object.entries(value).flatMap(([name, each]) => (Array.isArray(each) ? [[name, each.length]] : [])),
  );
  for (const [name, length] of lengths) {
    if (length !== lengths.get(key))
      context.addIssue({
        code: 'custom',
        path: [name],
        message: `it has ${length} entries, and "${key}" has ${lengths.get(key)}`,
      });
  }
};

const reflection = z.strictObject({
  timeMs: z.number().min(0),
  azimuthDeg: z.number().min(-360).max(360),
  elevationDeg: z.number().min(-90).max(90),
  levelDb: relativeDb,
  spectrumDb: z.array(relativeDb).length(REFLECTION_BANDS_HZ.length).optional(),
});

const withinDirectMs = z.number().min(0).max(5);
const echo = z.strictObject({ fromMs: withinDirectMs, delayMs: withinDirectMs, sharesDb: z.array(levelDb) });
const timing = z
  .strictObject({ hz: rising(hz), centresMs: z.array(z.number()), echo: echo.optional() })
  .superRefine(listsLike('hz'));

const bandCells = z
  .strictObject({
    hz,
    endsMs: rising(z.number().positive()),
    leftDb: z.array(levelDb),
    rightDb: z.array(levelDb),
    coherence: z.array(z.number().min(0).max(1)).optional(),
    phaseDeg: z.array(z.number()).optional(),
    tailDbPerS: z.number().negative(),
  })
  .superRefine(listsLike('endsMs'));

const refined = z.strictObject({
  form: z.literal('refined'),
  octaves: z.array(bandCells),
  thirds: z.array(bandCells).min(1),
});

const share = z.number().min(0).max(1000);
const published = z.strictObject({
  form: z.literal('published'),
  onsetFrame: z.int().min(0),
  peakDb: levelDb,
  bands: z
    .array(
      z.strictObject({
        envelopeDb: z.array(levelDb).length(7),
        endS: z.number().min(0),
        earShares: z.tuple([share, share]),
      }),
    )
    .refine(({ length }) => length === 8 || length === 32, 'it must have 8 or 32 entries'),
  coherence: z.array(z.number()).length(19),
});

export const roomSchema: z.ZodType<Room> = z
  .strictObject({
    kind: z.literal('room'),
    version: z.literal(ROOM_VERSION),
    origin: z.enum(ROOM_ORIGINS),
    simulated: z.boolean(),
    sampleRateHz: z.number().min(4000).max(768_000),
    frames: z.int().min(1),
    onsetFrame: z.int().min(0),
    reflections: z.array(reflection).min(1, 'it must hold the direct sound'),
    direct: z
      .strictObject({
        hz: rising(hz),
        leftDb: z.array(levelDb),
        rightDb: z.array(levelDb),
        timing: timing.optional(),
      })
      .superRefine(listsLike('hz')),
    diffuseFromMs: z.number().min(EARLIEST_DIFFUSE_MS),
    diffuse: z.discriminatedUnion('form', [refined, published]),
  })
  .superRefine((room, context) => {
    for (const [isFault, path, message] of conflictsOf(room))
      if (isFault) context.addIssue({ code: 'custom', path, message });
  });

type Conflict = [isFault: boolean, path: (string | number)[], message: string];

/** What is wrong only beside another value. */
function conflictsOf({
  sampleRateHz,
  frames,
  onsetFrame,
  reflections,
  direct,
  diffuseFromMs,
  diffuse,
}: Room): Conflict[] {
  const lengthMs = (1000 * (frames - onsetFrame)) / sampleRateHz;
  const tooLate = `the response ends ${Math.floor(lengthMs)} ms after its onset`;
  const tooHigh = 'bands must lie below half of "sampleRateHz"';
  const isTooHigh = (centreHz: number): boolean => centreHz >= sampleRateHz / 2;
  const first = reflections.at(0);
  const bands =
    diffuse.form === 'refined' ? Object.entries({ octaves: diffuse.octaves, thirds: diffuse.thirds }) : [];
  return [
    [frames > LONGEST_ROOM_S * sampleRateHz, ['frames'], `a response lasts ${LONGEST_ROOM_S} s at most`],
    [onsetFrame >= frames, ['onsetFrame'], 'it must be less than "frames"'],
    [
      first?.timeMs !== 0 || first.levelDb !== 0,
      ['reflections', 0],
      'the first is the direct sound, with a "timeMs" and a "levelDb" of 0',
    ],
    ...reflections.map(({ timeMs }, i): Conflict => [
      timeMs >= lengthMs,
      ['reflections', i, 'timeMs'],
      tooLate,
    ]),
    [direct.hz.some(isTooHigh), ['direct', 'hz'], tooHigh],
    [direct.timing?.hz.some(isTooHigh) ?? false, ['direct', 'timing', 'hz'], tooHigh],
    [
      direct.timing?.echo !== undefined && direct.timing.echo.sharesDb.length !== direct.timing.hz.length,
      ['direct', 'timing', 'echo', 'sharesDb'],
      'it must have an entry for each of "hz"',
    ],
    [diffuseFromMs >= lengthMs, ['diffuseFromMs'], tooLate],
    ...bands.flatMap(([name, all]) =>
      all.map((band, i): Conflict => [isTooHigh(band.hz), ['diffuse', name, i, 'hz'], tooHigh]),
    ),
  ];
}
