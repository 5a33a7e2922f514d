import { useEffect, useRef } from 'react';

/**
 * The report's own page, in a shadow root: its styles stay apart from the console's, and unlike a frame it keeps the
 * reader's place when it changes. The server escapes all text, and the page's security policy runs no inline script.
 */
export function ReportView({ html }: { html: string }) {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (host.current) show(host.current.shadowRoot ?? attach(host.current), html);
  }, [html]);
  return <div ref={host} className="report" />;
}

function attach(host: HTMLElement): ShadowRoot {
  const root = host.attachShadow({ mode: 'open' });
  // A browser does not look for a link's target inside a shadow root.
  root.addEventListener('click', (event) => {
    const address = event.target instanceof Element ? event.target.getAttribute('href') : null;
    const heading = address?.startsWith('#') ? root.getElementById(address.slice(1)) : null;
    if (!heading) return;
    event.preventDefault();
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  });
  return root;
}

const nameOf = (table: Element) => table.querySelector('a[download]')?.getAttribute('download');

function show(root: ShadowRoot, html: string): void {
  const page = new DOMParser().parseFromString(html, 'text/html');
  const unfolded = new Set([...root.querySelectorAll('details[open]')].map(nameOf));
  for (const table of page.querySelectorAll('details')) table.open = unfolded.has(nameOf(table));
  root.replaceChildren(...page.querySelectorAll('head > style, article'));
}
