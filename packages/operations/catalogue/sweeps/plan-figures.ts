import { campaignLengthS, type Schedule, type ScheduleRequest, type SourceExtents } from '#dsp';
import type { Figures, FigureTable } from '#stats';

const METHOD_NAMES: Record<Schedule['method'], string> = {
  sequential: 'One after another',
  overlapping: 'Overlapping',
  interleaving: 'Interleaving',
  mesm: 'MESM',
};

const msText = (timeS: number): string => (1000 * timeS).toFixed(0);

function lengthText(timeS: number): string {
  const minutes = Math.round(timeS / 60);
  if (timeS < 120) return `${timeS.toFixed(0)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function planFigures(
  { request, schedule, found }: { request: ScheduleRequest; schedule: Schedule; found: SourceExtents[] },
  { orientations, averages, turnS }: { orientations: number; averages: number; turnS: number },
): Figures {
  const { method, groupSize, durationS, totalS, sequentialS, speedUp, snrGainDb, sampleRateHz } = schedule;
  const { decayS, harmonicDecayS, harmonics, distortionLeadS, isColoured } = request;
  const campaign = { orientations, averages, turnS };
  const [campaignS, sequentialCampaignS] = [totalS, sequentialS].map((takeS) =>
    campaignLengthS(takeS, campaign),
  );
  const sources = schedule.startFrames.map((start, i) => ({
    startS: start / sampleRateHz,
    delayMs: (1000 * schedule.delayFrames[i]) / sampleRateHz,
  }));
  const name = METHOD_NAMES[method] + (method === 'mesm' ? `, groups of ${groupSize}` : '');
  const delays = sources.map(({ delayMs }) => Number(delayMs.toFixed(2)));
  const cutFlags = `--delays ${new Set(delays).size === 1 ? delays[0] : delays.join(',')} --decay ${msText(decayS)}`;
  const extents = isColoured
    ? `L1 = ${msText(decayS)} ms and LH = ${msText(distortionLeadS ?? 0)} ms, for a coloured sweep`
    : `L1 = ${msText(decayS)} ms, L2 = ${msText(harmonicDecayS)} ms and K = ${harmonics}`;
  return {
    kind: 'figures',
    title: `Schedule for ${sources.length} source${sources.length === 1 ? '' : 's'}`,
    values: {
      method,
      groupSize,
      durationS,
      totalS,
      sequentialS,
      speedUp,
      snrGainDb,
      extents: isColoured ? { decayS, distortionLeadS } : { decayS, harmonicDecayS, harmonics },
      sources,
      singles: found,
      campaign: { ...campaign, lengthS: campaignS, sequentialS: sequentialCampaignS },
    },
    tables: [
      ...(found.length > 0 ? [singlesTable(found, isColoured)] : []),
      {
        caption: 'Schedule',
        columns: ['Source', 'Starts (s)', 'Delay (ms)'],
        rows: sources.map(({ startS, delayMs }, i) => [String(i + 1), startS.toFixed(3), delayMs.toFixed(2)]),
      },
      {
        caption: 'Gain',
        columns: ['Method', 'Sweep (s)', 'Take (s)', 'Speed-up', 'SNR (dB)', 'Campaign'],
        rows: [
          [
            METHOD_NAMES.sequential,
            request.durationS.toFixed(2),
            sequentialS.toFixed(2),
            '1.00',
            '+0.0',
            lengthText(sequentialCampaignS),
          ],
          [
            name,
            durationS.toFixed(2),
            totalS.toFixed(2),
            speedUp.toFixed(2),
            `+${snrGainDb.toFixed(1)}`,
            lengthText(campaignS),
          ],
        ].slice(0, method === 'sequential' ? 1 : 2),
      },
    ],
    plots: [
      {
        caption: 'When each source starts and stops',
        x: { label: 'Time (s)' },
        y: { label: 'Source' },
        series: [
          {
            label: 'Sweeps',
            x: sources.flatMap(({ startS }) => [startS, startS + durationS, startS + durationS]),
            y: sources.flatMap((_, i) => [i + 1, i + 1, null]),
          },
        ],
      },
    ],
    notes: [
      `Planned with ${extents}.`,
      `The campaign has ${orientations} orientation(s), ${averages} take(s) at each, and ${turnS} s for each turn.`,
      `cut-out needs: ${cutFlags}`,
    ],
  };
}

function singlesTable(found: SourceExtents[], isColoured = false): FigureTable {
  return {
    caption: 'Single measurements',
    columns: ['Source', 'L1 (ms)', ...(isColoured ? ['LH (ms)'] : ['L2 (ms)', 'K'])],
    rows: found.map((each, i) => [
      String(i + 1),
      msText(each.decayS),
      ...(isColoured
        ? [msText(each.distortionLeadS)]
        : [msText(each.harmonicDecayS), String(each.harmonics)]),
    ]),
  };
}
