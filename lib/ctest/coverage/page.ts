// Coverage as one page that loads nothing and has no script: a table, and each file with its lines marked.

import type { Bytes } from '../../base/bytes';
import { escapeText } from '../reports/xml';
import { type CoveredFile, percentOf, type Tally, totalOf } from './counts';

// Only the file that the address names is laid out, so a page of many opens quickly.
const STYLE = `
:root { color-scheme: light dark; --hit: #2da44e; --miss: #e5534b }
body { font: 15px/1.5 system-ui, sans-serif; margin: 0 auto; padding: 1rem 1.5rem; max-width: 72rem }
h1, h2 { font-size: 1.3rem; margin: .5rem 0 0; overflow-wrap: anywhere }
p { margin: .25rem 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { padding: .2rem .6rem; text-align: right; border-bottom: 1px solid #8883; font-variant-numeric: tabular-nums }
th:first-child, td:first-child { text-align: left; width: 100%; overflow-wrap: anywhere }
.bar { display: block; width: 8rem; height: .6rem; background: linear-gradient(to right, var(--hit) var(--part), var(--miss) 0) }
section, body:has(section:target) main { display: none }
section:target { display: block; padding-top: 1rem }
pre { counter-reset: line; font: 13px/1.45 ui-monospace, monospace; overflow-x: auto; display: grid; tab-size: 4 }
pre div { counter-increment: line; border-left: 4px solid transparent }
pre div::before { content: counter(line); display: inline-block; width: 6ch; text-align: right; opacity: .55 }
pre i { display: inline-block; width: 10ch; margin-right: 2ch; text-align: right; font-style: normal; user-select: none }
pre .hit { background: #2da44e1f; border-color: var(--hit) }
pre .miss { background: #e5534b38; border-color: var(--miss) }
`;

function summary(tally: Tally): Bytes {
  return `${percentOf(tally)}% covered: ${tally.tested} of ${tally.tested + tally.untested} lines ran.`;
}

function row(file: CoveredFile, at: number): Bytes {
  const cells = [
    `<a href="#file-${at}">${escapeText(file.name)}</a>`,
    file.tested + file.untested,
    file.untested,
    `${percentOf(file)}%`,
    `<span class="bar" style="--part: ${percentOf(file)}%"></span>`,
  ];
  return `<tr>${cells.map((cell) => `<td>${cell}`).join('')}\n`;
}

function section(file: CoveredFile, at: number): Bytes {
  const lines = file.lines.map((text, index) => {
    const count = file.counts.hits.get(index + 1);
    const mark = count === undefined ? '' : ` class="${count > 0 ? 'hit' : 'miss'}"`;
    return `<div${mark}><i>${count === undefined ? '' : `${count}&times;`}</i>${escapeText(text.replaceAll('\f', ''))}</div>`;
  });
  const head = `<a href="#">All files</a><h2>${escapeText(file.name)}</h2><p>${summary(file)}</p>`;
  return `<section id="file-${at}">${head}<pre>${lines.join('')}</pre></section>\n`;
}

export function* coveragePage(title: Bytes, files: readonly CoveredFile[]): Generator<Bytes> {
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Coverage of ${escapeText(title)}</title>
<style>${STYLE}</style>
<main><h1>Coverage of ${escapeText(title)}</h1><p>${summary(totalOf(files))}</p>
<table><tr><th>File<th>Lines<th>Missed<th>Covered<th>\n${files.map(row).join('')}</table></main>\n`;
  for (const [at, file] of files.entries()) yield section(file, at);
}
