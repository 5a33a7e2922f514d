import { Button, Dialog, Flex, Select, Text } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { type DragEvent, useState } from 'react';
import { DialogActions } from '../components/form.js';
import { Failure } from '../components/states.js';
import { type DroppedFile, droppedFiles } from '../library/intake/dropped-files.js';
import { FilePicker } from '../library/intake/file-picker.js';
import { type ConfigFolder, folderOf } from './config-folder.js';
import { ConfigReview } from './config-review.js';

export function ImportDialog() {
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button variant="soft">Import from webMUSHRA</Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="640px" onInteractOutside={(event) => event.preventDefault()}>
        <Dialog.Title>Import from webMUSHRA</Dialog.Title>
        <ImportForm />
      </Dialog.Content>
    </Dialog.Root>
  );
}

function ImportForm() {
  const [isBegun, setIsBegun] = useState(false);
  const choice = useMutation({
    mutationFn: async (files: DroppedFile[] | Promise<DroppedFile[]>) => folderOf(await files),
  });
  function onDrag(event: DragEvent) {
    event.preventDefault();
    if (event.type === 'drop' && !isBegun) choice.mutate(droppedFiles(event.dataTransfer));
  }
  return (
    <Flex direction="column" gap="4" onDragOver={onDrag} onDrop={onDrag}>
      <Dialog.Description size="2">
        A config becomes a draft that you can edit, and the audio that it plays joins the library.
      </Dialog.Description>
      {!isBegun && <FolderChoice onFiles={choice.mutate} />}
      <Failure error={choice.error} />
      {choice.data ? (
        <ConfigChoice key={choice.submittedAt} folder={choice.data} isBegun={isBegun} onBegun={setIsBegun} />
      ) : (
        <DialogActions close="Cancel" />
      )}
    </Flex>
  );
}

function FolderChoice({ onFiles }: { onFiles(files: DroppedFile[]): void }) {
  return (
    <Flex className="drop-zone" align="center" justify="between" gap="3" p="4">
      <Text size="2">Drop a folder that holds both the config and its audio, such as webMUSHRA’s own.</Text>
      <FilePicker takes="folder" onFiles={onFiles}>
        Choose a folder
      </FilePicker>
    </Flex>
  );
}

interface ChoiceProps {
  folder: ConfigFolder;
  isBegun: boolean;
  onBegun(isBegun: boolean): void;
}

function ConfigChoice({ folder, isBegun, onBegun }: ChoiceProps) {
  const [path, setPath] = useState(folder.configs[0]);
  return (
    <>
      <Select.Root value={path} onValueChange={setPath} disabled={isBegun}>
        <Select.Trigger aria-label="Config" />
        <Select.Content position="popper">
          {folder.configs.toSorted().map((each) => (
            <Select.Item key={each} value={each}>
              {each}
            </Select.Item>
          ))}
        </Select.Content>
      </Select.Root>
      <ConfigReview key={path} folder={folder} path={path} onBegun={onBegun} />
    </>
  );
}
