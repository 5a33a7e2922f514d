import { type KeyboardEvent, type PointerEvent, useRef, useSyncExternalStore } from 'react';
import { Button } from '../../rate/pages/button.js';
import { hasModifier } from '../../rate/trial/use-keys.js';
import { wording } from '../../rate/wording.js';
import type { BrowserStation } from '../browser-station.js';
import './head.css';

const DEG_PER_PIXEL = 1;
const KEY_STEPS_DEG: Record<string, number> = { ArrowLeft: 5, ArrowRight: -5, PageUp: 30, PageDown: -30 };

/** A head seen from above, with its nose up at the front. Dragging to the left turns it to the left. */
export function HeadControl({ station }: { station: Pick<BrowserStation, 'head' | 'subscribe'> }) {
  const { head } = station;
  const { yawDeg, kind, sensors } = useSyncExternalStore(station.subscribe, () => head.state);
  const grip = useRef<{ pointerId: number; x: number; yawDeg: number } | null>(null);
  const bySensors = kind === 'sensors';
  const wholeDeg = Math.round(yawDeg);

  function onPointerDown({ currentTarget, pointerId, clientX }: PointerEvent) {
    currentTarget.setPointerCapture(pointerId);
    grip.current = { pointerId, x: clientX, yawDeg };
  }
  function onPointerMove({ pointerId, clientX }: PointerEvent) {
    if (grip.current?.pointerId === pointerId)
      head.turnTo(Math.round(grip.current.yawDeg + DEG_PER_PIXEL * (grip.current.x - clientX)));
  }
  function onKeyDown(event: KeyboardEvent) {
    const stepDeg = event.key === 'Home' ? -yawDeg : KEY_STEPS_DEG[event.key];
    if (stepDeg === undefined || hasModifier(event)) return;
    event.preventDefault();
    head.turnTo(yawDeg + stepDeg);
  }

  return (
    <div className="head-control">
      <div
        className="head"
        role="slider"
        tabIndex={0}
        aria-label={wording.head.label}
        aria-readonly={bySensors}
        aria-valuemin={-180}
        aria-valuemax={180}
        // A slider's value grows to the right.
        aria-valuenow={-wholeDeg}
        aria-valuetext={wording.head.direction(wholeDeg)}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => (grip.current = null)}
        onKeyDown={onKeyDown}
      >
        <HeadFigure yawDeg={yawDeg} />
        <small>{wholeDeg === 0 && !bySensors ? wording.head.hint : wording.head.direction(wholeDeg)}</small>
      </div>
      {sensors !== 'absent' && (
        <Button
          aria-pressed={bySensors}
          onPress={() => (bySensors ? head.followDrag() : void head.followSensors())}
        >
          <span>
            {wording.head.sensors}
            <small>
              {sensors === 'refused' ? wording.head.refused : bySensors ? wording.head.on : wording.head.off}
            </small>
          </span>
        </Button>
      )}
    </div>
  );
}

function HeadFigure({ yawDeg }: { yawDeg: number }) {
  return (
    <svg viewBox="-44 -20 88 40" aria-hidden="true">
      <path className="head-arrows" d="M-29-5l-5 5 5 5M29-5l5 5-5 5" />
      <g transform={`rotate(${-yawDeg})`}>
        <path d="M-4-11.5L0-18.5l4 7" />
        <rect className="head-ears" x="-15" y="-4.5" width="30" height="9" rx="3" />
        <ellipse rx="11.5" ry="13" />
      </g>
    </svg>
  );
}
