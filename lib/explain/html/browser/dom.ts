// Builds elements. Strings always become text nodes, so a project's text is never read as markup.

/// <reference lib="dom" />

import { groupBy } from '../../../base/collections';

export type Content = Node | string;
type Attributes = Readonly<Record<string, string | number>>;

/** More rows than this wait for a click, or for a narrower search. */
const ROWS_AT_ONCE = 200;

function fill<T extends Element>(element: T, attributes: Attributes, children: readonly Content[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Content[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Content[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export const code = (text: string): HTMLElement => html('code', {}, text);
export const sheet = (...children: Content[]): HTMLElement => html('div', { class: 'sheet' }, ...children);
export const dim = (text: string): HTMLElement => html('span', { class: 'dim' }, text);

/** Appends an element for each item to `parent`, a page at a time. Returns the button that adds the next page. */
export function paged<T>(parent: HTMLElement, items: readonly T[], render: (item: T) => Node): HTMLElement {
  const button = html('button');
  let shown = 0;
  const showMore = (): void => {
    parent.append(...items.slice(shown, shown + ROWS_AT_ONCE).map(render));
    shown += ROWS_AT_ONCE;
    button.textContent = `${items.length - shown} more`;
    button.hidden = shown >= items.length;
  };
  button.onclick = showMore;
  showMore();
  return button;
}

/** `columns` gives each heading its width in per cent. */
export function table<T>(
  columns: Readonly<Record<string, number>>,
  items: readonly T[],
  cells: (item: T) => Content[],
): HTMLElement {
  const head = html(
    'tr',
    {},
    ...Object.entries(columns).map(([title, width]) => html('th', { style: `width:${width}%` }, title)),
  );
  const body = html('tbody');
  const more = paged(body, items, (item) => html('tr', {}, ...cells(item).map((cell) => html('td', {}, cell))));
  return html('div', {}, html('table', {}, html('thead', {}, head), body), more);
}

/** With more items than this in all, only the first group starts open. */
const MOST_OPEN = 60;

/** A part that folds for each group, in the order of their first items. A folded one is rendered when it opens. */
export function grouped<T>(
  items: readonly T[],
  groupOf: (item: T) => string,
  render: (members: T[]) => Content[],
): HTMLElement[] {
  return [...groupBy(items, groupOf)].map(([title, members], at) => {
    const part = html('details', {}, html('summary', {}, `${title} `, dim(`(${members.length})`)));
    const fillIn = (): void => {
      if (part.open && part.children.length === 1) part.append(...render(members));
    };
    Object.assign(part, { open: at === 0 || items.length <= MOST_OPEN, ontoggle: fillIn });
    fillIn();
    return part;
  });
}

/** A search box, above what `render` makes of a test for texts that hold the search. */
export function searchable(label: string, render: (matches: (text: string) => boolean) => Content[]): HTMLElement {
  const input = html('input', { type: 'search', placeholder: label, 'aria-label': label });
  const results = html('div');
  const update = (): void => {
    const wanted = input.value.toLowerCase();
    results.replaceChildren(...render((text) => text.toLowerCase().includes(wanted)));
  };
  input.oninput = update;
  update();
  return html('div', {}, html('p', {}, input), results);
}
