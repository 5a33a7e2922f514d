export const msToFrames = (timeMs: number, rateHz: number): number => Math.round((timeMs * rateHz) / 1000);

export const framesToMs = (frames: number, rateHz: number): number => (1000 * frames) / rateHz;
