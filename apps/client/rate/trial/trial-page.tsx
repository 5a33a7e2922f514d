import { useEffect, useState } from 'react';
import type { Playback, TabletReply, TrialStep } from '#study/protocol';
import { methodOf } from '../methods/index.js';
import { Button } from '../pages/button.js';
import { Icon } from '../pages/icon.js';
import { Notice } from '../pages/notice.js';
import { StudyText } from '../pages/study-text.js';
import { useInitialFocus, useSettled } from '../pages/use-arrival.js';
import { type Connection, problemOf } from '../session/use-connection.js';
import type { OwnSound } from '../session/use-own-sound.js';
import { waitingFor } from '../session/waiting-for.js';
import { wording } from '../wording.js';
import { KeyLegend } from './key-legend.js';
import { LoopControl } from './loop-control.js';
import { useAnswer } from './use-answer.js';
import { useKeys } from './use-keys.js';
import { usePlayer } from './use-player.js';
import { useTouchLock } from './use-touch-lock.js';

interface Props {
  position: number;
  step: TrialStep;
  playback: Playback;
  connection: Connection;
  /** Null unless this page makes the sound itself. */
  ownSound: OwnSound | null;
}

const MESSAGE_MS = 4000;

export function TrialPage({ position, step, playback, connection, ownSound }: Props) {
  const method = methodOf(step.page);
  const [message, say] = useMessage();
  const onReply = (reply: TabletReply | null) => say(problemOf(reply));
  const answer = useAnswer(connection, position, method.initialGrades(step), onReply);
  const settled = useSettled();
  const waiting = waitingFor(playback, connection.connected, ownSound);
  const headControl = step.calibration ? ownSound?.headControl : null;
  const listening = playback.state === 'opening' || (!step.interruptible && playback.playing !== null);
  const locked = waiting !== null || listening || answer.submitted;
  const player = usePlayer({ connection, position, step, playback, locked, onReply });

  const unheard = step.buttons.filter((_, button) => !playback.heard[button]);
  const missing =
    unheard.length > 0 ? wording.trial.listenFirst(unheard) : method.missing(step, answer.grades);
  const canSubmit = settled && missing === null && !listening && !answer.submitted;
  const saving = answer.delayed ? wording.trial.notSavedYet : wording.trial.saving;

  async function calibrate() {
    if (!locked) say(problemOf(await connection.send('calibrate', {})) ?? wording.trial.calibrated);
  }
  useTouchLock();
  useKeys({
    ' ': player.stop,
    Enter: () => canSubmit && answer.submit(),
    ...(step.looping && { 'Shift+L': () => player.setLoop(!player.looping, player.range) }),
    ...(step.calibration && { 'Shift+C': calibrate }),
  });

  const listeningHint = playback.state === 'opening' ? wording.trial.opening : wording.trial.playsToEnd;
  return (
    // A tap leaves the focus alone, so that Space and Enter stay shortcuts and do not press that button again.
    <main className="trial" onMouseDown={(event) => event.preventDefault()}>
      <TrialHeader step={step} silent={playback.silent} />
      <p className="message" role="status" data-fresh={message !== null}>
        {message ?? (listening ? listeningHint : method.hint())}
      </p>
      <div className="stage" data-settled={settled}>
        <method.Board
          step={step}
          player={player}
          grades={answer.grades}
          onGrades={answer.setGrades}
          say={say}
        />
        {waiting && <Notice state={waiting} />}
      </div>
      <footer className="controls" data-head={Boolean(headControl)}>
        {step.looping && (
          <LoopControl player={player} durationS={step.durationS} minimumS={step.looping.minimumS} />
        )}
        {step.interruptible && (
          <Button locked={locked} aria-keyshortcuts="Space" onPress={player.stop}>
            <Icon name="stop" />
            {wording.trial.stop}
          </Button>
        )}
        {headControl}
        {step.calibration && (
          <div className="explained">
            <Button locked={locked} aria-keyshortcuts="Shift+C" aria-describedby="front" onPress={calibrate}>
              <Icon name="front" />
              {wording.trial.calibrate}
            </Button>
            <small id="front">{wording.trial.calibrateHint}</small>
          </div>
        )}
        <div className="explained next">
          <Button
            className="primary"
            locked={!canSubmit}
            aria-keyshortcuts="Enter"
            aria-describedby="missing"
            onPress={answer.submit}
          >
            {wording.trial.next}
          </Button>
          <small id="missing">{answer.submitted ? saving : missing}</small>
        </div>
      </footer>
      <KeyLegend step={step} methodKeys={method.keys(step)} />
    </main>
  );
}

function TrialHeader({ step, silent }: { step: TrialStep; silent: boolean }) {
  const heading = useInitialFocus<HTMLHeadingElement>();
  return (
    <header>
      <div className="progress">
        <span id="progress">
          {step.countIsMost
            ? wording.trial.progressUpTo(step.number, step.count)
            : wording.trial.progress(step.training, step.number, step.count)}
        </span>
        <progress aria-labelledby="progress" value={step.number - 1} max={step.count} />
        {silent && (
          <span role="alert" className="warning">
            {wording.trial.silent}
          </span>
        )}
      </div>
      <h1 ref={heading} tabIndex={-1} aria-describedby="progress">
        {step.question}
      </h1>
      {step.text && (
        <section className="prose own-text" tabIndex={0} aria-label={wording.steps.instructions.title}>
          <StudyText markdown={step.text} />
        </section>
      )}
    </header>
  );
}

/** A line of feedback that goes away by itself. */
function useMessage(): [string | null, (text: string | null) => void] {
  const [message, setMessage] = useState<{ text: string | null }>({ text: null });
  useEffect(() => {
    if (message.text === null) return;
    const timer = setTimeout(() => setMessage({ text: null }), MESSAGE_MS);
    return () => clearTimeout(timer);
  }, [message]);
  return [message.text, (text) => setMessage({ text })];
}
