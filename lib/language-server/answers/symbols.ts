// The functions, macros, targets, tests and variables that files define.

import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { addIfNew } from '../../base/collections';
import type { ListFile } from '../text/list-file';
import type { Kind } from '../text/mentions';
import { locationOf, type Occurrence, type View } from './view';

const SYMBOL_KINDS: Partial<Record<Kind, SymbolKind>> = {
  command: SymbolKind.Function,
  target: SymbolKind.Class,
  test: SymbolKind.Event,
  variable: SymbolKind.Variable,
};

const DEFINING =
  /^(?:function|macro|add_(?:executable|library|custom_target|test)|option|set|find_(?:file|path|library|program))$/;
const MOST_SYMBOLS = 500;

const definitions = new WeakMap<ListFile, Occurrence[]>();

export function definitionsIn(view: View, file: ListFile): Occurrence[] {
  const found =
    definitions.get(file) ??
    file.scan.calls.flatMap((call) => {
      if (!DEFINING.test(call.name)) return [];
      // The first arguments are enough, and a list of sources is long.
      return (
        view
          .occurrencesIn({ ...call, args: call.args.slice(0, 4) }, file)
          .find(({ defines, written }) => defines && written.trim()) ?? []
      );
    });
  definitions.set(file, found);
  return found;
}

/** A variable is listed where a file or a function first sets it. */
export function documentSymbols(view: View): DocumentSymbol[] {
  const { file } = view;
  const ends = new Map(file.blocks.map(({ arms, closer }) => [arms[0].start, closer?.end]));
  const top = { end: Number.POSITIVE_INFINITY, children: [] as DocumentSymbol[], seen: new Set<string>() };
  const open = [top];
  for (const occurrence of definitionsIn(view, file)) {
    const { call, written, kinds } = occurrence;
    while (open[open.length - 1].end <= call.start) open.pop();
    const { children: siblings, seen } = open[open.length - 1];
    if (kinds[0] === 'variable' && !addIfNew(seen, written)) continue;
    const end = ends.get(call.start) ?? call.end;
    const children: DocumentSymbol[] = [];
    const [range, selectionRange] = [{ start: call.start, end }, occurrence].map((each) => file.rangeOf(each));
    siblings.push({
      name: written,
      detail: call.name,
      kind: SYMBOL_KINDS[kinds[0]] ?? SymbolKind.Variable,
      range,
      selectionRange,
      children,
    });
    if (kinds[0] === 'command') open.push({ end, children, seen: new Set() });
  }
  return top.children;
}

/** Whether the letters of the query come in the name in that order. */
export function fitsQuery(name: string, query: string): boolean {
  const lower = name.toLowerCase();
  let at = 0;
  for (const letter of query.toLowerCase()) {
    at = lower.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

/** Of variables, only those of the cache. Targets have the names that they came to. */
export function workspaceSymbols(views: readonly View[], query: string): SymbolInformation[] {
  const symbols = new Map<string, SymbolInformation>();
  const add = (symbol: SymbolInformation): unknown => symbols.set(JSON.stringify(symbol), symbol);
  for (const view of new Map(views.map((each) => [each.evaluation, each])).values()) {
    const targets = [...(view.findings?.targets ?? [])].filter(([name]) => fitsQuery(name, query));
    for (const [name, { madeAt }] of targets)
      if (madeAt) add({ name, kind: SymbolKind.Class, location: view.locate(madeAt, name) });
    for (const file of view.projectFiles()) {
      for (const occurrence of definitionsIn(view, file)) {
        const { written: name, kinds, call } = occurrence;
        const isLocal = call.name === 'set' && !file.callOn(call.line)?.args.some(({ text }) => text === 'CACHE');
        if (!isLocal && !name.includes('$') && fitsQuery(name, query))
          add({ name, kind: SYMBOL_KINDS[kinds[0]] ?? SymbolKind.Variable, location: locationOf(occurrence) });
      }
    }
  }
  const rank = ({ name }: SymbolInformation): number =>
    (name.toLowerCase().includes(query.toLowerCase()) ? 0 : 1000) + name.length;
  return [...symbols.values()].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_SYMBOLS);
}
