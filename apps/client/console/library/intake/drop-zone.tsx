import { Flex, Text } from '@radix-ui/themes';
import { useEffect, useState } from 'react';
import { droppedFiles } from './dropped-files.js';
import { FilePicker } from './file-picker.js';
import { intake } from './intake.js';

/** The whole window takes a drop, since a browser would leave the page for a file that misses. */
function useDrops(): boolean {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const closing = new AbortController();
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovering(event.type === 'dragover');
      if (event.type === 'drop') intake.take(droppedFiles(event.dataTransfer));
    }
    for (const name of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(name, onDrag, { signal: closing.signal });
    return () => closing.abort();
  }, []);
  return hovering;
}

export function DropZone() {
  const hovering = useDrops();
  return (
    <Flex className="drop-zone" data-hovering={hovering} align="center" gap="3" wrap="wrap" p="4">
      <Flex direction="column" mr="auto">
        <Text weight="medium">Drop files or folders here</Text>
        <Text size="2" color="gray">
          WAV, SOFA, FLAC, Ogg or MP3, of any size
        </Text>
      </Flex>
      <FilePicker takes="files" onFiles={(files) => intake.take(files)}>
        Choose files
      </FilePicker>
      <FilePicker takes="folder" onFiles={(files) => intake.take(files)}>
        Choose a folder
      </FilePicker>
    </Flex>
  );
}
