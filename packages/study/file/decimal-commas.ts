/** To YAML, `[2,5, 10]` is three numbers. Whoever puts a space after only some commas probably meant two. */
export function decimalCommaWarnings(text: string): string[] {
  return text
    .split('\n')
    .flatMap((line, i) =>
      (line.match(/\[[\d\s,;-]{1,200}\]/g) ?? [])
        .filter((list) => /\d,\d/.test(list) && /[,;] /.test(list))
        .map(
          (list) => `Line ${i + 1}: every comma in ${list} starts a new value. Write decimals with a point.`,
        ),
    );
}
