import { describe, expect, test } from 'vitest';
import { aWeightedLevelDb } from '#dsp';
import { decodeWav } from '#formats';
import { PAGE_STATION_NAMESPACE, pageAudioPath, RATING_PAGE, stationFilePath } from '#study';
import { isQuiet, openLaboratory, passTexts, scriptedStation } from '../../../tests/support/laboratory.js';

const ROOM = { dataset: '{ simulate: { room: office, yawStepDeg: 90 } }' };
const fetchAs = (lab, token, path) =>
  fetch(lab.server.url + path, { headers: { authorization: `Bearer ${token}` } });
const signalIn = async (response) => decodeWav(new Uint8Array(await response.arrayBuffer()));

describe('level calibration', () => {
  const levelOf = async (lab, { sources, gainDb }) =>
    aWeightedLevelDb(await signalIn(await fetchAs(lab, lab.room.token, stationFilePath(sources[0].signal)))) +
    gainDb;

  /** Plays the noise into an amplifier of this gain, and enters what a meter would then read. */
  async function calibrate(lab, amplifierDb) {
    await lab.experimenter.request(`/api/stations/${lab.room.id}/noise`, { playing: true });
    const meterDbA = (await levelOf(lab, lab.station.last('load').trial.stimuli[0])) + amplifierDb;
    await lab.experimenter.request(`/api/stations/${lab.room.id}/level`, { meterDbA });
  }

  test("a study's level is met at the ear, and refused where it cannot be", async () => {
    const lab = await openLaboratory('method: abchr\nplayback: { levelDbA: 64.5 }');
    await lab.station.setStatus();
    await expect(lab.seat()).rejects.toThrow(/409.*not calibrated/);
    await calibrate(lab, 70);
    await expect(lab.seat()).rejects.toThrow(/409.*Turn the amplifier up/);
    await calibrate(lab, 108);
    const { tablet } = await lab.seat();
    await passTexts(tablet);
    await tablet.viewWhen(isQuiet);
    expect((await levelOf(lab, lab.station.last('load').trial.stimuli[0])) + 108).toBeCloseTo(64.5, 2);
    await expect(calibrate(lab, 100)).rejects.toThrow(/409.*in a trial/);

    await lab.station.setStatus({ output: { channels: [3, 4] } });
    await tablet.viewWhen(({ playback }) => playback.state === 'failed');
    expect(await lab.get('/api/stations')).toMatchObject([{ level: { valid: false }, noisePlaying: false }]);
    await calibrate(lab, 100);
    await tablet.viewWhen(isQuiet);
    expect((await levelOf(lab, lab.station.last('load').trial.stimuli[0])) + 100).toBeCloseTo(64.5, 2);
  });
});

test('a station with too little memory is refused before the session, which freezes nothing', async () => {
  const lab = await openLaboratory('method: abchr', ROOM);
  await lab.station.setStatus({ memory: { budgetBytes: 500_000, blockFrames: 256 } });
  await expect(lab.seat()).rejects.toThrow(/409.*needs \d+ MB.*--memory/);
  expect(await lab.get('/api/studies')).toMatchObject([{ frozen: false, sessions: { total: 0 } }]);
  await lab.station.setStatus({ memory: { budgetBytes: 50e6, blockFrames: 256 } });
  expect((await lab.seat()).sessionId).toBeDefined();
});

test('a rating page that plays for itself gets no hash and no gain, and nothing twice', async () => {
  const lab = await openLaboratory('method: abchr', ROOM);
  const { tablet, token } = await lab.seat({ stationId: RATING_PAGE });
  const page = await scriptedStation(lab.server.url, token, PAGE_STATION_NAMESPACE);
  await passTexts(tablet);
  expect((await tablet.viewWhen(isQuiet)).playsHere).toBe(true);

  const { trial, next } = page.last('load');
  const stimuli = [...trial.stimuli, ...next.stimuli];
  const addresses = stimuli
    .flatMap(({ sources: [{ signal, dataset }] }) => [signal, dataset])
    .filter(Boolean);
  expect(new Set(addresses).size).toBe(addresses.length);
  expect(stimuli.map(({ gainDb }) => gainDb)).toEqual([0, 0, 0, 0, 0, 0]);
  for (const { hash } of lab.prepared.materials) expect(JSON.stringify(page.commands)).not.toContain(hash);

  const { signal, dataset } = trial.stimuli[0].sources[0];
  const [reference] = lab.prepared.stimuli;
  const served = await signalIn(await fetchAs(lab, token, pageAudioPath(signal)));
  const stored = await signalIn(
    await fetchAs(lab, lab.room.token, stationFilePath(reference.sources[0].signal)),
  );
  expect(20 * Math.log10(served.channels[0][7] / stored.channels[0][7])).toBeCloseTo(reference.gainDb, 4);
  const { status, headers } = await fetchAs(lab, token, pageAudioPath(dataset));
  expect([status, headers.get('etag'), headers.get('last-modified')]).toEqual([200, null, null]);

  const other = await lab.seat({ stationId: RATING_PAGE });
  expect((await fetchAs(lab, other.token, pageAudioPath(signal))).status).toBe(404);
  expect((await fetchAs(lab, token, pageAudioPath(reference.sources[0].signal))).status).toBe(404);
  expect(await lab.get('/api/stations')).toHaveLength(1);
});
