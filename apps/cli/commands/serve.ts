import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '#base';
import { packageRoot } from '../../server/package-root.js';
import { defineCommand, numberText, option } from '../command.js';
import { dataField, dataOption } from '../data-option.js';
import { stationFields, stationOptions, toStationArguments } from '../station-options.js';
import { countingLine, warnOfStudy } from '../study-notices.js';

async function addStudies(own: string[], demo: boolean, dataFolder: string): Promise<string[]> {
  const folder = join(packageRoot, 'examples', 'demo');
  const demos = demo ? readdirSync(folder).map((name) => join(folder, name)) : [];
  const { addStudy } = await import('../../server/studies/add-study.js');
  const ids: string[] = [];
  for (const path of [...own, ...demos]) {
    const { id, prepared } = await addStudy(path, dataFolder, countingLine('Making stimuli'));
    if (own.includes(path)) warnOfStudy(prepared);
    ids.push(id);
  }
  return ids;
}

export const serve = defineCommand({
  usage: 'serve [studies...]',
  summary: 'Run the server with its pages and a station on this computer; study files are added first',
  example: 'auralab serve my-study/abchr.yaml --lan --tracker osc:9000',
  options: [
    option('--demo', 'add an ABC/HR and a MUSHRA study of a simulated room'),
    dataOption,
    option('--port <n>', 'the port; 0 takes any free one').default('4700'),
    option('--lan', 'let tablets and stations on the network connect'),
    option('--tls-cert <file>', 'serve HTTPS with this certificate (PEM)').env('AURALAB_TLS_CERT'),
    option('--tls-key <file>', "the certificate's private key (PEM)").env('AURALAB_TLS_KEY'),
    option('--no-station', 'start no station on this computer'),
    ...stationOptions(),
  ],
  schema: z.object({
    studies: z.array(z.string()).default([]),
    demo: z.boolean().default(false),
    ...dataField,
    port: numberText.pipe(z.int().min(0).max(65_535)),
    lan: z.boolean().default(false),
    tlsCert: z.string().optional(),
    tlsKey: z.string().optional(),
    station: z.boolean(),
    ...stationFields,
  }),
  async run({ studies, demo, data, port, lan, tlsCert, tlsKey, station, ...room }) {
    const tls = tlsCert && tlsKey ? { cert: tlsCert, key: tlsKey } : undefined;
    if (!tls && (tlsCert || tlsKey))
      throw new InputError('TLS needs a certificate and its key.', 'Give both --tls-cert and --tls-key.');
    const added = await addStudies(studies, demo, data);
    const { startServer } = await import('#server');
    const { startLocalStation } = await import('../serving/local-station.js');
    const { greeting } = await import('../serving/greeting.js');

    const password = process.env.AURALAB_PASSWORD?.trim() || undefined;
    const server = await startServer({ dataFolder: data, port, lan, password, tls });
    const stationArguments = [...toStationArguments(room), '--cache', join(data, 'files')];
    const local = station ? await startLocalStation(server, stationArguments) : undefined;
    const isSilent = local?.status?.output.kind === 'none' && room.output === undefined;
    const browser = isSilent
      ? await server.enrolStation('Browser on this computer', { keepTokens: true })
      : null;
    const browserStation = browser && `${server.url}/station#${browser.token}`;
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.once(signal, () => {
        local?.stop();
        void server.close().finally(() => process.exit(0));
      });
    }
    return {
      json: {
        url: server.url,
        port: server.port,
        password: server.password || null,
        studies: added,
        station: local?.status ?? null,
        browserStation,
      },
      text: greeting(server, { lan, isPasswordGiven: password !== undefined }, local?.status, browserStation),
    };
  },
});
