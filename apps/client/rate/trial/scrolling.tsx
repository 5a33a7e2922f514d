import { type ReactNode, useEffect, useRef, useState } from 'react';
import { wording } from '../wording.js';

/** A list that says so while it goes on below, since a tablet shows no scroll bar. */
export function Scrolling({ children }: { children: ReactNode }) {
  const end = useRef<HTMLDivElement>(null);
  const [more, setMore] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((seen) => setMore(!seen[seen.length - 1].isIntersecting));
    observer.observe(end.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <div className="scrolling">
      <div role="group" aria-label={wording.scales.list}>
        {children}
        <div ref={end} className="end" />
      </div>
      {more && <small aria-hidden="true">↓ {wording.scales.more}</small>}
    </div>
  );
}
