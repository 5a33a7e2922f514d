import { useEffect, useEffectEvent } from 'react';

/** Hands over a secret from the address's hash, on loading and later, and keeps it out of the history. */
export function useHashSecret(prefix: string, onSecret: (secret: string) => void): void {
  const take = useEffectEvent(() => {
    if (!location.hash.startsWith(`#${prefix}`)) return;
    const secret = decode(location.hash.slice(prefix.length + 1));
    history.replaceState(null, '', location.pathname + location.search);
    onSecret(secret);
  });
  useEffect(() => {
    const listener = () => take();
    listener();
    addEventListener('hashchange', listener);
    return () => removeEventListener('hashchange', listener);
  }, []);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
