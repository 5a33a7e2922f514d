import { type SyntheticEvent, useState } from 'react';
import { Notice } from '../rate/pages/notice.js';
import { attempt } from '../shared/attempt.js';
import { useHashSecret } from '../shared/use-hash-secret.js';
import { StationPage } from './station-page.js';
import { findLack } from './support.js';

const TOKEN_KEY = 'auralab.station-token';
const lack = findLack();

export function App() {
  // A token in the address comes first: the stored one may be another room's.
  const [token, setToken] = useState(() =>
    location.hash ? null : attempt(() => localStorage.getItem(TOKEN_KEY)),
  );
  const [refused, setRefused] = useState(false);
  function keep(given: string | null) {
    attempt(() => (given ? localStorage.setItem(TOKEN_KEY, given) : localStorage.removeItem(TOKEN_KEY)));
    setToken(given);
    setRefused(given === null);
  }
  useHashSecret('', keep);

  return (
    <main className="page">
      {lack ? (
        <Notice state={lack} />
      ) : token ? (
        <StationPage key={token} token={token} onRefused={() => keep(null)} />
      ) : (
        <TokenForm refused={refused} onToken={keep} />
      )}
    </main>
  );
}

function TokenForm({ refused, onToken }: { refused: boolean; onToken(token: string): void }) {
  const [text, setText] = useState('');
  const submit = (event: SyntheticEvent) => {
    event.preventDefault();
    // The station's whole address will do as well.
    onToken(text.slice(text.lastIndexOf('#') + 1).trim());
  };
  return (
    <form className="card pairing station" onSubmit={submit}>
      <h1>Auralab station</h1>
      <p className="muted">
        This browser can make the sound of a listening room. Add a station in the console, and enter its
        token.
      </p>
      <label htmlFor="token">Station token</label>
      <input
        id="token"
        value={text}
        onChange={(event) => setText(event.target.value)}
        required
        autoCapitalize="none"
        autoComplete="off"
        spellCheck={false}
      />
      {refused && (
        <p role="alert" className="warning">
          The server does not know that token. Add a station in the console to get a new one.
        </p>
      )}
      <button className="button primary">Connect</button>
    </form>
  );
}
