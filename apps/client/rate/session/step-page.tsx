import type { TabletView } from '#study/protocol';
import { StudyPage } from '../pages/study-page.js';
import { TextPage } from '../pages/text-page.js';
import { TrialPage } from '../trial/trial-page.js';
import type { Connection } from './use-connection.js';
import type { OwnSound } from './use-own-sound.js';

interface Props {
  view: Pick<TabletView, 'position' | 'step' | 'playback'>;
  connection: Connection;
  ownSound: OwnSound | null;
  onDone?(): void;
}

export function StepPage({ view: { position, step, playback }, connection, ownSound, onDone }: Props) {
  const common = { position, connection };
  if (step.kind === 'page')
    return <StudyPage key={position} {...common} step={step} playback={playback} ownSound={ownSound} />;
  return step.kind === 'trial' ? (
    <TrialPage key={position} {...common} step={step} playback={playback} ownSound={ownSound} />
  ) : (
    <TextPage key={`${position} ${step.kind}`} {...common} step={step} onDone={onDone} />
  );
}
