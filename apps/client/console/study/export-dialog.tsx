import { Button, Checkbox, Dialog, Flex, Text } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { request } from '../../shared/http.js';
import { studyPath } from '../api.js';
import { DialogActions } from '../components/form.js';
import { Failure, Warning } from '../components/states.js';

interface Props {
  studyId: string;
  /** The follow-up analyses for its report, as part of an address. */
  search: string;
}

export function ExportDialog(props: Props) {
  const [open, setOpen] = useState(false);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger>
        <Button>Export</Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="480px">
        <Dialog.Title>Export</Dialog.Title>
        <ExportForm {...props} onDone={() => setOpen(false)} />
      </Dialog.Content>
    </Dialog.Root>
  );
}

/** Made anew at each opening, so that free text is asked for each time. */
function ExportForm({ studyId, search, onDone }: Props & { onDone(): void }) {
  const [freeText, setFreeText] = useState(false);
  const download = useMutation({
    mutationFn: () => downloadExport(studyId, search, freeText),
    onSuccess: onDone,
  });
  return (
    <Flex direction="column" gap="4">
      <Dialog.Description size="2">
        Ratings as CSV, Excel and JSON, with a codebook, the report, the study and an R script. Participants
        get new codes. Names, contacts and clock times are left out, and so is a demographic answer that would
        single out fewer than five people.
      </Dialog.Description>
      <Text as="label" size="2">
        <Flex gap="2">
          <Checkbox checked={freeText} onCheckedChange={(checked) => setFreeText(checked === true)} />
          Include free text
        </Flex>
      </Text>
      {freeText && (
        <Warning>
          Free text may identify people. Read it in answers.csv and in the report before you share any file of
          the export.
        </Warning>
      )}
      <Failure error={download.error} />
      <DialogActions close="Cancel">
        <Button loading={download.isPending} onClick={() => download.mutate()}>
          Download export
        </Button>
      </DialogActions>
    </Flex>
  );
}

/** Fetched rather than linked, so that a refusal is shown and not saved as a file. */
async function downloadExport(studyId: string, search: string, freeText: boolean): Promise<void> {
  const response = await request(`${studyPath(studyId)}/export?${search}&freeText=${freeText}`);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = `${studyId}.zip`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
