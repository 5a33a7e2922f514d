import { Button } from '@radix-ui/themes';
import { Labelled } from '../../library/fields/controls.js';
import type { Editor } from '../document/editor.js';
import { freeName, keysOf, type Path } from '../document/value.js';
import { useStudy } from './context.js';
import { AddButton, NamedGroups, Section } from './layout.js';
import { StimulusField } from './stimulus-field.js';
import { ValueField } from './value-field.js';

export function StimuliForm() {
  const { part, variables } = useStudy();
  if (variables === null) return <ListedTrials path={[...part, 'trials']} />;
  return (
    <>
      <Reference holder={part} />
      <Section
        title="Condition"
        help="What is graded. A name with $ stands for each level of that factor in turn."
      >
        <StimulusField path={[...part, 'condition']} />
      </Section>
    </>
  );
}

function Reference({ holder }: { holder: Path }) {
  const { read, edit } = useStudy();
  const path = [...holder, 'reference'];
  return (
    <Section
      title="Reference"
      help="What the conditions are compared with. Through a dataset, a signal follows the head."
    >
      <StimulusField path={path} />
      {read(path) !== undefined && (
        <Button
          variant="ghost"
          color="gray"
          size="1"
          m="0"
          className="adding"
          onClick={() => edit((editor) => editor.remove(path))}
        >
          Remove the reference
        </Button>
      )}
    </Section>
  );
}

/** A copy of the last entry, for the user to change. */
export function addAnother(editor: Editor, path: Path, stem: string): void {
  const names = keysOf(editor.read(path));
  editor.set([...path, freeName(stem, names)], editor.read([...path, names.at(-1) ?? '']) ?? null);
}

function ListedTrials({ path }: { path: Path }) {
  return (
    <Section title="Trials" help="Each has its own reference and conditions.">
      <NamedGroups path={path} noun="Trial">
        {(trial) => (
          <>
            <Labelled label="Question" help="In place of the study’s.">
              {(ids) => (
                <ValueField {...ids} path={[...trial, 'question']} typing="text" keptDepth={trial.length} />
              )}
            </Labelled>
            <Reference holder={trial} />
            <NamedGroups path={[...trial, 'conditions']} noun="Condition">
              {(condition) => <StimulusField path={condition} />}
            </NamedGroups>
            <AddButton onAdd={(editor) => addAnother(editor, [...trial, 'conditions'], 'condition')}>
              Add a condition
            </AddButton>
          </>
        )}
      </NamedGroups>
      <AddButton onAdd={(editor) => addAnother(editor, path, 'trial')}>Add a trial</AddButton>
    </Section>
  );
}
