// Works out what may stand at the cursor. It needs neither a text that parses nor findings of the latest edit.

import { type CompletionItem, CompletionItemKind, type CompletionList } from 'vscode-languageserver';
import { addIfNew } from '../../base/collections';
import { type Kind, kindsOf, wordsOf } from '../text/mentions';
import { bestFits } from '../text/roles';
import type { Argument, ScannedCall } from '../text/scan';
import { spansIn } from '../text/spans';
import { CANDIDATES, named } from './candidates';
import { userCommand } from './commands';
import { fitsQuery } from './symbols';
import type { View } from './view';

const MOST_ITEMS = 1000;

interface Expectation {
  readonly typed: string;
  readonly kinds: readonly Kind[];
  readonly keywords?: CompletionItem[];
}

function insideSpan(before: string): Expectation | undefined {
  const span = spansIn(before).findLast(({ isClosed }) => !isClosed);
  if (!span) return undefined;
  const inner = before.slice(span.inner);
  if (span.kind !== 'expression') return { typed: inner, kinds: [span.kind === 'ENV' ? 'environment' : 'variable'] };
  const [, name, rest = ''] = /^(\w*):(.*)$/s.exec(inner) ?? [];
  if (name === undefined) return { typed: inner, kinds: /^\w*$/.test(inner) ? ['expression'] : [] };
  const typed = rest.slice(rest.lastIndexOf(',') + 1);
  if (name === 'TARGET_PROPERTY') return { typed, kinds: typed === rest ? ['target', 'property'] : ['property'] };
  const kind = name === 'CONFIG' ? 'configuration' : name.endsWith('_LANGUAGE') ? 'language' : 'target';
  return { typed, kinds: [kind] };
}

function amongArguments(view: View, call: ScannedCall, argument: Argument | undefined, offset: number): Expectation {
  const typed = argument?.text.slice(0, offset - argument.start) ?? '';
  if (argument?.quoting === 'bracket') return { typed, kinds: [] };
  const inSpan = insideSpan(typed);
  if (inSpan) return inSpan;
  const forms = view.declarationOf(call.name)?.forms;
  if (!forms) {
    const keywords = named(userCommand(view, call.name)?.keywords ?? [], CompletionItemKind.Keyword);
    return { typed, kinds: ['target', 'file'], keywords };
  }
  const before = wordsOf(call).slice(0, call.args.filter((each) => each !== argument && each.end <= offset).length);
  const fits = bestFits(forms, before, false);
  const kind = CompletionItemKind.Keyword;
  const keywords = fits.flatMap(({ next, keywords, form }): CompletionItem[] => [
    ...keywords.map(({ name, usage, help }) => ({
      label: name,
      kind,
      detail: usage || undefined,
      documentation: help,
    })),
    ...next.flatMap(({ words = [] }) =>
      words.map((label) => ({ label, kind, documentation: forms.length > 1 ? form.help : undefined })),
    ),
  ]);
  const parameters = fits.flatMap(({ next }) => next).filter(({ name }) => !/^new (?:target|command|test)/.test(name));
  const kinds = new Set(parameters.flatMap((parameter) => kindsOf({ parameter }, call)));
  return { typed, kinds: [...kinds], keywords: argument?.quoting === 'quoted' ? [] : keywords };
}

function expectationAt(view: View, call: ScannedCall | undefined, offset: number): Expectation {
  const { text, scan } = view.file;
  const isInComment = scan.comments.some(({ start, end }) => start < offset && offset <= end);
  if (isInComment) return { typed: '', kinds: [] };
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
  const name = /^[ \t\ufeff]*(\w*)$/.exec(line)?.[1];
  if (!call || offset < call.open) return { typed: name ?? '', kinds: name === undefined ? [] : ['command'] };
  return amongArguments(
    view,
    call,
    call.args.find(({ start, end }) => start <= offset && offset <= end),
    offset,
  );
}

export function complete(view: View, offset: number): CompletionList {
  const call = view.file.callAt(offset);
  const { typed, kinds, keywords = [] } = expectationAt(view, call, offset);
  const seen = new Set<string>();
  const fitting = [...keywords, ...kinds.flatMap((kind) => CANDIDATES[kind]?.({ view, call, typed }) ?? [])].filter(
    ({ label }) => fitsQuery(label, typed) && addIfNew(seen, label),
  );
  const starts = ({ label }: CompletionItem): number => Number(label.toLowerCase().startsWith(typed.toLowerCase()));
  const isCMakes = ({ label }: CompletionItem): number => Number(/^(?:CMAKE|CPACK|CTEST)_/.test(label));
  if (fitting.length > MOST_ITEMS) fitting.sort((a, b) => starts(b) - starts(a) || isCMakes(a) - isCMakes(b));
  // Editors disagree on where a name with "::", "-" or "/" begins.
  const range = view.file.rangeOf({ start: offset - typed.length, end: offset });
  const items = range.start.line === range.end.line ? fitting.slice(0, MOST_ITEMS) : [];
  return {
    isIncomplete: fitting.length > MOST_ITEMS || kinds.some((kind) => /^(?:file|folder|path)$/.test(kind)),
    items: items.map((item) => ({ ...item, textEdit: { range, newText: item.label } })),
  };
}
