import { z } from 'zod';
import { InputError } from '#base';
import { isOrder, PRESET_NAMES } from './osc-forms.js';

const whole = (least: number, most: number, wanted: string) =>
  z.string().regex(/^\d+$/, wanted).transform(Number).pipe(z.number().min(least, wanted).max(most, wanted));

const optionsSchema = z
  .object({
    invert: z.enum(['yaw', 'pitch', 'yaw+pitch'], 'yaw, pitch or yaw+pitch'),
    mount: z
      .string()
      .regex(/^-?\d{1,3}(\.\d+)?$/, 'degrees, such as 90')
      .transform(Number),
    timeout: whole(0, 3_600_000, 'milliseconds up to an hour, or 0 for never'),
    preset: z.enum(PRESET_NAMES, `one of ${PRESET_NAMES.join(', ')}`),
    address: z.string().regex(/^\/[!-~]{1,200}$/, 'an OSC address, such as /head'),
    order: z.string().refine(isOrder, 'angles such as ypr, rpy or _y-p, or a quaternion such as wxyz'),
    unit: z.enum(['deg', 'rad'], 'deg or rad'),
    baud: whole(300, 4_000_000, 'a rate such as 115200'),
    station: whole(1, 4, 'a number from 1 to 4'),
    format: z.enum(['text', 'binary'], 'text or binary'),
  })
  .partial();

const COMMON = ['invert', 'mount', 'timeout'];
const optionsOfKind = {
  none: [],
  simulated: ['invert'],
  osc: ['preset', 'address', 'order', 'unit', ...COMMON],
  opentrack: COMMON,
  fastrak: ['station', 'baud', ...COMMON],
  patriot: ['station', 'baud', ...COMMON],
  razor: ['format', 'baud', ...COMMON],
};
export type Kind = keyof typeof optionsOfKind;

/** `KIND[:ARGUMENT][,OPTION=VALUE]...` */
export interface Spec {
  kind: Kind;
  argument?: string;
  options: z.output<typeof optionsSchema>;
}

const isKind = (name: string): name is Kind => Object.hasOwn(optionsOfKind, name);

function splitAt(text: string, mark: string): [string, string | undefined] {
  const at = text.indexOf(mark);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

export function parseSpec(text: string): Spec {
  const [first, ...pairs] = text.split(',');
  const [kind, argument] = splitAt(first, ':');
  if (!isKind(kind))
    throw new InputError(
      `There is no tracker "${kind}".`,
      `Choose one of ${Object.keys(optionsOfKind).join(', ')}.`,
    );
  const given = optionTexts(kind, pairs);
  const parsed = optionsSchema.safeParse(given);
  if (parsed.success) return { kind, argument, options: parsed.data };
  const [{ path, message }] = parsed.error.issues;
  const name = String(path[0]);
  throw new InputError(`The tracker's ${name} cannot be "${given[name]}".`, `Give ${message}.`);
}

function optionTexts(kind: Kind, pairs: string[]): Record<string, string> {
  const known: string[] = optionsOfKind[kind];
  const given: Record<string, string> = {};
  for (const pair of pairs) {
    const [name, value = ''] = splitAt(pair.trim(), '=');
    if (!known.includes(name))
      throw new InputError(
        `The tracker ${kind} has no option "${name}".`,
        known.length > 0 ? `It takes ${known.join(', ')}, each as NAME=VALUE.` : 'Leave it out.',
      );
    if (name in given)
      throw new InputError(
        `The tracker's ${name} is given twice.`,
        name === 'invert' ? 'Write invert=yaw+pitch for both.' : 'Give it once.',
      );
    given[name] = value;
  }
  return given;
}

export function formatSpec({ kind, argument, options }: Spec): string {
  const pairs = Object.entries(options).filter(([, value]) => value !== undefined);
  return [argument === undefined ? kind : `${kind}:${argument}`, ...pairs.map((p) => p.join('='))].join(',');
}
