import { Button, type ButtonProps } from '@radix-ui/themes';
import { useRef } from 'react';
import { type DroppedFile, pickedFiles } from './dropped-files.js';

interface Props extends Pick<ButtonProps, 'color' | 'children'> {
  takes: 'file' | 'files' | 'folder';
  accept?: string;
  /** There is at least one. */
  onFiles(files: DroppedFile[]): void;
}

export function FilePicker({ takes, accept, onFiles, ...button }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button variant="soft" {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={takes !== 'file'}
        {...(takes === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          if (target.files?.length) onFiles(pickedFiles(target.files));
          // Otherwise the same file could not be picked again.
          target.value = '';
        }}
      />
    </>
  );
}
