import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { scratchFolder } from '../support/cli.js';

export const CONFIG = `testname: Codecs
testId: codecs
pages:
  - type: generic
    id: hello
    name: Welcome
    content: Note: use <b>headphones</b>.<script>document.title = 'ran'</script>
  - - random
    - type: mushra
      id: noise
      reference: configs/audio/ref.wav
      createAnchor35: true
      stimuli: { low: configs/audio/low/a.wav, high: configs/audio/high/a.wav }
    - type: bs1116
      id: small
      reference: configs/audio/ref.wav
      stimuli: { low: configs/audio/low/a.wav, high: configs/audio/high/a.wav }
  - type: spatial
    id: where
  - type: finish
    name: Thanks
    questionnaire: [{ type: number, name: age, label: Age }]
`;

/** A webMUSHRA folder with configs/codecs.yaml and mono noise, of which "low" is 10 ms short. */
export function writeWebRoot(config = CONFIG) {
  const root = join(scratchFolder(), 'webMUSHRA');
  for (const [name, length] of [
    ['ref', 24_000],
    ['low/a', 23_520],
    ['high/a', 24_000],
  ]) {
    const [path, random] = [join(root, 'configs', 'audio', `${name}.wav`), new Random(name)];
    const channels = [Float32Array.from({ length }, () => 0.1 * random.normal())];
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, encodeWav({ sampleRateHz: 48_000, channels }));
  }
  writeFileSync(join(root, 'configs', 'codecs.yaml'), config);
  return { root, config: join(root, 'configs', 'codecs.yaml') };
}
