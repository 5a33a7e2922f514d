import { Button, Dialog, Flex, SegmentedControl } from '@radix-ui/themes';
import { useEffect, useRef, useState } from 'react';
import type { Outline, StepView } from '#study/protocol';
import { type FromPreview, PREVIEW_QUERY, type ToPreview } from '../../shared/preview.js';
import { Choice } from '../library/fields/controls.js';

type Study = NonNullable<Outline['study']>;

const SIZES = { landscape: { width: 1024, height: 768 }, portrait: { width: 768, height: 1024 } };
type Orientation = keyof typeof SIZES;
const STEP_NAMES: Record<string, string | undefined> = {
  consent: 'Consent',
  instructions: 'Instructions',
  'test-start': 'Start of the test',
  break: 'Break',
  page: 'Page',
  end: 'End',
};

const nameOf = (step: StepView) =>
  step.kind === 'trial' ? `${step.training ? 'Training' : 'Trial'} ${step.number}` : STEP_NAMES[step.kind];

export function PreviewDialog({ study }: { study: Study | undefined }) {
  const [open, setOpen] = useState(false);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger>
        <Button variant="soft" disabled={!study}>
          Preview the tablet
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="900px">
        {study && <Preview study={study} onClose={() => setOpen(false)} />}
      </Dialog.Content>
    </Dialog.Root>
  );
}

function Preview({ study: { steps, language }, onClose }: { study: Study; onClose(): void }) {
  const [wanted, setPosition] = useState(() => steps.findIndex(({ kind }) => kind === 'trial'));
  const [orientation, setOrientation] = useState<Orientation>('landscape');
  const position = wanted % steps.length;
  return (
    <Flex direction="column" gap="3">
      <Flex align="center" gap="3" wrap="wrap">
        <Dialog.Title mb="0" mr="auto">
          Preview
        </Dialog.Title>
        <Flex width="190px">
          <Choice
            id="preview-step"
            {...{ 'aria-label': 'Step' }}
            choices={steps.map((step, i) => ({ label: `${i + 1}. ${nameOf(step)}`, value: i }))}
            value={position}
            onValue={setPosition}
          />
        </Flex>
        <SegmentedControl.Root
          aria-label="Orientation"
          value={orientation}
          onValueChange={(value) => setOrientation(value as Orientation)}
        >
          <SegmentedControl.Item value="landscape">Landscape</SegmentedControl.Item>
          <SegmentedControl.Item value="portrait">Portrait</SegmentedControl.Item>
        </SegmentedControl.Root>
        <Dialog.Close>
          <Button variant="soft" color="gray">
            Close
          </Button>
        </Dialog.Close>
      </Flex>
      <Dialog.Description size="2" color="gray">
        The participant’s pages, without sound. Nothing is stored, and steps that look alike come once.
      </Dialog.Description>
      <Tablet
        shown={{ position, step: steps[position], language }}
        size={SIZES[orientation]}
        onNext={() => setPosition(position + 1)}
        onClose={onClose}
      />
    </Flex>
  );
}

interface TabletProps {
  shown: ToPreview;
  size: { width: number; height: number };
  onNext(): void;
  onClose(): void;
}

/** The rating page itself, at a tablet's size and scaled down to fit. */
function Tablet({ shown, size, onNext, onClose }: TabletProps) {
  const frame = useRef<HTMLIFrameElement>(null);
  const room = useRef<HTMLDivElement>(null);
  const [scale, setScale] = useState(0.5);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setScale(Math.min(contentRect.width / size.width, contentRect.height / size.height)),
    );
    if (room.current) observer.observe(room.current);
    return () => observer.disconnect();
  }, [size]);
  useEffect(() => {
    const show = () => frame.current?.contentWindow?.postMessage(shown, location.origin);
    const answers = { ready: show, next: onNext, close: onClose };
    function onMessage({ source, data }: MessageEvent<FromPreview>) {
      if (source === frame.current?.contentWindow) answers[data]();
    }
    show();
    addEventListener('message', onMessage);
    return () => removeEventListener('message', onMessage);
  });
  return (
    <div ref={room} className="tablet-room">
      <iframe
        ref={frame}
        title="The tablet"
        src={`/rate${PREVIEW_QUERY}`}
        style={{ ...size, transform: `translateX(-50%) scale(${scale})` }}
      />
    </div>
  );
}
