import Markdown from 'markdown-to-jsx/react';
import type { ComponentProps } from 'react';

/** An image would be fetched from elsewhere, so its description stands in for it. */
const ImageText = ({ alt }: ComponentProps<'img'>) => alt;

/** A link opens beside the test and never replaces it. */
const Link = ({ href, children }: ComponentProps<'a'>) => (
  <a href={href} target="_blank" rel="noreferrer">
    {children}
  </a>
);

const options = { disableParsingRawHTML: true, forceBlock: true, overrides: { img: ImageText, a: Link } };

export function StudyText({ markdown }: { markdown: string }) {
  return <Markdown options={options}>{markdown}</Markdown>;
}
