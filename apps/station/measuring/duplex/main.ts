// The measuring process. The device goes on while its parent computes, and what PortAudio breaks stays here.
import { InputError } from '#base';
import { favourProcess } from '../../sound/priority.js';
import { type FromDuplex, TAKE_BEGINS, TAKE_ENDS, type ToDuplex } from './duplex.js';
import { DuplexStream } from './stream.js';

let stream: DuplexStream;

const send = (message: FromDuplex) => process.send?.(message, () => {});
/** A normal exit would wait for a device that has stopped. */
const end = () => process.kill(process.pid, 'SIGKILL');

process.on('message', async (message: ToDuplex) => {
  if ('record' in message) {
    console.log(TAKE_BEGINS);
    const value = await stream.record(message.record);
    console.log(TAKE_ENDS);
    return send({ value });
  }
  try {
    stream = new DuplexStream(message.open, end);
    send({ value: stream.description });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ problem: error.problem, remedy: error.remedy });
  }
});

favourProcess();
process.on('disconnect', end);
if (!process.connected) end();
