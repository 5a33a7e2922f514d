import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startServer } from '#server';
import { scratchFolder } from '../support/cli.js';
import { hearAll, openLaboratory, passTexts, scriptedStation } from '../support/laboratory.js';
import { button, passIntroduction, tapScale, usePages } from './pages.js';

const openPage = usePages();
const link = (page, name) => page.getByRole('link', { name, exact: true });

async function emptyServer() {
  const server = await startServer({ dataFolder: scratchFolder(), port: 0, password: 'a b&c' });
  onTestFinished(() => server.close());
  return { server, address: `${server.url}/#password=${encodeURIComponent(server.password)}` };
}

describe('the console', () => {
  it('leads from signing in, through a session on this computer, to the export', async () => {
    const lab = await openLaboratory();
    await lab.station.setStatus();
    const page = await openPage(lab.server.url);
    await page.getByLabel('Password').fill('wrong');
    await button(page, 'Sign in').click();
    expect(await page.getByRole('alert').textContent()).toMatch(/not the password/);
    await page.getByLabel('Password').fill(lab.server.password);
    await button(page, 'Sign in').click();

    await link(page, 'Secret title').click();
    await link(page, 'Design').click();
    await page.getByRole('cell', { name: 'secretlevel1, secretlevel2' }).waitFor();
    await link(page, 'Preflight').click();
    await page.getByRole('heading', { name: 'Departures from the standard' }).waitFor();
    const findings = await lab.get(`/api/studies/${lab.studyId}/preflight`);
    const { length } = findings.filter(({ severity }) => severity === 'warning');
    expect(await page.getByText(/^Warnings:/).allTextContents()).toEqual(
      length > 0 ? [`Warnings: ${length}`] : [],
    );
    await link(page, 'Results').click();
    await page.getByText('No ratings yet').waitFor();
    await link(page, 'Sessions').click();
    await button(page, 'Start a session').click();
    await page.getByLabel('Participant name').fill('<Test name>');
    await button(page, 'Start session').click();
    expect(await page.getByLabel('Pairing code').textContent()).toMatch(/^\w{4}-\w{4}$/);
    expect(await page.getByRole('dialog').textContent()).toContain('--lan');

    const [tablet] = await Promise.all([
      page.context().waitForEvent('page'),
      link(page, 'Open on this computer').click(),
    ]);
    await page.getByText('The tablet is paired').waitFor();
    await button(page, 'Done').click();
    await passIntroduction(tablet);
    for (const answered of [1, 2]) {
      await tablet.getByText(`Trial ${answered} of 2`).waitFor();
      for (const label of 'ABC') await button(tablet, `Play ${label}`).tap();
      await tapScale(tablet, 'C', 0.375);
      await button(tablet, 'Next').tap();
      await page.getByRole('row', { name: '<Test name>' }).getByText(`${answered} of 2`).waitFor();
    }

    await link(page, 'Results').click();
    await page.getByRole('article').getByRole('heading', { name: 'Secret title' }).waitFor();
    await button(page, 'Export').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Download export').click(),
    ]);
    const ratings = strFromU8(unzipSync(readFileSync(await download.path()))['ratings.csv']);
    expect(ratings.match(/,-?2\.5\b/g)).toHaveLength(2);
    expect(ratings).not.toContain('Test name');
  });

  it('signs in from the printed address, forgets it, and says how to add a study', async () => {
    const { server, address } = await emptyServer();
    const page = await openPage(address);
    await page.getByText('auralab add STUDY.yaml').waitFor();
    expect(page.url()).not.toContain('password');
    await page.goto(`${server.url}/#/studies/missing`);
    expect(await page.getByRole('alert').textContent()).toMatch(/no (such )?study/);
    await button(page, 'Sign out').click();
    await page.getByLabel('Password').waitFor();
    await page.reload();
    await page.getByLabel('Password').waitFor();
  });

  it('adds a station, and follows its output and head', async () => {
    const { server, address } = await emptyServer();
    const page = await openPage(address);
    await link(page, 'Stations').click();
    await page.getByText('No station yet').waitFor();
    await button(page, 'Add a station').click();
    await page.getByLabel('Station name').fill('Booth');
    await button(page, 'Add station').click();
    const command = await page.getByText('auralab station --server').textContent();
    await button(page, 'Done').click();

    const { socket } = await scriptedStation(server.url, /--token[ =](\S+)/.exec(command)[1]);
    socket.emit('status', {
      output: { kind: 'device', description: 'Headphones' },
      tracker: { kind: 'osc', description: 'OSC on port 9000', receiving: true },
      yawDeg: 30,
    });
    await page.getByText('Headphones').waitFor();
    expect(await page.getByRole('row', { name: 'Booth' }).getByRole('cell').allInnerTexts()).toEqual([
      'Connected',
      'Headphones',
      'OSC on port 9000',
      '30° left',
      expect.stringContaining('Not calibrated'),
      'Replace',
    ]);

    await button(page, 'Calibrate level').click();
    await button(page, 'Play the noise').click();
    await page.getByLabel('Meter reading').fill('71.5');
    await button(page, 'Save the reading').click();
    await page.getByText('Noise read 71.5 dB(A)').waitFor();
  });

  it('shows a faulty trial, has it repeated, and warns of an address that a tablet may not reach or play', async () => {
    const lab = await openLaboratory();
    await lab.station.setStatus({ output: { kind: 'none' } });
    const { tablet } = await lab.seat();
    await passTexts(tablet);
    await tablet.send('answer', { position: await hearAll(tablet), grades: [null, 3, 5] });
    const page = await openPage(`${lab.server.url}/#password=${lab.server.password}`);
    await link(page, 'Secret title').click();
    await page.getByText('1 answered with a fault').waitFor();
    await button(page, 'Trials of session 1').click();
    await page.getByText('No sound device').waitFor();
    await button(page, 'Repeat trial 1').click();
    await page.getByText('As trial 3').waitFor();
    await button(page, 'Done').click();
    expect(await page.getByRole('row', { name: 'No name' }).innerText()).toContain('1 of 3');

    const url = 'http://container.invalid:4700/rate#ABCD-EFGH';
    await page.route('**/pairing', (route) =>
      route.fulfill({ json: { code: 'ABCD-EFGH', url, reachableFromNetwork: true, expiresInS: 900 } }),
    );
    await button(page, 'Pair again').click();
    await page.getByRole('radio', { name: /^The rating page itself/ }).click();
    await button(page, 'Show a new code').click();
    await page.getByText('If a tablet cannot reach container.invalid').waitFor();
    await page.getByText('Without HTTPS, the rating page plays sound only').waitFor();
  });
});
