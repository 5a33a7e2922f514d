import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { PairResponse } from '#study/protocol';
import { postJson } from '../shared/http.js';
import { useHashSecret } from '../shared/use-hash-secret.js';
import { PairingPage } from './pages/pairing-page.js';
import { RemoteApp } from './remote/remote-app.js';
import { Session } from './session/session.js';
import { forgetSession, loadToken, saveToken } from './session/storage.js';

export function App() {
  const code = new URLSearchParams(location.search).get('join');
  return code === null ? <PairedApp /> : <RemoteApp code={code} />;
}

function PairedApp() {
  const [token, setToken] = useState(loadToken);
  const [unpaired, setUnpaired] = useState(false);
  const pairing = useMutation({
    mutationFn: (code: string) => postJson<PairResponse>('/api/pair', { code }),
    onSuccess: (paired) => {
      saveToken(paired.token);
      setToken(paired.token);
      setUnpaired(false);
    },
  });
  useHashSecret('', pairing.mutate);

  // A failed code never falls back to the stored session unasked: that may be another participant's.
  if (token === null || pairing.isPending || pairing.isError)
    return (
      <PairingPage
        pending={pairing.isPending}
        error={pairing.error}
        unpaired={unpaired}
        onCode={pairing.mutate}
        onBack={token === null ? undefined : pairing.reset}
      />
    );

  const leave = (reason: 'unpaired' | 'done') => {
    forgetSession(token);
    setToken(null);
    setUnpaired(reason === 'unpaired');
  };
  return <Session key={token} token={token} onLeave={leave} />;
}
