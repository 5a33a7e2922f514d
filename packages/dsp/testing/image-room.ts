/** The response of a simulated shoebox by image sources, at 8 kHz and unit energy, with Sabine's absorption. */
export function imageRoom(size, decayTimeS, source, microphone, frames) {
  const [x, y, z] = size;
  const factor = -Math.sqrt(1 - (0.161 * x * y * z) / (2 * (x * y + y * z + x * z) * decayTimeS));
  const reachM = (343 * frames) / 8000;
  const [xs, ys, zs] = size.map((side, axis) => {
    const most = Math.ceil(reachM / side) + 1;
    return Array.from({ length: 2 * most + 1 }, (_, i) => {
      const order = i - most;
      return [
        order * side + (order % 2 ? side - source[axis] : source[axis]) - microphone[axis],
        Math.abs(order),
      ];
    });
  });
  const response = new Float64Array(frames);
  for (const [dx, ox] of xs)
    for (const [dy, oy] of ys)
      for (const [dz, oz] of zs) {
        const distanceM = Math.sqrt(dx * dx + dy * dy + dz * dz);
        if (distanceM >= reachM) continue;
        const [at, gain] = [(distanceM * 8000) / 343, factor ** (ox + oy + oz) / distanceM];
        for (let n = Math.max(0, Math.ceil(at - 16)); n < Math.min(frames, at + 16); n++) {
          const angle = Math.PI * (n - at);
          response[n] += gain * (0.5 + 0.5 * Math.cos(angle / 16)) * (angle ? Math.sin(angle) / angle : 1);
        }
      }
  const norm = Math.hypot(...response);
  return response.map((sample) => sample / norm);
}

/** Direct convolution, summed over loudspeakers. */
export function through(responses, filters) {
  const sum = new Float64Array(responses[0].length + filters[0].length - 1);
  responses.forEach((response, l) => {
    const filter = filters[l];
    for (let i = 0; i < filter.length; i++)
      for (let n = 0; n < response.length; n++) sum[n + i] += filter[i] * response[n];
  });
  return sum;
}

/** Gaussian elimination, for a small positive definite system. */
export function solveDense(matrix, side) {
  const rows = matrix.map((row, i) => [...row, side[i]]);
  rows.forEach((_, k) => {
    const pivot = rows[k].map((value) => value / rows[k][k]);
    rows.forEach((row, i) => (rows[i] = i === k ? pivot : row.map((value, j) => value - row[k] * pivot[j])));
  });
  return rows.map((row) => row.at(-1));
}
