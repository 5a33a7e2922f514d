export interface Scale {
  min: number;
  max: number;
  decimals: number;
  /** What Page Up and Page Down add. */
  largeStep: number;
}

/** 0 at the bottom of the scale, 1 at its top. */
export const fractionOf = ({ min, max }: Scale, grade: number): number => (grade - min) / (max - min);

function nearestGrade({ min, max, decimals }: Scale, value: number): number {
  // Adding 0 turns -0 into 0.
  return Number(Math.min(max, Math.max(min, value)).toFixed(decimals)) + 0;
}

export const gradeAt = (scale: Scale, fraction: number): number =>
  nearestGrade(scale, scale.min + fraction * (scale.max - scale.min));

/** The grade after a key of the ARIA slider pattern, or undefined. An unrated slider starts from the middle. */
export function gradeAfterKey(scale: Scale, grade: number | null, key: string): number | undefined {
  const step = 10 ** -scale.decimals;
  const changes: Record<string, number | undefined> = {
    ArrowUp: step,
    ArrowDown: -step,
    PageUp: scale.largeStep,
    PageDown: -scale.largeStep,
    End: Infinity,
    Home: -Infinity,
  };
  const change = changes[key];
  return change === undefined ? undefined : nearestGrade(scale, (grade ?? gradeAt(scale, 0.5)) + change);
}
