// The code that adjusts an installed Mach-O file: its install name, those of its libraries, and its run paths.

import type { Bytes } from '../../lib/base/bytes';
import { UserError } from '../../lib/diagnostics/errors';
import { quoteArgument } from '../../lib/language/syntax/quote';
import { unique } from '../../lib/language/values/lists';
import { isOff } from '../../lib/language/values/truth';
import type { Target } from '../../lib/model/target';
import type { Resolver } from '../../lib/resolve/resolver';
import { PREFIX, quoteLate } from './code';

function nameEdits(resolver: Resolver, target: Target): Bytes[] {
  const linked = resolver.linkedItems(target).flatMap((link) => link.target ?? []);
  return unique([target, ...linked])
    .filter((each) => each.type === 'SHARED_LIBRARY' && !each.imported)
    .flatMap((library) => {
      const [built, installed] = [resolver.installName(library), resolver.installName(library, PREFIX)];
      if (built === installed) return [];
      return `${library === target ? '-id' : `-change ${quoteArgument(built)}`} ${quoteLate(installed)}`;
    });
}

function runPathEdits(resolver: Resolver, target: Target): Bytes[] {
  const { buildRunPath, installRunPath } = resolver.linkLine(target);
  const [built, installed] = [buildRunPath, installRunPath].map((path) => path.split(':').filter(Boolean));
  const edits = (option: Bytes, folders: Bytes[], kept: Bytes[]): Bytes[] =>
    folders.filter((folder) => !kept.includes(folder)).map((folder) => `${option} ${quoteArgument(folder)}`);
  return [...edits('-delete_rpath', built, installed), ...edits('-add_rpath', installed, built)];
}

/** `installed` is the file, as an argument. */
export function machOCode(resolver: Resolver, target: Target, installed: Bytes): Bytes[] {
  const calls = [nameEdits(resolver, target), runPathEdits(resolver, target)].filter((edits) => edits.length > 0);
  const tool = target.directory.text('CMAKE_INSTALL_NAME_TOOL');
  if (calls.length > 0 && isOff(tool)) {
    throw new UserError(
      `Installing "${target.name}" needs install_name_tool or llvm-install-name-tool. Name one in CMAKE_INSTALL_NAME_TOOL.`,
      target.backtrace,
    );
  }
  return calls.map((edits) => `execute_process(COMMAND ${quoteArgument(tool)} ${edits.join(' ')} ${installed})`);
}
