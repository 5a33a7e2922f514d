/** Azimuth is positive to the left and elevation upwards, from the front of a head or an array. */
export interface Direction {
  azimuthDeg: number;
  elevationDeg: number;
}

/** x to the front, y to the left, z up. */
export type Vector = [x: number, y: number, z: number];

const RAD_PER_DEG = Math.PI / 180;

export function unitVector({ azimuthDeg, elevationDeg }: Direction): Vector {
  const [azimuth, elevation] = [azimuthDeg * RAD_PER_DEG, elevationDeg * RAD_PER_DEG];
  return [
    Math.cos(azimuth) * Math.cos(elevation),
    Math.sin(azimuth) * Math.cos(elevation),
    Math.sin(elevation),
  ];
}

export function directionOf([x, y, z]: Vector): Direction {
  return {
    azimuthDeg: Math.atan2(y, x) / RAD_PER_DEG,
    elevationDeg: Math.atan2(z, Math.hypot(x, y)) / RAD_PER_DEG,
  };
}

export function angleBetweenDeg(a: Direction, b: Direction): number {
  const [u, v] = [unitVector(a), unitVector(b)];
  return (2 * Math.asin(Math.min(1, Math.hypot(u[0] - v[0], u[1] - v[1], u[2] - v[2]) / 2))) / RAD_PER_DEG;
}

/** A direction of the room as a head sees it that has turned by its yaw and then lifted its nose by its pitch. */
export function seenFromHead(direction: Direction, head: { yawDeg: number; pitchDeg: number }): Direction {
  const [x, y, z] = unitVector({ ...direction, azimuthDeg: direction.azimuthDeg - head.yawDeg });
  const [cos, sin] = [Math.cos(head.pitchDeg * RAD_PER_DEG), Math.sin(head.pitchDeg * RAD_PER_DEG)];
  return directionOf([cos * x + sin * z, y, cos * z - sin * x]);
}
