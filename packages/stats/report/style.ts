/** The console shows the report inside a shadow root, which has no body and no `main`. */
export const STYLE = `
:root, :host { color-scheme: light; }
body { margin: 0; background: #fff; }
main, .report { font: 15px/1.5 system-ui, sans-serif; color: #1c2024; overflow-wrap: anywhere; }
main, :host > .report { max-width: 760px; margin: 0 auto; padding: 32px 20px 64px; }
h1 { font-size: 1.8em; line-height: 1.2; margin: 0.4em 0 0.2em; }
h2 { font-size: 1.25em; margin: 2em 0 0.5em; padding-bottom: 0.2em; border-bottom: 1px solid #d9dce1; }
h3 { font-size: 1.05em; margin: 1.6em 0 0.3em; }
h2, h2 + p, h3, caption, summary { break-after: avoid; }
a { color: #00598c; }
nav { font-size: 0.93em; margin: 1em 0; display: flex; flex-wrap: wrap; gap: 4px 18px; }
sub { line-height: 0; }
.method { color: #565d66; margin: 0; }
.banner, .warning { padding: 10px 14px; border-radius: 4px; print-color-adjust: exact; }
.banner { background: #fff1c9; border: 2px solid #9a6700; }
.warning { background: #fdf0e8; border-left: 4px solid #d55e00; }
dl { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 2px 20px; font-size: 0.93em; }
dt { color: #565d66; overflow-wrap: break-word; }
dd { margin: 0; }
ul { padding-left: 1.2em; }
li { margin: 0.4em 0; }
.table { overflow-x: auto; margin: 1em 0 1.6em; }
.table + .aside { margin: -1.7em 0 1.6em; break-before: avoid; }
table { border-collapse: collapse; width: 100%; font-size: 0.87em; font-variant-numeric: tabular-nums; border-bottom: 1.5px solid; }
caption, figcaption, .aside { text-align: left; color: #565d66; font-size: 13px; padding: 6px 0; }
caption { color: inherit; }
th, td { padding: 3px 6px; text-align: right; vertical-align: baseline; overflow-wrap: normal; }
td { white-space: nowrap; }
th { font-weight: 600; border-top: 1.5px solid; border-bottom: 1px solid; vertical-align: bottom; }
.text { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 6em; }
.text:not(:first-child) { padding-left: 20px; }
tbody tr:nth-child(even) { background: #f5f6f8; }
thead { break-after: avoid; }
tr, figure, .exhibit { break-inside: avoid; }
figure { margin: 1em 0 1.6em; }
svg { display: block; max-width: 100%; height: auto; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 13px; }
.downloads { white-space: nowrap; }
.downloads a { display: inline-block; padding: 3px 4px; }
summary { cursor: pointer; color: #00598c; margin: 0.6em 0; }
@page { margin: 16mm 16mm 18mm; @bottom-center { content: counter(page); font: 9pt system-ui, sans-serif; } }
@media print {
  main, .report { font-size: 10pt; max-width: none; padding: 0; }
  caption, figcaption, .aside { font-size: 8.5pt; }
  nav, summary, .downloads { display: none; }
  .table { overflow: visible; }
  svg { max-height: 225mm; }
  details::details-content { content-visibility: visible; }
}
`;
