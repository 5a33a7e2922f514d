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

/** `title` heads a text that has no heading of its own. */
export function TitledText({ title, markdown }: { title: string; markdown: string }) {
  return (
    <>
      {!/^\s*#{1,6}\s/.test(markdown) && <h1>{title}</h1>}
      <StudyText markdown={markdown} />
    </>
  );
}

export function StudyText({ markdown }: { markdown: string }) {
  return <Markdown options={options}>{markdown}</Markdown>;
}
