import { useEffect } from 'react';

/** Stops what CSS cannot: Safari's pinch zoom, and the menu of a long press. Text pages can still be zoomed. */
export function useTouchLock(): void {
  useEffect(() => {
    const events = ['gesturestart', 'contextmenu'];
    const prevent = (event: Event) => event.preventDefault();
    for (const name of events) document.addEventListener(name, prevent);
    return () => events.forEach((name) => document.removeEventListener(name, prevent));
  }, []);
}
