import { onTestFinished } from 'vitest';
import { startStation } from '#station';
import { simulatedLab } from '../../apps/station/measuring/testing/simulated-device.js';
import { scratchFolder } from './cli.js';
import { openLibrary } from './library.js';
import { until } from './waiting.js';

/** A server, and a station that records from a simulated room. `connect` starts that station, again if need be. */
export async function openRecordingRoom() {
  const library = await openLibrary();
  const { token } = await library.server.enrolStation('Hall');
  const [lab, cacheFolder] = [simulatedLab(), scratchFolder()];
  const summary = async () => (await library.get('stations'))[0];
  async function connect(options = { input: 'Simulated card' }) {
    const access = { serverUrl: library.server.url, token };
    const station = await startStation({
      ...access,
      output: 'none',
      cacheFolder,
      openDuplex: lab.open,
      ...options,
    });
    onTestFinished(station.close);
    await until('the station', async () => (await summary()).status);
    return station;
  }
  return { ...library, lab, cacheFolder, summary, connect };
}
