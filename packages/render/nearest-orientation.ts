import type { Orientation } from '#dsp';

const RAD = Math.PI / 180;

/** Follows the orientation of a set whose direction of view makes the smallest angle with the head's. */
export class NearestOrientation {
  index = 0;
  /** x, y and z of each orientation's direction of view. */
  private readonly views: Float64Array;

  constructor(orientations: readonly Orientation[]) {
    this.views = Float64Array.from(
      orientations.flatMap(({ yawDeg, pitchDeg }) => [
        Math.cos(yawDeg * RAD) * Math.cos(pitchDeg * RAD),
        Math.sin(yawDeg * RAD) * Math.cos(pitchDeg * RAD),
        Math.sin(pitchDeg * RAD),
      ]),
    );
    this.follow({ yawDeg: 0, pitchDeg: 0 });
  }

  /** A pose that is not a number changes nothing. */
  follow({ yawDeg, pitchDeg }: Orientation): void {
    const x = Math.cos(yawDeg * RAD) * Math.cos(pitchDeg * RAD);
    const y = Math.sin(yawDeg * RAD) * Math.cos(pitchDeg * RAD);
    const z = Math.sin(pitchDeg * RAD);
    const { views } = this;
    let best = -Infinity;
    for (let i = 0; i < views.length; i += 3) {
      const cosine = x * views[i] + y * views[i + 1] + z * views[i + 2];
      if (cosine > best) {
        best = cosine;
        this.index = i / 3;
      }
    }
  }
}
