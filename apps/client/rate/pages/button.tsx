import type { ComponentProps } from 'react';

interface Props extends Omit<ComponentProps<'button'>, 'onClick' | 'disabled'> {
  /** Unlike a disabled button, a locked one keeps the keyboard's focus and is still read out. */
  locked?: boolean;
  onPress(): void;
}

export function Button({ locked = false, onPress, className = '', ...rest }: Props) {
  return (
    <button
      type="button"
      className={`button ${className}`}
      aria-disabled={locked}
      onClick={locked ? undefined : () => onPress()}
      {...rest}
    />
  );
}
