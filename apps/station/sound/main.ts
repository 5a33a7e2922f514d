// The sound process. Nothing but the engine runs on its event loop, and what PortAudio prints or breaks stays here.
import { InputError } from '#base';
import { messageOf } from '#playback';
import { Deck } from './deck.js';
import { findDevices, findOutputs } from './devices.js';
import type { FromSound, SoundService, ToSound } from './messages.js';
import { favourProcess } from './priority.js';

const CLOSING_MS = 1000;
let deck: Deck | undefined;

function send(message: FromSound, onSent = () => {}): void {
  // With a callback, a station that has just gone is no error.
  process.send?.(message, onSent);
}

/** A normal exit would wait for a write to a device that has stopped. */
function end(): void {
  process.kill(process.pid, 'SIGKILL');
}

/** What was played until then is told first. */
function onDeviceLost(): void {
  const part = deck?.drain();
  if (part) send({ type: 'take', part }, end);
  else end();
}

function openDeck(): Deck {
  if (!deck) throw new Error('The sound process has no output open.');
  return deck;
}

const service: SoundService = {
  listOutputs: async () => findOutputs(),
  listInputs: async () => findDevices('input'),
  open: (settings) => (deck = new Deck(settings, send, onDeviceLost)).open(),
  filesInMemory: async () => openDeck().library.hashes,
  load: ({ trial, next }) => openDeck().load(trial, next),
  leave: () => openDeck().leave(),
  preload: async (trial) => openDeck().library.prepare(trial),
  play: async (request) => openDeck().play(request),
};

process.on('message', async (message: ToSound) => {
  if (message.type === 'pose') return deck?.setPose(message.pose);
  if (message.type === 'stop') return deck?.stop(message.fault);
  if (message.type === 'dropout') return deck?.noteDropout();
  const { id, method, argument } = message;
  try {
    send({ type: 'result', id, value: await service[method](argument as never) });
  } catch (error) {
    if (error instanceof InputError)
      send({ type: 'failure', id, problem: error.problem, remedy: error.remedy });
    else send({ type: 'failure', id, problem: messageOf(error) });
  }
});

async function close(): Promise<void> {
  setTimeout(end, CLOSING_MS);
  await deck?.close();
  end();
}

favourProcess();
// Ctrl-C may reach this process too. The station then disconnects, and the sound ends with a fade.
process.on('SIGINT', () => {});
process.on('disconnect', close);
if (!process.connected) end();
