import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { flushSync } from 'react-dom';
import type { PageStep, Question } from '#study/protocol';
import { answerFault } from '#study/tablet';
import { QuestionField } from '../questions/question-field.js';
import { useAnswers } from '../questions/use-answers.js';
import { type Connection, problemOf } from '../session/use-connection.js';
import { wording } from '../wording.js';
import { Button } from './button.js';
import { Notice } from './notice.js';
import { TitledText } from './study-text.js';
import { useInitialFocus, useSettled } from './use-arrival.js';

interface Props {
  position: number;
  step: PageStep;
  connection: Connection;
}

/** One of the study's own pages: a text, and any questions. */
export function StudyPage({ position, step, connection }: Props) {
  const { questions } = step;
  const title = questions.length > 0 ? wording.page.questions : wording.page.text;
  const content = useInitialFocus<HTMLElement>();
  const settled = useSettled();
  const { entries, answers, enter } = useAnswers(connection.token, position, questions);
  const [showsFaults, setShowsFaults] = useState(false);
  const faultOf = (question: Question) => answerFault(question, answers[question.name]);
  const respond = useMutation({
    mutationFn: async () => problemOf(await connection.send('respond', { position, answers })),
  });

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
          <TitledText title={title} markdown={step.text} />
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
        {respond.data && (
          <p role="alert" className="warning">
            {respond.data}
          </p>
        )}
        <div className="actions">
          <Button
            className="primary"
            locked={!settled || !connection.connected || respond.isPending}
            onPress={goOn}
          >
            {wording.page.action}
          </Button>
        </div>
      </div>
      {!connection.connected && <Notice state="lost" />}
    </main>
  );
}
