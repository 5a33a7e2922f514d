import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';

/** The socket of a console, by the answer to its sign-in. */
export async function openConsoleSocket(url, signedIn) {
  const [cookie] = signedIn.headers.get('set-cookie').split(';');
  const options = {
    extraHeaders: { cookie },
    transports: ['websocket'],
    forceNew: true,
    reconnection: false,
  };
  const socket = io(`${url}/console`, options);
  onTestFinished(() => void socket.close());
  await new Promise((resolve, reject) => socket.on('connect', resolve).on('connect_error', reject));
  return { socket, cookie };
}
