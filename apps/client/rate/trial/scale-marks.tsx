/** `at` runs from 0 at the bottom of the scale to 1 at its top. */
export interface Mark {
  at: number;
  line: boolean;
  label?: string;
  number?: string;
}

/** Lies behind a row of sliders: lines across all of them, and labels in the first column. */
export function ScaleMarks({ marks }: { marks: Mark[] }) {
  return (
    <div className="marks">
      {marks.map(({ at, line, label, number }) => (
        <div key={at} className="mark" data-line={line} style={{ bottom: `${100 * at}%` }}>
          <span>
            {label}
            {number && <small>{number}</small>}
          </span>
        </div>
      ))}
    </div>
  );
}
