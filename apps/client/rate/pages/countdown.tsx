import { useEffect, useState } from 'react';
import { wording } from '../wording.js';

/** Counts down from what the server last said, so the tablet's own clock may be wrong. */
export function useCountdown(waitS = 0): number {
  const [leftS, setLeftS] = useState(Math.ceil(waitS));
  useEffect(() => {
    const endMs = Date.now() + 1000 * waitS;
    const timer = setInterval(() => {
      setLeftS(Math.max(0, Math.ceil((endMs - Date.now()) / 1000)));
      if (Date.now() >= endMs) clearInterval(timer);
    }, 250);
    return () => clearInterval(timer);
  }, [waitS]);
  return leftS;
}

export function Countdown({ leftS }: { leftS: number }) {
  if (leftS === 0) return null;
  return (
    <p role="timer" className="countdown">
      {wording.wait(`${Math.floor(leftS / 60)}:${String(leftS % 60).padStart(2, '0')}`)}
    </p>
  );
}
