import type { TrialStep } from '#study/protocol';
import type { KeyHint } from '../methods/method.js';
import { wording } from '../wording.js';

export function KeyLegend({ step, methodKeys }: { step: TrialStep; methodKeys: KeyHint[] }) {
  const hints = [...methodKeys];
  if (step.interruptible) hints.push({ keys: [wording.keys.names.space], action: wording.keys.stop });
  if (step.looping) hints.push({ keys: [wording.keys.names.shift('L')], action: wording.keys.loop });
  if (step.calibration) hints.push({ keys: [wording.keys.names.shift('C')], action: wording.keys.calibrate });
  hints.push({ keys: [wording.keys.names.enter], action: wording.keys.next });
  return (
    <ul className="keys" aria-label={wording.keys.title}>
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
