import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { flushSync } from 'react-dom';
import type { PageStep, Playback, Question, TabletReply } from '#study/protocol';
import { answerFault } from '#study/tablet';
import { QuestionField } from '../questions/question-field.js';
import { useAnswers } from '../questions/use-answers.js';
import { type Connection, problemOf } from '../session/use-connection.js';
import type { OwnSound } from '../session/use-own-sound.js';
import { waitingFor } from '../session/waiting-for.js';
import { wording } from '../wording.js';
import { Button } from './button.js';
import { Countdown, useCountdown } from './countdown.js';
import { Notice } from './notice.js';
import { TitledText } from './study-text.js';
import { useInitialFocus, useSettled } from './use-arrival.js';
import { VolumeButton } from './volume-button.js';

interface Props {
  position: number;
  step: PageStep;
  playback: Playback;
  connection: Connection;
  ownSound: OwnSound | null;
}

/** One of the study's own pages: a text, with any questions or a sound to set the volume by. */
export function StudyPage({ position, step, playback, connection, ownSound }: Props) {
  const { questions, volume } = step;
  const title = volume
    ? wording.volume.title
    : questions.length > 0
      ? wording.page.questions
      : wording.page.text;
  const content = useInitialFocus<HTMLElement>();
  const settled = useSettled();
  const { entries, answers, enter } = useAnswers(connection.token, position, questions);
  const [showsFaults, setShowsFaults] = useState(false);
  const faultOf = (question: Question) => answerFault(question, answers[question.name]);
  const [problem, setProblem] = useState<string | null>(null);
  const onReply = (reply: TabletReply | null) => setProblem(problemOf(reply));
  const respond = useMutation({
    mutationFn: () => connection.send('respond', { position, answers }),
    onSuccess: onReply,
  });
  const leftS = useCountdown(step.waitS);
  const unheard = playback.heard.includes(false);
  const locked = !settled || !connection.connected || respond.isPending || leftS > 0 || unheard;
  const waiting =
    volume || !connection.connected ? waitingFor(playback, connection.connected, ownSound) : null;

  function goOn() {
    if (!questions.some(faultOf)) return respond.mutate();
    flushSync(() => setShowsFaults(true));
    const faulty = content.current?.querySelector('[data-fault=true]');
    faulty?.querySelector<HTMLElement>('input, textarea')?.focus();
    faulty?.scrollIntoView({ block: 'nearest' });
  }

  return (
    <main className="page">
      <div className="card">
        <article ref={content} className="prose" tabIndex={0} aria-label={title}>
          <TitledText title={title} markdown={step.text || (volume ? wording.volume.help : '')} />
          {questions.map((question) => (
            <QuestionField
              key={question.name}
              question={question}
              answer={entries[question.name]}
              fault={showsFaults ? faultOf(question) : null}
              onAnswer={(entry) => enter(question.name, entry)}
            />
          ))}
        </article>
        {problem && (
          <p role="alert" className="warning">
            {problem}
          </p>
        )}
        <div className="actions">
          <Countdown leftS={leftS} />
          {volume && (
            <VolumeButton position={position} playback={playback} connection={connection} onReply={onReply} />
          )}
          <Button className="primary" locked={locked} onPress={goOn}>
            <span>
              {wording.page.action}
              {unheard && <small>{wording.volume.listenFirst}</small>}
            </span>
          </Button>
        </div>
      </div>
      {waiting && <Notice state={waiting} />}
    </main>
  );
}
