import { type ReactNode, useEffect, useState } from 'react';
import { findLack } from '../../browser-station/support.js';
import type { NoticeState } from '../pages/notice.js';

/** What the pages show of a station that runs in the rating page itself. */
export interface OwnSound {
  /** Why it cannot sound now, or null. */
  notice: NoticeState | null;
  /** True when it never will, in this browser and at this address. */
  isUnfit: boolean;
  headControl: ReactNode;
}

const STARTING: OwnSound = { notice: null, isUnfit: false, headControl: null };

/** The station's code is fetched only here, so that other rating pages stay small. */
export function useOwnSound(token: string, wanted: boolean): OwnSound | null {
  const [sound, setSound] = useState(STARTING);
  const [lack] = useState(findLack);
  useEffect(() => {
    if (!wanted || lack) return;
    const closing = new AbortController();
    import('../../browser-station/in-rating-page.js')
      .then(({ soundInPage }) => closing.signal.aborted || soundInPage(token, setSound, closing.signal))
      .catch(() => setSound({ ...STARTING, notice: 'broken' }));
    return () => closing.abort();
  }, [token, wanted, lack]);
  if (!wanted) return null;
  return lack ? { ...STARTING, notice: lack, isUnfit: true } : sound;
}
