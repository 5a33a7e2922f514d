import { MAX_DEPTH } from './bounded-yaml.js';
import { child, fault, type Located } from './located.js';
import { namedColumns } from './names.js';

export interface FactorSource {
  name: string;
  /** What `$name` stands for at each level. */
  levels: Map<string, Located>;
}

/** A level for each of some factors. */
export type Levels = Record<string, string>;

const MAX_CONDITIONS = 10_000;
const MAX_FACTORS = 64;
/** Variables that hold variables multiply as aliases do. A real stimulus has some dozen values. */
const MAX_STIMULUS_VALUES = 10_000;
const MAX_STUDY_VALUES = 5_000_000;
const CHARACTERS_A_VALUE = 100;

/** Counts the values of all the stimuli of one study. */
export interface Expansion {
  values: number;
}

export const conditionCount = (factors: FactorSource[]): number =>
  factors.reduce((product, { levels }) => product * levels.size, 1);

export function readFactors(node: Located | undefined): FactorSource[] {
  if (!(node?.value instanceof Map)) return [];
  const factors = namedColumns(node, 'factor').map(([name, levels]) => ({
    name,
    levels: readLevels(name, levels),
  }));
  if (factors.length > MAX_FACTORS)
    throw fault(node, `There are ${factors.length} factors.`, `Keep to ${MAX_FACTORS} or fewer.`);
  const count = conditionCount(factors);
  if (count > MAX_CONDITIONS) {
    throw fault(node, `The factors make ${count} conditions.`, `Keep to ${MAX_CONDITIONS} or fewer.`);
  }
  return factors;
}

function readLevels(factor: string, node: Located): Map<string, Located> {
  const remedy =
    'Write a list such as [20, 80], or name each level: { hall: hall.sofa, studio: studio.sofa }.';
  const levels = new Map<string, Located>();
  const add = (name: string, value: Located): void => {
    if (name.trim() === '') throw fault(value, `A level of "${factor}" has no name.`, remedy);
    if (levels.has(name)) throw fault(value, `"${factor}" has the level "${name}" twice.`, 'Remove one.');
    levels.set(name, value);
  };
  if (node.value instanceof Map) {
    for (const [name, each] of node.value) add(name, each.value === null ? { ...each, value: name } : each);
  } else if (Array.isArray(node.value)) {
    for (const each of node.value) add(typeof each.value === 'object' ? '' : String(each.value), each);
  }
  if (levels.size === 0) throw fault(node, `The factor "${factor}" has no levels.`, remedy);
  return levels;
}

/** Every combination of levels; the last factor changes fastest. */
export function combinations(factors: FactorSource[]): Levels[] {
  return factors.reduce<Levels[]>(
    (sofar, { name, levels }) =>
      sofar.flatMap((each) => [...levels.keys()].map((level) => ({ ...each, [name]: level }))),
    [{}],
  );
}

/**
 * Replaces each `$factor.key` in `template` by its value at `levels`. A step that starts with `$` stands for that
 * factor's level name, as in `$room.$source`. The factors that were consulted are added to `used`.
 */
export function substitute(
  template: Located,
  factors: FactorSource[],
  levels: Levels,
  used: Set<string>,
  expansion: Expansion = { values: 0 },
): Located {
  const mostValues = Math.min(MAX_STUDY_VALUES, expansion.values + MAX_STIMULUS_VALUES);
  let depth = 0;

  function factorNamed(name: string, at: Located): FactorSource {
    const factor = factors.find((each) => each.name === name);
    if (!factor) {
      const known = factors.map((each) => `$${each.name}`).join(', ');
      const remedy = known ? `Use one of: ${known}.` : 'Declare it under "factors".';
      throw fault(at, `There is no factor "${name}".`, remedy);
    }
    used.add(name);
    return factor;
  }

  /** `open` holds the variables being resolved, to catch one that leads back to itself. */
  function lookUp(variable: string, at: Located, open: string[]): Located {
    if (open.includes(variable)) throw fault(at, `${variable} refers to itself.`, 'Give it a value.');
    const inner = [...open, variable];
    const [name, ...steps] = variable.slice(1).split('.');
    let node = factorNamed(name, at).levels.get(levels[name]) ?? at;
    for (const step of steps) {
      if (isVariable(node.value)) node = visit(node, inner);
      const key = step.startsWith('$') ? levels[factorNamed(step.slice(1), at).name] : step;
      const next = child(node, key);
      if (!next) {
        const problem = `The level "${levels[name]}" of "${name}" has no "${key}", which ${variable} on line ${at.line} needs.`;
        throw fault(node, problem, 'Add it to every level of that factor.');
      }
      node = next;
    }
    return visit(node, inner);
  }

  function visit(node: Located, open: string[]): Located {
    expansion.values +=
      1 + (typeof node.value === 'string' ? Math.floor(node.value.length / CHARACTERS_A_VALUE) : 0);
    if (expansion.values > mostValues || ++depth > MAX_DEPTH) {
      const most = `${MAX_STIMULUS_VALUES} values and ${MAX_DEPTH} levels each, and ${MAX_STUDY_VALUES} values in all`;
      throw fault(
        template,
        `With their variables filled in, the stimuli are too large: the most is ${most}.`,
        'Check variables that hold other variables.',
      );
    }
    const filled = fill(node, open);
    depth--;
    return filled;
  }

  function fill(node: Located, open: string[]): Located {
    const { value } = node;
    if (Array.isArray(value)) return { ...node, value: value.map((each) => visit(each, open)) };
    if (value instanceof Map) {
      return { ...node, value: new Map([...value].map(([key, each]) => [key, visit(each, open)])) };
    }
    if (isVariable(value)) return { ...lookUp(value, node, open), keyLine: node.keyLine };
    return typeof value === 'string' ? { ...node, value: value.replace(/^\$\$/, () => '$') } : node;
  }
  return visit(template, []);
}

const isVariable = (value: Located['value']): value is `$${string}` =>
  typeof value === 'string' && /^\$[^$]/.test(value);
