import { type BrirSet, lateModel, staticModel } from '#dsp';
import { prepareSet } from '#render';
import { atLeast, atMost, type Benchmark, row } from '../benchmark.js';
import { addedShare, residentBytes } from '../engine/memory.js';
import { slowBlockShare, throughput } from '../engine/timing.js';
import { afirAbsence, measureAfir } from '../peers/afir.js';
import { measureSsr, ssrAbsence, type SsrFigures } from '../peers/ssr.js';
import { BLOCK_FRAMES, fullSet, TURN_DEG_PER_S } from '../support/work.js';

const mixingTimeMs = 160;

async function measureEngine(set: BrirSet, folder: string) {
  const late = lateModel(set, { mixingTimeMs, bands: 8, coherence: true, seed: 1 });
  const models = [late, staticModel(set, { mixingTimeMs })].map((each) => prepareSet(each, BLOCK_FRAMES));
  const [reference, other] = [set, fullSet(2)].map((each) => prepareSet(each, BLOCK_FRAMES));
  return {
    resting: await throughput(reference, 0),
    turning: await throughput(reference, TURN_DEG_PER_S),
    slowBlock: await slowBlockShare([reference, other]),
    modelShare: Math.max(...models.map((model) => addedShare(reference, model))),
    setBytes: await residentBytes(set, folder),
  };
}

/** A figure that rests on a peer's, or why there is none. */
function from<Peer extends object>(peer: Peer | string, figure: (peer: Peer) => number): number | string {
  return typeof peer === 'string' ? peer : figure(peer);
}

export const renderer: Benchmark = {
  name: 'renderer',
  isDefault: true,
  async run(scope) {
    const set = fullSet(1);
    const own = await measureEngine(set, scope.folder);
    const afir = afirAbsence() ?? (await measureAfir(set.own[0], scope.folder));
    const ssr = ssrAbsence() ?? (await measureSsr(set, scope));
    const overSsr = from(ssr, ({ turning }) => own.turning / turning);
    const restingOverAfir = from(afir, ({ speed }) => own.resting / speed);
    const turningOverAfir = from(afir, ({ speed }) => own.turning / speed);
    const memoryOverSsr = from(ssr, ({ setBytes }) => own.setBytes / setBytes);
    const ofSsr = (key: keyof SsrFigures, scale = 1) => from(ssr, (figures) => scale * figures[key]);
    const ofAfir = (key: 'speed' | 'maxp') => from(afir, (figures) => figures[key]);
    return [
      row('Throughput turning, against SSR turning', overSsr, 'x', atLeast(3, 5)),
      row('Throughput at rest, against afir', restingOverAfir, 'x', atLeast(1.2, 2)),
      row('Throughput turning, against afir at rest', turningOverAfir, 'x', atLeast(0.6, 1.2)),
      row('CPU time of the 99.9th percentile block', 100 * own.slowBlock, '%', atMost(25, 10)),
      row('Memory for a measured set, against SSR', memoryOverSsr, 'x', atMost(1, 0.6)),
      row('Memory for a `late` or `static` set beside its reference', own.modelShare, 'x', atMost(0.1)),
      row('Auralab at rest', own.resting, 'x real time'),
      row('Auralab turning', own.turning, 'x real time'),
      row('SSR at rest', ofSsr('resting'), 'x real time'),
      row('SSR turning', ofSsr('turning'), 'x real time'),
      row('Orientations sent to SSR for a second of sound', ofSsr('turnsPerS'), ''),
      row('afir at rest', ofAfir('speed'), 'x real time'),
      row("afir's best `maxp`", ofAfir('maxp'), 'frames'),
      row('Auralab, resident for the set', own.setBytes / 1e6, 'MB'),
      row('SSR, resident for the set', ofSsr('setBytes', 1e-6), 'MB'),
    ];
  },
};
