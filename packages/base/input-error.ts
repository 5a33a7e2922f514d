export interface Place {
  file?: string;
  line?: number;
}

/** A fault in what a user supplied. Its message is shown as it is, without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `problem` and `remedy` are whole sentences. */
  constructor(
    readonly problem: string,
    readonly remedy: string,
    readonly place: Place = {},
  ) {
    super(`${describePlace(place)}${problem} ${remedy}`);
  }

  /** The same fault as seen from `place`; a file that it already names stays in the text. */
  at(place: Place): InputError {
    const inner = this.place.file === undefined || this.place.file === place.file;
    return inner
      ? new InputError(this.problem, this.remedy, { ...place, ...this.place })
      : new InputError(describePlace(this.place) + this.problem, this.remedy, place);
  }
}

function describePlace({ file, line }: Place): string {
  if (file === undefined) return line === undefined ? '' : `Line ${line}: `;
  return line === undefined ? `${file}: ` : `${file}:${line}: `;
}
