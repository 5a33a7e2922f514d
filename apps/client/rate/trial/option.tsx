interface Props {
  group: string;
  label: string;
  /** What a screen reader says where there is no label. */
  name?: string;
  checked: boolean;
  locked: boolean;
  onChoose(): void;
}

/** A radio button as large as its box. */
export function Option({ group, label, name, checked, locked, onChoose }: Props) {
  return (
    <label className="option">
      <input
        type="radio"
        name={group}
        aria-label={label ? undefined : name}
        aria-disabled={locked}
        checked={checked}
        onChange={() => locked || onChoose()}
      />
      <span className="dot" />
      {label}
    </label>
  );
}
