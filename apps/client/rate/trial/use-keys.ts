import { useEffect, useEffectEvent } from 'react';

/** By `KeyboardEvent.key`. A letter is in upper case, after `Shift+` when that is held. */
export type KeyActions = Record<string, () => void>;

export const hasModifier = (event: Pick<KeyboardEvent, 'ctrlKey' | 'metaKey' | 'altKey'>) =>
  event.ctrlKey || event.metaKey || event.altKey;

function nameOf({ key, shiftKey }: KeyboardEvent): string {
  if (!/^[a-z]$/i.test(key)) return key;
  return `${shiftKey ? 'Shift+' : ''}${key.toUpperCase()}`;
}

/** Shortcuts for the whole page. A control that has the focus keeps the keys that it uses itself. */
export function useKeys(actions: KeyActions): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.defaultPrevented || hasModifier(event)) return;
    const key = nameOf(event);
    const onButton = event.target instanceof Element && event.target.matches('button, a');
    if (!(key in actions) || (onButton && (key === ' ' || key === 'Enter'))) return;
    event.preventDefault();
    if (!event.repeat) actions[key]();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
