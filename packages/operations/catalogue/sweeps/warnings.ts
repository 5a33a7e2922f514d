import { clippedSamples, type MeasuredResponse, peakOf, type Signal } from '#dsp';

/** Below this, no decay time can be read: ISO 3382-1 wants 35 dB of decay for T20, and a peak stands above that. */
const POOR_SNR_DB = 45;
/** A tone of low frequency has neighbouring samples at its peak, so only full scale or a long run counts. */
const CLIPPED_SHARE = 0.002;

export function takeWarnings(recordings: readonly Signal[], played?: Signal): string[] {
  const warnings = recordings.flatMap((recording, index) =>
    recording.channels.flatMap((samples, channel) => {
      const name = `Channel ${channel + 1}${recordings.length > 1 ? ` of take ${index + 1}` : ''}`;
      if (peakOf([samples]) === 0) return [`${name} is silent.`];
      return isClippedChannel(samples)
        ? [`${name} is clipped, which falsifies its response. Record again with less gain.`]
        : [];
    }),
  );
  if (played && played.sampleRateHz !== recordings[0].sampleRateHz)
    warnings.push(
      `The sweep is resampled from ${played.sampleRateHz} to ${recordings[0].sampleRateHz} Hz, the rate of the recording.`,
    );
  if (played && hasSeveralSources(played))
    warnings.push(
      'The channels of the sweep start at different times; the strongest is used. For several sources, use cut-out.',
    );
  return warnings;
}

/** Flat tops: three equal samples in a row at the peak, many times over. A sequence is flat by nature. */
export function isClippedChannel(samples: Float32Array): boolean {
  const peak = peakOf([samples]);
  const atPeak = clippedSamples([samples]);
  if (Math.abs(peak - 1) < 1e-4) return atPeak > 0 && hasFlatTop(samples, peak);
  return atPeak > CLIPPED_SHARE * samples.length && hasFlatTop(samples, peak);
}

function hasFlatTop(samples: Float32Array, peak: number): boolean {
  const isFlat = (sample: number, i: number): boolean =>
    Math.abs(sample) === peak && sample === samples[i + 1] && sample === samples[i + 2];
  return samples.some(isFlat) && samples.some((sample) => sample !== 0 && Math.abs(sample) < peak / 2);
}

function hasSeveralSources({ channels }: Signal): boolean {
  const starts = channels.map((samples) => samples.findIndex((sample) => Math.abs(sample) > 1e-3));
  return new Set(starts.filter((start) => start >= 0)).size > 1;
}

export function responseWarnings(measured: MeasuredResponse, takes = 1): string[] {
  const { response, startFrame, snrDb, isDoubtful, isCutShort } = measured;
  if (isDoubtful)
    return [
      'No response stands out. Check that the recording is of this sweep, and at its true sample rate.',
    ];
  const earlyMs = ((-1000 * startFrame) / response.sampleRateHz).toFixed(1);
  const remedy = takes > 1 ? 'Play louder or longer.' : 'Play louder or longer, or average several takes.';
  return [
    ...(startFrame < 0
      ? [
          `The recording began later than the sweep's file, so the true delay is unknown. The response is written ${earlyMs} ms later.`,
        ]
      : []),
    ...(isCutShort
      ? [
          'The recording ends while the response is still decaying, so its late treble is missing. Record for longer after the sweep.',
        ]
      : snrDb.flatMap((each, channel) =>
          each < POOR_SNR_DB && peakOf([response.channels[channel]]) > 0
            ? [`Channel ${channel + 1} peaks only ${each.toFixed(0)} dB above its noise. ${remedy}`]
            : [],
        )),
  ];
}
