import type { Upload } from '#study/protocol';
import { HttpError, refusalOf } from '../../../shared/http.js';

/** The browser streams the file from its disk. Unlike `fetch`, this tells of the bytes sent. */
export async function upload(
  file: File,
  signal: AbortSignal,
  onSent: (bytes: number) => void,
): Promise<Upload> {
  signal.throwIfAborted();
  const request = new XMLHttpRequest();
  request.open('POST', `/api/library/uploads?name=${encodeURIComponent(file.name)}`);
  request.setRequestHeader('content-type', 'application/octet-stream');
  request.upload.addEventListener('progress', ({ loaded }) => onSent(loaded));
  const abort = () => request.abort();
  signal.addEventListener('abort', abort);
  await new Promise((ended) => {
    request.addEventListener('loadend', ended);
    request.send(file);
  });
  signal.removeEventListener('abort', abort);
  const { status, responseText } = request;
  if (status === 0)
    throw new HttpError(
      0,
      `The upload of ${file.name} broke off. Check the connection and the server's disk.`,
    );
  if (status >= 300) throw await refusalOf(new Response(responseText, { status }));
  return JSON.parse(responseText);
}

/** It outlives the page. What does not get through, the server clears away by itself. */
export function discardUpload(id: string): void {
  fetch(`/api/library/uploads/${id}`, { method: 'DELETE', keepalive: true }).catch(() => {});
}
