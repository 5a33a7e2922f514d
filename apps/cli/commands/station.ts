import { z } from 'zod';
import { InputError } from '#base';
import { defineCommand, option } from '../command.js';
import { stationFields, stationOptions, toStationOptions } from '../station-options.js';

export const station = defineCommand({
  usage: 'station',
  summary: "Sound a server's stimuli in this listening room",
  example:
    'auralab station --server http://192.168.1.20:4700 --token TOKEN --output Scarlett --tracker osc:9000',
  options: [
    option('--server <url>', "the server's address"),
    option('--token <token>', "this station's token, from the console").env('AURALAB_STATION_TOKEN'),
    ...stationOptions(),
    option('--cache <dir>', "where to keep the server's audio files"),
  ],
  schema: z.object({
    server: z.string(),
    token: z.string().trim().optional(),
    ...stationFields,
    cache: z.string().min(1, 'expected a folder').optional(),
  }),
  async run({ server, token, cache, ...room }) {
    if (!token)
      throw new InputError('A station needs its token.', 'Give it with --token or in AURALAB_STATION_TOKEN.');
    const { startStation } = await import('#station');
    const running = await startStation({
      serverUrl: server,
      token,
      ...toStationOptions(room),
      cacheFolder: cache,
      log: (message) => console.error(message),
      // With a callback, a parent that has just gone is no error.
      onStatus: (status) => process.send?.({ status }, () => {}),
    });
    // A station that `serve` forked ends with it, even if that happened while this one started.
    const endings = ['SIGINT', 'SIGTERM', 'disconnect'];
    for (const event of endings) process.once(event, running.close);
    if (process.send && !process.connected) void running.close();
    const refusal = await running.closed;
    for (const event of endings) process.off(event, running.close);
    if (refusal) throw refusal;
    return { json: running.status(), text: 'The station has stopped.' };
  },
});
