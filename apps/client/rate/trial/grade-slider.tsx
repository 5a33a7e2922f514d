import { type KeyboardEvent, type PointerEvent, useLayoutEffect, useRef } from 'react';
import { wording } from '../wording.js';
import { fractionOf, gradeAfterKey, gradeAt, type Scale } from './scale.js';
import { hasModifier } from './use-keys.js';

interface Props {
  label: string;
  scale: Scale;
  grade: number | null;
  /** The grade as a screen reader says it. */
  describe(grade: number): string;
  locked: boolean;
  /** Takes the keyboard's focus on becoming true. */
  selected: boolean;
  onGrade(grade: number): void;
  onLockedPress?: () => void;
  /** From left to right, with a mark at 0 where that lies inside the scale. */
  horizontal?: boolean;
  /** The touch has turned out to be a scroll. This was the grade before it. */
  onUndo?: (grade: number | null) => void;
}

/** A press this near the handle picks it up where it is; any other press moves it there. */
const GRIP_PX = 20;
/** A press this near the mark at 0 means 0, which a finger could not hit otherwise. A drag still reaches its neighbours. */
const ZERO_PX = 14;
const TURNED_KEYS: Record<string, string | undefined> = { ArrowRight: 'ArrowUp', ArrowLeft: 'ArrowDown' };

/** Library sliders always have a value and end at their rail. This one can be unrated, and reaches past both ends. */
export function GradeSlider({
  label,
  scale,
  grade,
  describe,
  locked,
  selected,
  onGrade,
  onLockedPress,
  horizontal = false,
  onUndo,
}: Props) {
  const root = useRef<HTMLDivElement>(null);
  const rail = useRef<HTMLDivElement>(null);
  const drag = useRef<{ pointerId: number; offset: number; before: number | null } | null>(null);
  const zero = horizontal && scale.min < 0 && scale.max > 0 ? fractionOf(scale, 0) : null;
  useLayoutEffect(() => {
    const element = root.current;
    // Someone who tabbed to the play button stays there; on the slider, a second Enter would mean "Next".
    if (!selected || element?.parentElement?.contains(document.activeElement)) return;
    element?.focus({ preventScroll: true });
    return () => element?.blur();
  }, [selected]);

  function locate({ clientX, clientY }: PointerEvent) {
    const { left, width, bottom, height } = rail.current!.getBoundingClientRect();
    return horizontal
      ? { fraction: (clientX - left) / width, length: width }
      : { fraction: (bottom - clientY) / height, length: height };
  }

  function press(event: PointerEvent) {
    if (event.button !== 0 || drag.current) return;
    if (locked) return onLockedPress?.();
    const { fraction, length } = locate(event);
    const offset = grade === null ? Infinity : fractionOf(scale, grade) - fraction;
    const gripped = fraction > 0 && fraction < 1 && Math.abs(offset) * length < GRIP_PX;
    const toZero = zero !== null && Math.abs(zero - fraction) * length < ZERO_PX ? zero - fraction : null;
    drag.current = { pointerId: event.pointerId, offset: toZero ?? (gripped ? offset : 0), before: grade };
    root.current!.setPointerCapture(event.pointerId);
    root.current!.focus({ preventScroll: true });
    move(event);
  }

  function move(event: PointerEvent) {
    if (locked || drag.current?.pointerId !== event.pointerId) return;
    const next = gradeAt(scale, locate(event).fraction + drag.current.offset);
    if (next !== grade) onGrade(next);
  }

  function release(event: PointerEvent) {
    if (drag.current?.pointerId === event.pointerId) drag.current = null;
  }

  function cancel(event: PointerEvent) {
    if (drag.current?.pointerId === event.pointerId) onUndo?.(drag.current.before);
    release(event);
  }

  function onKeyDown(event: KeyboardEvent) {
    const next = gradeAfterKey(scale, grade, (horizontal && TURNED_KEYS[event.key]) || event.key);
    if (next === undefined || hasModifier(event)) return;
    event.preventDefault();
    if (locked) onLockedPress?.();
    else onGrade(next);
  }

  const level = grade === null ? null : `${100 * fractionOf(scale, grade)}%`;
  return (
    <div
      ref={root}
      className="slider"
      role="slider"
      tabIndex={0}
      aria-label={wording.trial.grade(label)}
      aria-orientation={horizontal ? 'horizontal' : 'vertical'}
      aria-valuemin={scale.min}
      aria-valuemax={scale.max}
      aria-valuenow={grade ?? gradeAt(scale, 0.5)}
      aria-valuetext={grade === null ? wording.trial.unrated : describe(grade)}
      aria-disabled={locked}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerCancel={cancel}
      onLostPointerCapture={release}
      onKeyDown={onKeyDown}
    >
      <div ref={rail} className="rail" data-unrated={level === null}>
        {zero !== null && <div className="zero" style={{ left: `${100 * zero}%` }} />}
        {level !== null && (
          <>
            {!horizontal && <div className="fill" style={{ height: level }} />}
            <div className="handle" style={horizontal ? { left: level } : { bottom: level }} />
          </>
        )}
      </div>
    </div>
  );
}
