import { useEffect } from 'react';

/** Keeps the screen on. Browsers offer this on https and localhost alone, and drop it when a page is hidden. */
export function useWakeLock(wanted: boolean): void {
  useEffect(() => {
    if (!wanted || !('wakeLock' in navigator)) return;
    let lock: Promise<WakeLockSentinel | null> | undefined;
    const acquire = () => {
      if (document.visibilityState === 'visible') lock = navigator.wakeLock.request().catch(() => null);
    };
    acquire();
    document.addEventListener('visibilitychange', acquire);
    return () => {
      document.removeEventListener('visibilitychange', acquire);
      void lock?.then((held) => held?.release());
    };
  }, [wanted]);
}
