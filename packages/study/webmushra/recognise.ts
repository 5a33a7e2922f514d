/** A study file names its method or parts, and has no list of pages. */
export function isWebMushra(text: string): boolean {
  if (/^["']?(method|parts)["']?\s*:/m.test(text)) return false;
  return (
    /^[\s{]*["']?(testname|testId)["']?\s*:/m.test(text) ||
    /^pages\s*:(\s|#.*\n)*[-[]/m.test(text) ||
    /"pages"\s*:\s*\[/.test(text)
  );
}
