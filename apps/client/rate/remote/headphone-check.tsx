import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { Button } from '../pages/button.js';
import { Icon } from '../pages/icon.js';
import { MessagePage } from '../pages/message-page.js';
import { useInitialFocus } from '../pages/use-arrival.js';
import { wording } from '../wording.js';
import './remote.css';
import { drawSides, type Heard, verdictOf } from './sides.js';
import { useBurst } from './use-burst.js';

const CHOICES: Heard[] = ['left', 'both', 'right'];

export function HeadphoneCheck({ onPassed }: { onPassed(): void }) {
  const words = wording.headphones;
  const [played, setPlayed] = useState(() => drawSides());
  const [heard, setHeard] = useState<Heard[]>([]);
  const play = useMutation({ mutationFn: useBurst(), networkMode: 'always' });
  const text = useInitialFocus<HTMLElement>();

  function answer(side: Heard) {
    const all = [...heard, side];
    play.reset();
    setHeard(all);
    if (all.length < played.length) play.mutate(played[all.length]);
    else if (verdictOf(played, all) === 'passed') onPassed();
  }
  function again() {
    setPlayed(drawSides());
    setHeard([]);
  }

  if (heard.length === played.length)
    return (
      <MessagePage title={words.title} text={words[verdictOf(played, heard)]}>
        <Button className="primary" onPress={again}>
          {wording.remote.retry}
        </Button>
      </MessagePage>
    );
  return (
    <main className="page">
      <div className="card headphones">
        <article ref={text} className="prose" tabIndex={0} aria-label={words.title}>
          <h1>{words.title}</h1>
          <p>{words.help}</p>
        </article>
        {play.isError && (
          <p role="alert" className="warning">
            {wording.states.broken.title}
          </p>
        )}
        <div className="actions">
          <p role="status" className="muted">
            {words.progress(heard.length + 1, played.length)}
          </p>
          <Button
            className="primary"
            locked={play.isPending}
            onPress={() => play.mutate(played[heard.length])}
          >
            <Icon name="play" />
            {words.play}
          </Button>
        </div>
        <div role="group" aria-label={words.question} className="sides">
          {CHOICES.map((side) => (
            <Button key={side} locked={!play.isSuccess} onPress={() => answer(side)}>
              {words.sides[side]}
            </Button>
          ))}
        </div>
      </div>
    </main>
  );
}
