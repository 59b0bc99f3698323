// FindBISON and FindFLEX, with bison_target(), flex_target() and add_flex_bison_dependency().

import type { Bytes } from '../../../base/bytes';
import { absolute, basename, dirname, under } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseStrictly } from '../../../language/keywords';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import type { ProgramRows } from '../program-engine';

const FLEX_OPTIONS = { DEFINES_FILE: 'value', OPTIONS: 'list', COMPILE_FLAGS: 'list' } as const;
const BISON_OPTIONS = { ...FLEX_OPTIONS, VERBOSE: 'list', REPORT_FILE: 'value' } as const;

function addRule(
  { cx }: Finder,
  outputs: readonly Bytes[],
  command: readonly Bytes[],
  input: Bytes,
  folder: Bytes,
  comment: Bytes,
): void {
  const folders = unique(outputs.map(dirname)).filter((each) => each !== '');
  cx.invoke(
    'add_custom_command',
    ...['OUTPUT', ...outputs],
    ...(folders.length > 0 ? ['COMMAND', cx.text('CMAKE_COMMAND'), '-E', 'make_directory', ...folders] : []),
    ...['COMMAND', ...command, 'DEPENDS', input],
    ...['COMMENT', comment, 'WORKING_DIRECTORY', folder, 'VERBATIM', 'COMMAND_EXPAND_LISTS'],
  );
}

function bisonTarget(args: readonly Bytes[], finder: Finder): void {
  const { cx } = finder;
  expectArguments(args, 3, MANY, 'bison_target(<name> <input> <output> [<option>...])');
  const [name, given, output] = args;
  const parsed = parseStrictly(BISON_OPTIONS, args, 3);
  const folder = cx.policy('CMP0088') ? cx.binaryDir : cx.sourceDir;
  const input = cx.policy('CMP0088') ? cx.sourcePath(given) : given;
  const header = parsed.DEFINES_FILE ?? output.replace(/\.[^./]*$/, (extension) => extension.replaceAll('c', 'h'));
  const options = [
    ...splitShellWords(parsed.COMPILE_FLAGS?.join(' ') ?? ''),
    ...(parsed.OPTIONS ?? []),
    parsed.DEFINES_FILE ? `--defines=${header}` : '-d',
    ...(parsed.REPORT_FILE ? [`--report-file=${parsed.REPORT_FILE}`] : []),
    ...(parsed.VERBOSE ? ['--verbose'] : []),
  ];
  const reportName = parsed.REPORT_FILE ?? `${dirname(output) || '.'}/${basename(output).split('.')[0]}.output`;
  const report = absolute(reportName, folder);
  const outputs = [output, ...(parsed.VERBOSE ? [report] : []), header];
  const comment = `[BISON][${name}] Building parser with bison ${cx.text('BISON_VERSION')}`;
  addRule(finder, outputs, [cx.text('BISON_EXECUTABLE'), ...options, '-o', output, input], input, folder, comment);
  const copy = parsed.VERBOSE?.[0];
  if (copy)
    addRule(
      finder,
      [copy],
      [cx.text('CMAKE_COMMAND'), '-E', 'copy', report, copy],
      report,
      folder,
      `[BISON][${name}] Copying the report`,
    );
  finder.set({
    [`BISON_${name}_DEFINED`]: true,
    [`BISON_${name}_INPUT`]: input,
    [`BISON_${name}_OUTPUTS`]: [...outputs, copy],
    [`BISON_${name}_OUTPUT_SOURCE`]: output,
    [`BISON_${name}_OUTPUT_HEADER`]: header,
    [`BISON_${name}_OPTIONS`]: options,
    [`BISON_${name}_COMPILE_FLAGS`]: options,
  });
}

function flexTarget(args: readonly Bytes[], finder: Finder): void {
  const { cx } = finder;
  expectArguments(args, 3, MANY, 'flex_target(<name> <input> <output> [<option>...])');
  const [name, given] = args;
  const parsed = parseStrictly(FLEX_OPTIONS, args, 3);
  const folder = cx.policy('CMP0098') ? cx.binaryDir : cx.sourceDir;
  const input = cx.policy('CMP0098') ? cx.sourcePath(given) : given;
  const inFolder = (path: Bytes): Bytes => under(folder, path);
  const [output, header] = [inFolder(args[2]), parsed.DEFINES_FILE && inFolder(parsed.DEFINES_FILE)];
  const options = [
    ...splitShellWords(parsed.COMPILE_FLAGS?.join(' ') ?? ''),
    ...(parsed.OPTIONS ?? []),
    ...(header ? [`--header-file=${header}`] : []),
  ];
  const outputs = header ? [output, header] : [output];
  const comment = `[FLEX][${name}] Building scanner with flex ${cx.text('FLEX_VERSION')}`;
  addRule(finder, outputs, [cx.text('FLEX_EXECUTABLE'), ...options, `-o${output}`, input], input, folder, comment);
  finder.set({
    [`FLEX_${name}_DEFINED`]: true,
    [`FLEX_${name}_INPUT`]: input,
    [`FLEX_${name}_OUTPUTS`]: outputs,
    [`FLEX_${name}_OUTPUT_HEADER`]: parsed.DEFINES_FILE,
    [`FLEX_${name}_OPTIONS`]: options.join(';') || undefined,
    [`FLEX_${name}_COMPILE_FLAGS`]: options.join(';') || undefined,
  });
}

function addDependency(args: readonly Bytes[], { cx }: Finder): void {
  expectArguments(args, 2, MANY, 'add_flex_bison_dependency(<flex name> <bison name>)');
  const [outputs, header] = [cx.list(`FLEX_${args[0]}_OUTPUTS`), cx.text(`BISON_${args[1]}_OUTPUT_HEADER`)];
  if (outputs.length === 0) throw new UserError(`There is no flex_target() named "${args[0]}".`);
  if (header === '') throw new UserError(`There is no bison_target() named "${args[1]}".`);
  cx.invoke('set_source_files_properties', ...outputs, 'PROPERTIES', 'OBJECT_DEPENDS', cx.binaryPath(header));
}

export const PARSER_GENERATORS: ProgramRows = {
  BISON: {
    names: 'bison win-bison win_bison',
    version: /[Bb]ison[^0-9\n]*([0-9][0-9.]*)/,
    commands: { bison_target: bisonTarget },
  },
  FLEX: {
    names: 'flex win-flex win_flex',
    version: /flex[^0-9\n]*([0-9][0-9.]*)/,
    commands: { flex_target: flexTarget, add_flex_bison_dependency: addDependency },
    complete: (finder) =>
      finder.set({
        FLEX_LIBRARIES: finder.library('FL_LIBRARY', 'fl'),
        FLEX_INCLUDE_DIRS: finder.path('FLEX_INCLUDE_DIR', 'FlexLexer.h'),
      }),
  },
};
