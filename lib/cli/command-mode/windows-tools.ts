// The -E commands that builds with clang-cl call.

import type { Bytes } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import { pathOf, type Tools } from './tool';

/** Returns what the program wrote to its standard output. */
function output(host: Host, command: readonly Bytes[]): Bytes {
  const { status, failure, stdout, stderr } = runProgram(host, command);
  host.print('stderr', stderr);
  if (status !== 0)
    throw new UserError(`"${command[0]}" failed${failure ? `: ${failure}` : ''}.\n${stdout.slice(-500)}`);
  return stdout;
}

/** The options that both programs take, and those that only llvm-rc does. Each may have its value in the next word. */
const SHARED_OPTION = /^[-/][DUI]/;
const RESOURCE_OPTION = /^[-/](?:(?:c|l|ln)(?:0x[\da-f]+|\d*)|[nrvxy]|nologo)$/i;
const TAKES_VALUE = /^[-/](?:[DUI]|[cClL]|ln|LN)$/;

function compileResource([source, object, ...rest]: readonly Bytes[], host: Host): number {
  const [first, last] = [rest.indexOf('++'), rest.indexOf('++', rest.indexOf('++') + 1)];
  const [compiler, preprocessor] = [rest.slice(0, first), rest.slice(first + 1, last)];
  for (let at = last + 1; at < rest.length; at++) {
    const option = TAKES_VALUE.test(rest[at]) ? [rest[at], rest[++at] ?? ''] : [rest[at]];
    const isOwn = RESOURCE_OPTION.test(option[0]);
    if (isOwn || SHARED_OPTION.test(option[0])) compiler.push(...option);
    if (!isOwn) preprocessor.push(...option);
  }
  const preprocessed = `${object}.pp`;
  host.files.write(
    pathOf(host, preprocessed),
    output(host, [...preprocessor, '-DRC_INVOKED', '-TC', '-E', '--', source]),
  );
  host.print('stdout', output(host, [...compiler, '-I', dirname(source), '/fo', object, preprocessed]));
  return 0;
}

/** Destructors that free their object, and the compiler's own names, must stay inside a DLL. */
const PRIVATE_SYMBOL = /^\?\?_[GE]|^_?__(?:imp|real|[xyz]mm)[_@]|\.|\$(?:i?entry|i?exit)_thunk/;

/** `listing` is from llvm-nm, in the POSIX format. Of constants, only tables of virtual functions are exported. */
function exportLines(listing: Bytes, hasUnderscores: boolean): Bytes[] {
  return Array.from(listing.matchAll(/^(\S+) ([TWDBCVR]) /gm)).flatMap(([, symbol, type]) => {
    if (PRIVATE_SYMBOL.test(symbol) || (type === 'R' && !symbol.startsWith('??_7'))) return [];
    const name = hasUnderscores && !symbol.includes('@') ? symbol.replace(/^_/, '') : symbol;
    return /[DBCV]/.test(type) ? `${name} DATA` : name;
  });
}

const I386 = '\x4c\x01';

function exportAllSymbols([file, list, nm]: readonly Bytes[], host: Host): number {
  const { files } = host;
  const lines = files
    .read(pathOf(host, list))
    .split('\n')
    .filter(Boolean)
    .flatMap((input) => {
      const content = files.read(input);
      if (/\.def$/i.test(input))
        return content.split(/\r?\n/).filter((line) => !/^\s*(?:$|EXPORTS\s*$|LIBRARY\b)/.test(line));
      const listing = output(host, [nm, '--defined-only', '--extern-only', '--format=posix', input]);
      return exportLines(listing, content.startsWith(I386) || /i[3-6]86-\w+-windows/.test(content));
    });
  files.replace(pathOf(host, file), ['EXPORTS', ...new Set(lines), ''].join('\n'));
  return 0;
}

export const windowsTools: Tools = {
  compile_resource: {
    usage: '<source> <object> <llvm-rc>... ++ <clang-cl>... ++ [<option>...]',
    arity: [6],
    run: compileResource,
  },
  export_all_symbols: { usage: '<def file> <list of inputs> <llvm-nm>', arity: [3, 3], run: exportAllSymbols },
};
