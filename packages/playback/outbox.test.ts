import { expect, onTestFinished, test, vi } from 'vitest';
import { Outbox } from './outbox.js';

function outboxWith(options = {}) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sent = [];
  const socket = { connected: true, emit: (name, payload, reply) => sent.push({ name, payload, reply }) };
  const log = vi.fn();
  const news = () => sent.splice(0).map(({ name, payload }) => payload.sequence ?? name);
  return { outbox: new Outbox(socket, { log, ...options }), socket, sent, log, news };
}

test('keeps a part until it is stored or refused for good, and sends the filter first', () => {
  const { outbox, sent, log, news } = outboxWith({ headphones: Uint8Array.of(1) });
  for (const sequence of [0, 1, 2, 3]) outbox.add({ sequence });
  const [stored, refused, notSaved] = sent.splice(0);
  stored.reply({ ok: true });
  refused.reply({ ok: false, code: 'invalid', message: 'No such trial.' });
  notSaved.reply({ ok: false, code: 'not-saved', message: '' });
  vi.runAllTimers();
  expect(news()).toEqual([2]);
  outbox.sendAll();
  expect(news()).toEqual(['headphones', 2, 3]);
  expect(log).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('No such trial.'));
});

test('drops the oldest parts when it is full', () => {
  const { outbox, socket, news } = outboxWith();
  socket.connected = false;
  for (let sequence = 0; sequence < 4000; sequence++) outbox.add({ sequence });
  socket.connected = true;
  outbox.sendAll();
  expect(news()).toEqual(Array.from({ length: 3600 }, (_, i) => 400 + i));
});
