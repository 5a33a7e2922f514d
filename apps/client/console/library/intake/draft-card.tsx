import { Button, Card, Flex, Grid, TextField } from '@radix-ui/themes';
import { FURTHER_FILE, type LibraryKind } from '#study/protocol';
import { Form } from '../../components/form.js';
import { Failure } from '../../components/states.js';
import { CreditFields, Labelled } from '../fields/controls.js';
import { KindField, OptionFields } from '../fields/reading-fields.js';
import { propertiesOf } from '../fields/schema.js';
import { JobProgress } from '../jobs/job-progress.js';
import { type Draft, intake } from './intake.js';

interface Props {
  draft: Draft;
  drafts: Draft[];
  kinds: LibraryKind[];
}

const COLUMNS = { initial: '1', sm: '2' };

export function DraftCard(props: Props) {
  const { path, jobId } = props.draft;
  return (
    <Card size="2" role="group" aria-label={path}>
      {jobId === undefined ? <DraftForm {...props} /> : <JobProgress title={path} jobId={jobId} />}
    </Card>
  );
}

function DraftForm({ draft, drafts, kinds }: Props) {
  const { key, path, uploadIds, origin, licence } = draft;
  const edit = (part: Partial<Draft>) => intake.edit(key, part);
  const reading = { kinds, reading: draft, onReading: edit };
  const hasOptions = propertiesOf(kinds.find(({ name }) => name === draft.kind)?.options ?? {}).length > 0;
  const uncredited = drafts.filter((each) => each.jobId === undefined && each.origin + each.licence === '');
  const isFolder = uploadIds.length > 1;
  return (
    <Form onValues={() => void intake.add([draft])}>
      <Grid columns={COLUMNS} gap="4">
        <Labelled
          label="Name"
          help={`${isFolder ? `One set of ${uploadIds.length} files. ` : ''}A study uses this name.`}
        >
          {(ids) => (
            <TextField.Root
              {...ids}
              required
              value={path}
              onChange={({ target }) => edit({ path: target.value })}
            />
          )}
        </Labelled>
        <KindField {...reading} />
        <CreditFields origin={origin} licence={licence} onChange={edit} />
      </Grid>
      {hasOptions && (
        // Unlike a set's angles, an array's layout cannot be found out afterwards.
        <details className="folded" open={draft.kind === 'array' || draft.error !== undefined}>
          <summary>How to read it</summary>
          <Grid columns={COLUMNS} gap="4" mt="3">
            <OptionFields
              {...reading}
              comingPaths={drafts.filter(({ kind }) => kind === FURTHER_FILE).map((each) => each.path)}
            />
          </Grid>
        </details>
      )}
      <Failure error={draft.error ?? null} />
      <Flex gap="3" wrap="wrap" justify="end">
        {origin + licence !== '' && uncredited.length > 0 && (
          <Button
            type="button"
            variant="soft"
            onClick={() => uncredited.forEach((each) => intake.edit(each.key, { origin, licence }))}
          >
            Copy origin and licence to the {uncredited.length} without
          </Button>
        )}
        {isFolder && (
          <Button type="button" variant="soft" onClick={() => intake.separate(draft)}>
            These are separate files
          </Button>
        )}
        <Button type="button" variant="soft" color="gray" onClick={() => intake.discard(draft)}>
          Discard
        </Button>
        <Button>Add to the library</Button>
      </Flex>
    </Form>
  );
}
