import { useEffect, useRef, useState } from 'react';

/** Longer than the gap of a double tap. */
const SETTLE_MS = 600;

/** False at first, so that the second half of a double tap cannot press what has just appeared. */
export function useSettled(): boolean {
  const [settled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLE_MS);
    return () => clearTimeout(timer);
  }, []);
  return settled;
}

/** Starts a new page's keyboard and screen reader at the element that gets this ref. */
export function useInitialFocus<T extends HTMLElement>() {
  const ref = useRef<T>(null);
  useEffect(() => ref.current?.focus({ preventScroll: true }), []);
  return ref;
}
