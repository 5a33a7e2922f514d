import type { TrialStep } from '#study/protocol';
import type { KeyHint } from '../methods/method.js';
import { wording } from '../wording.js';

const words = wording.keys;

export function KeyLegend({ step, methodKeys }: { step: TrialStep; methodKeys: KeyHint[] }) {
  const hints = [...methodKeys];
  if (step.interruptible) hints.push({ keys: [words.names.space], action: words.stop });
  if (step.looping) hints.push({ keys: [words.names.shift('L')], action: words.loop });
  if (step.calibration) hints.push({ keys: [words.names.shift('C')], action: words.calibrate });
  hints.push({ keys: [words.names.enter], action: words.next });
  return (
    <ul className="keys" aria-label={words.title}>
      {hints.map(({ keys, action }) => (
        <li key={action}>
          {keys.map((key) => (
            <kbd key={key}>{key}</kbd>
          ))}{' '}
          {action}
        </li>
      ))}
    </ul>
  );
}
