// What is known of how a command is called: from its declaration, or from the text of its function() or macro().

import type { SignatureHelp } from 'vscode-languageserver';
import { signatureOf } from '../../language/declarations';
import type { ListFile } from '../text/list-file';
import { wordsOf } from '../text/mentions';
import { bestFits } from '../text/roles';
import type { ScannedCall } from '../text/scan';
import type { View } from './view';

export interface UserCommand {
  readonly file: ListFile;
  readonly call: ScannedCall;
  readonly signature: string;
  /** The comment right above it. */
  readonly help: string;
  /** Those that it seems to give to cmake_parse_arguments(). */
  readonly keywords: readonly string[];
}

function commentAbove({ text, scan }: ListFile, call: ScannedCall): string {
  const lines: string[] = [];
  let next = call.start;
  for (const { start, end } of scan.comments.filter((comment) => comment.end <= call.start).reverse()) {
    if (
      !/^[ \t\r]*\n[ \t]*$/.test(text.slice(end, next)) ||
      !/(?:^|\n)[ \t]*$/.test(text.slice(Math.max(start - 80, 0), start))
    )
      break;
    lines.unshift(text.slice(start, end).replace(/^#\[=*\[(?:\.rst:)?|#?\]=*\]$|^#+ ?|\r/g, ''));
    next = start;
  }
  return lines.join('\n').trim();
}

function keywordsIn(file: ListFile, call: ScannedCall): string[] {
  const end = file.blocks.find(({ arms }) => arms[0] === call)?.closer?.start ?? call.end;
  const body = file.scan.calls.filter(({ start }) => start > call.start && start < end);
  const listsOf = ({ args }: ScannedCall): string[] =>
    args
      .slice(args[0]?.text === 'PARSE_ARGV' ? 3 : 1)
      .slice(0, 3)
      .map(({ text }) => text);
  const valuesOf = (variable: string): string[] =>
    body
      .filter(({ name, args }) => name === 'set' && `\${${args[0]?.text}}` === variable)
      .flatMap(({ args }) => args.slice(1).map(({ text }) => text));
  return body
    .filter(({ name }) => name === 'cmake_parse_arguments')
    .flatMap(listsOf)
    .flatMap((list) => [list, ...valuesOf(list)])
    .flatMap((list) => list.split(';'))
    .filter((word) => /^\w+$/.test(word));
}

/** The open file comes first, since it may be newer than the findings. */
export function userCommand(view: View, name: string): UserCommand | undefined {
  const defines = (call: ScannedCall): boolean =>
    /^(?:function|macro)$/.test(call.name) && call.args[0]?.text.toLowerCase() === name;
  const spot = view.findings?.commands.get(name)?.definedAt.at(-1);
  const own = view.file.scan.calls.find(defines);
  const file = own ? view.file : spot && view.sources.get(spot.file);
  const call = own ?? file?.scan.calls.find(defines) ?? file?.callOn(spot?.line ?? 0);
  if (!file || !call) return undefined;
  const [first, ...parameters] = call.args.map(({ text }) => text);
  const keywords = keywordsIn(file, call);
  const usage = [...parameters.map((each) => `<${each}>`), ...keywords.map((each) => `[${each}]`)];
  return {
    file,
    call,
    keywords,
    help: commentAbove(file, call),
    signature: `${defines(call) ? first : name}(${usage.join(' ')})`,
  };
}

export function signatureHelp(view: View, offset: number): SignatureHelp | undefined {
  const call = view.file.callAt(offset);
  if (!call || offset < call.open) return undefined;
  const before = wordsOf(call).slice(0, call.args.filter(({ end }) => end < offset).length);
  const forms = view.declarationOf(call.name)?.forms;
  const user = forms ? undefined : userCommand(view, call.name);
  if (user) return { signatures: [{ label: user.signature, documentation: user.help }] };
  const fits = bestFits(forms ?? [], before, false);
  return (
    forms && { signatures: fits.map(({ form }) => ({ label: signatureOf(call.name, form), documentation: form.help })) }
  );
}
