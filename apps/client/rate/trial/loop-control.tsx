import { Slider } from 'radix-ui';
import { useState } from 'react';
import type { Loop } from '#study/protocol';
import { Button } from '../pages/button.js';
import { Icon } from '../pages/icon.js';
import { wording } from '../wording.js';
import type { Player } from './use-player.js';

const STEPS_PER_S = 10;

interface Props {
  player: Player;
  durationS: number;
  minimumS: number;
}

export function LoopControl({ player, durationS, minimumS }: Props) {
  // Every change restarts the sound, so a drag takes effect when the finger lifts.
  const [dragged, setDragged] = useState<Loop | null>(null);
  const { startS, endS } = dragged ?? player.range;
  const lastStep = Math.max(1, Math.floor(durationS * STEPS_PER_S));
  const minimumSteps = Math.max(1, Math.ceil(minimumS * STEPS_PER_S));
  const toStep = (timeS: number) => Math.min(lastStep, Math.round(timeS * STEPS_PER_S));
  const toLoop = ([start, end]: number[]): Loop => ({
    startS: start / STEPS_PER_S,
    endS: end === lastStep ? durationS : end / STEPS_PER_S,
  });

  return (
    <div className="loop" data-on={player.looping}>
      <Button
        locked={player.locked}
        aria-pressed={player.looping}
        aria-keyshortcuts="Shift+L"
        onPress={() => player.setLoop(!player.looping, player.range)}
      >
        <Icon name="loop" />
        {wording.trial.loop}
      </Button>
      <div className="loop-slider">
        <Slider.Root
          className="loop-range"
          max={lastStep}
          minStepsBetweenThumbs={minimumSteps}
          value={[toStep(startS), toStep(endS)]}
          disabled={player.locked || lastStep <= minimumSteps}
          onPointerDown={() => setDragged(player.range)}
          onLostPointerCapture={() => setDragged(null)}
          onValueChange={(steps) => setDragged((last) => last && toLoop(steps))}
          onValueCommit={(steps) => player.setLoop(true, toLoop(steps))}
        >
          <Slider.Track className="loop-track">
            <Slider.Range className="loop-span" />
          </Slider.Track>
          <Slider.Thumb
            className="loop-thumb"
            aria-label={wording.trial.loopStart}
            aria-valuetext={wording.trial.seconds(startS)}
          />
          <Slider.Thumb
            className="loop-thumb"
            aria-label={wording.trial.loopEnd}
            aria-valuetext={wording.trial.seconds(endS)}
          />
        </Slider.Root>
        <span className="loop-times" aria-hidden="true">
          {wording.trial.seconds(startS)} – {wording.trial.seconds(endS)}
        </span>
      </div>
    </div>
  );
}
