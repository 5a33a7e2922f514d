import { type SyntheticEvent, useState } from 'react';
import { HttpError } from '../../shared/http.js';
import { wording } from '../wording.js';
import { Button } from './button.js';

interface Props {
  pending: boolean;
  error: Error | null;
  unpaired: boolean;
  onCode(code: string): void;
  onBack?: () => void;
}

function explain(error: Error): string {
  if (!(error instanceof HttpError) || error.status >= 500) return wording.pairing.unreachable;
  return error.status === 429 ? wording.pairing.tooMany : wording.pairing.refused;
}

export function PairingPage({ pending, error, unpaired, onCode, onBack }: Props) {
  const [code, setCode] = useState('');
  const submit = (event: SyntheticEvent) => {
    event.preventDefault();
    if (!pending) onCode(code.trim().toUpperCase());
  };
  return (
    <main className="page">
      <form className="card pairing" onSubmit={submit}>
        <h1>{wording.pairing.title}</h1>
        {unpaired && <p role="status">{wording.pairing.unpaired}</p>}
        <p className="muted">{wording.pairing.help}</p>
        <label htmlFor="code">{wording.pairing.code}</label>
        <input
          id="code"
          value={code}
          onChange={(event) => setCode(event.target.value)}
          placeholder="XXXX-XXXX"
          required
          maxLength={20}
          autoCapitalize="characters"
          autoComplete="off"
          autoCorrect="off"
          spellCheck={false}
        />
        {error && (
          <p role="alert" className="warning">
            {explain(error)}
          </p>
        )}
        <button className="button primary" aria-disabled={pending}>
          {pending ? wording.pairing.working : wording.pairing.submit}
        </button>
        {onBack && !pending && <Button onPress={onBack}>{wording.pairing.back}</Button>}
      </form>
    </main>
  );
}
