import { z } from 'zod';

const axisSchema = z.object({
  /** With its unit: "Frequency (Hz)". */
  label: z.string(),
  logarithmic: z.boolean().optional(),
  range: z.tuple([z.number(), z.number()]).optional(),
  /** Values that an axis without a range reaches, whatever the data. */
  includes: z.array(z.number()).optional(),
  ticks: z.array(z.number()).optional(),
});

const plotSchema = z.object({
  caption: z.string(),
  x: axisSchema,
  y: axisSchema,
  series: z.array(
    z.object({
      label: z.string(),
      style: z.enum(['line', 'dashed', 'dots', 'line-dots']).optional(),
      x: z.array(z.number()),
      /** Null leaves a gap. */
      y: z.array(z.number().nullable()),
    }),
  ),
  /** A shaded range of y, such as the just noticeable difference. */
  band: z.object({ label: z.string(), low: z.number(), high: z.number() }).optional(),
});
export type FigurePlot = z.infer<typeof plotSchema>;

const tableSchema = z.object({
  caption: z.string(),
  columns: z.array(z.string()),
  /** Cells as they are printed. */
  rows: z.array(z.array(z.string())),
  /** The indices of columns that hold words, as the first always does. */
  textColumns: z.array(z.number()).optional(),
});
export type FigureTable = z.infer<typeof tableSchema>;

export const isTextColumn = ({ textColumns = [] }: FigureTable, index: number): boolean =>
  index === 0 || textColumns.includes(index);

/** What an operation found: `values` for scripts, the rest for people. */
export const figuresSchema = z.object({
  kind: z.literal('figures'),
  title: z.string(),
  values: z.record(z.string(), z.unknown()),
  tables: z.array(tableSchema),
  plots: z.array(plotSchema),
  notes: z.array(z.string()),
});
export type Figures = z.infer<typeof figuresSchema>;
