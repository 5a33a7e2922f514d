import type { ReactNode } from 'react';
import { useInitialFocus } from './use-arrival.js';

interface Props {
  title: string;
  text: string;
  /** Its buttons. */
  children?: ReactNode;
}

export function MessagePage({ title, text, children }: Props) {
  const article = useInitialFocus<HTMLElement>();
  return (
    <main className="page">
      <div className="card">
        <article ref={article} className="prose" tabIndex={0} aria-label={title}>
          <h1>{title}</h1>
          <p>{text}</p>
        </article>
        {children && <div className="actions">{children}</div>}
      </div>
    </main>
  );
}
