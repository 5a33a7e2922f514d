import { Button, Flex, Heading, SegmentedControl, Text } from '@radix-ui/themes';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { flushSync } from 'react-dom';
import type { Draft } from '#study/protocol';
import { Failure, Loaded, Warning } from '../components/states.js';
import { draftQuery, outlineQuery } from './api.js';
import { WithCatalogue } from './catalogue.js';
import { DiscardDialog } from './discard-dialog.js';
import { valueAt, valueOf } from './document/value.js';
import './editor.css';
import type { Catalogue } from './forms/context.js';
import { StudyForms } from './forms/study-forms.js';
import { OpenDraft } from './open-draft.js';
import { PrepareButton } from './prepare-button.js';
import { PreviewDialog } from './preview-dialog.js';
import { SaveProblem, SaveState } from './save-state.js';
import { Fault, Summary } from './summary.js';
import { type YamlHandle, YamlPane } from './yaml-pane.js';

const OUTLINE_AFTER_MS = 300;

export function EditorPage({ id }: { id: string }) {
  return (
    <Loaded query={useQuery(draftQuery(id))}>
      {(stored) => (
        <WithCatalogue>{(catalogue) => <StudyEditor stored={stored} catalogue={catalogue} />}</WithCatalogue>
      )}
    </Loaded>
  );
}

function useOutline(text: string) {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), OUTLINE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return useQuery({ ...outlineQuery(settled), placeholderData: keepPreviousData });
}

function StudyEditor({ stored, catalogue }: { stored: Draft; catalogue: Catalogue }) {
  const [draft] = useState(() => OpenDraft.of(stored));
  const state = useSyncExternalStore(draft.subscribe, () => draft.state);
  const { data: outline, error } = useOutline(state.text);
  const yaml = useRef<YamlHandle>(null);
  /** Of a window that is too narrow for both. */
  const [side, setSide] = useState('forms');
  const title = valueAt(valueOf(state.text), ['title']);
  const warnings = outline?.study?.warnings ?? [];
  function goTo(line: number) {
    flushSync(() => setSide('yaml'));
    yaml.current?.goTo(line);
  }
  return (
    <>
      <Flex align="center" gapX="3" wrap="wrap">
        <Heading className="wrapping">{typeof title === 'string' && title.trim() ? title : 'Draft'}</Heading>
        <SaveState {...state} />
      </Flex>
      {stored.study?.frozen && (
        <Warning>
          The study that this draft changes has had a session, and stays as it is. Preparing makes a further
          study.
        </Warning>
      )}
      <SaveProblem draft={draft} {...state} />
      <Flex align="center" gap="3" wrap="wrap" justify="end" className="editor-bar">
        <Summary outline={outline} />
        <PreviewDialog study={outline?.study} />
        <PrepareButton draft={draft} runningJobId={stored.jobId} onLine={goTo} />
      </Flex>
      <SegmentedControl.Root aria-label="Side" className="editor-switch" value={side} onValueChange={setSide}>
        <SegmentedControl.Item value="forms">Forms</SegmentedControl.Item>
        <SegmentedControl.Item value="yaml">Study file</SegmentedControl.Item>
      </SegmentedControl.Root>
      <div className="editor" data-side={side}>
        <Flex direction="column" gap="3" minWidth="0" className="forms-side">
          <StudyForms
            draft={draft}
            text={state.text}
            catalogue={catalogue}
            defaultTexts={outline?.study?.texts}
          />
        </Flex>
        <Flex direction="column" gap="2" minWidth="0" className="yaml-side">
          <Flex align="center" gap="2" height="40px" flexShrink="0">
            <Text size="2" weight="medium" mr="auto">
              Study file (YAML)
            </Text>
            <Button size="1" variant="soft" color="gray" onClick={() => yaml.current?.undo()}>
              Undo
            </Button>
            <Button size="1" variant="soft" color="gray" asChild>
              <a
                download="study.yaml"
                href={`data:application/yaml;charset=utf-8,${encodeURIComponent(state.text.replace(/\p{Cs}/gu, ''))}`}
              >
                Download
              </a>
            </Button>
            <DiscardDialog draft={draft} studyId={stored.study?.id} />
          </Flex>
          <YamlPane ref={yaml} text={state.text} onText={draft.type} fault={outline?.fault} />
        </Flex>
      </div>
      <div className="editor-notes">
        {outline?.fault && <Fault {...outline.fault} onLine={goTo} />}
        <Failure error={error} />
        {warnings.length > 0 && (
          <Warning>
            {warnings[0]}
            {warnings.length > 1 && ` (And ${warnings.length - 1} more.)`}
          </Warning>
        )}
      </div>
    </>
  );
}
