import { Button, Flex, Heading } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import type { LibraryEntry } from '#study/protocol';
import { Loaded } from '../../components/states.js';
import { entryPath, pageQuery } from '../api.js';

/** Plots side by side where there is room. */
const LAYOUT = `
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 0 28px;
  max-width: none; padding: 8px 20px; }
main, main * { font-family: var(--default-font-family); }
main > ul { font-size: var(--font-size-2); }
main > :not(figure) { grid-column: 1 / -1; }
figure { display: flex; flex-direction: column; justify-content: end; }`;

interface Props {
  entry: LibraryEntry;
  page: 'overview' | 'report';
  title: string;
}

export function FiguresSection({ entry, page, title }: Props) {
  const query = useQuery(pageQuery(entry, page));
  return (
    <>
      <Flex align="center" justify="between" mt="2">
        <Heading as="h2" size="4">
          {title}
        </Heading>
        {page === 'report' && (
          <Button asChild variant="soft">
            <a href={`${entryPath(entry.id)}/pages/values`} download="values.json">
              Download as JSON
            </a>
          </Button>
        )}
      </Flex>
      <Loaded query={query}>{(html) => <FiguresView html={html} />}</Loaded>
    </>
  );
}

/** In a shadow root, so that its styles and the console's stay apart. The server has escaped all text. */
function FiguresView({ html }: { html: string }) {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: 'open' });
    const page = new DOMParser().parseFromString(html, 'text/html');
    const body = page.querySelector('main');
    page.querySelector('style')?.append(LAYOUT);
    page.querySelector('h1')?.remove();
    body?.setAttribute('role', 'none');
    body?.prepend(...page.querySelectorAll('main > figure'));
    // A table that scrolls sideways must be reachable by the keyboard.
    for (const table of page.querySelectorAll<HTMLElement>('.table')) table.tabIndex = 0;
    root?.replaceChildren(...page.querySelectorAll('head > style, main'));
  }, [html]);
  return <div ref={host} className="figures" />;
}
