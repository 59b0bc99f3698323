// The static analysers that run on a source before it is compiled.

import { languageNamed } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { intern, memoize } from '../../base/memo';
import { absolute, relative } from '../../base/paths';
import { joinShellWords, quoteForShell } from '../../base/shell';
import { isOff } from '../../language/values/truth';
import { type CommandLine, literal, raw, SPACE } from '../command';
import { joinFlags, type Settings, valuesOf } from '../settings';
import { commandDefinitions, spellDefinitions, spellIncludes } from './flags';
import type { CompileUnit } from './units';

export interface LintContext {
  readonly settings: Settings;
  readonly unit: CompileUnit;
  /** The compile command, with another program in the compiler's place if one is given. */
  compileLine(program?: Bytes): CommandLine;
}

type Linter = (tool: readonly Bytes[], context: LintContext) => CommandLine;

const advisory = (line: CommandLine): CommandLine => [raw('{ '), ...line, raw(' || true; }')];

/** Shows standard error only if the command fails. */
const quietOnSuccess = (line: CommandLine): CommandLine => [
  raw('{ errors=$({ '),
  ...line,
  raw(`; } 2>&1 >&9) || { printf '%s\\n' "$errors" >&2; false; }; } 9>&1`),
];

const driverMode = (language: Bytes): Bytes => `--driver-mode=${language === 'C' ? 'gcc' : 'g++'}`;

function exportFixes({ settings, unit }: LintContext): { prepare?: Bytes; option?: Bytes } {
  const { directory, properties, resolver } = settings;
  const folder = properties.get(`${unit.language}_CLANG_TIDY_EXPORT_FIXES_DIR`);
  if (!folder) return {};
  const name = `${relative(resolver.project.binaryDir, unit.object)}.yaml`;
  const file = quoteForShell(`${absolute(folder, directory.binaryDir)}/${name}`);
  return { prepare: `mkdir -p "$(dirname ${file})" && rm -f ${file} &&`, option: `--export-fixes=${file}` };
}

const clangTidy: Linter = (tool, context) => {
  const { source, language } = context.unit;
  const { prepare, option } = exportFixes(context);
  const words = joinShellWords([...tool, `--extra-arg-before=${driverMode(language)}`]);
  const line = [raw(joinFlags([prepare, words, option])), SPACE, literal(source.path)];
  const readsDatabase = tool.some((word) => word === '-p' || word.startsWith('-p='));
  return quietOnSuccess(readsDatabase ? line : [...line, raw(' -- '), ...context.compileLine()]);
};

const includeWhatYouUse: Linter = (tool, { compileLine, unit }) => {
  const line = compileLine(joinShellWords([...tool, driverMode(unit.language)]));
  return tool.some((word) => word.startsWith('--error')) ? line : advisory(line);
};

const cppcheck: Linter = (tool, { settings, unit: { flags, language, source } }) => {
  const includes = flags.includes.filter((include) => !include.system);
  const options = [
    spellDefinitions(settings, language, commandDefinitions(settings, flags)),
    spellIncludes(settings, language, includes),
  ];
  return [raw(joinFlags([joinShellWords(tool), ...options])), SPACE, literal(source.path)];
};

const cpplint: Linter = (tool, { unit }) => advisory([raw(joinShellWords([...tool, unit.source.path]))]);

/** By the property that names the tool, after `<LANG>_`. */
const LINTERS: Readonly<Record<string, Linter>> = {
  INCLUDE_WHAT_YOU_USE: includeWhatYouUse,
  CLANG_TIDY: clangTidy,
  CPPLINT: cpplint,
  CPPCHECK: cppcheck,
};

const lintersFor = memoize((language) =>
  Object.entries(LINTERS)
    .filter(([name]) => languageNamed(language)?.linters?.includes(name))
    .map(([name, linter]) => ({ property: intern(`${language}_${name}`), linter })),
);

/** One function for each analyser that the target names for a language. */
export function lintersOf(settings: Settings, language: Bytes): ((context: LintContext) => CommandLine)[] {
  const named: ((context: LintContext) => CommandLine)[] = [];
  for (const { property, linter } of lintersFor(language)) {
    if (!settings.properties.has(property)) continue;
    const tool = valuesOf(settings.items(property, language));
    if (tool.length > 0 && !isOff(tool[0])) named.push((context) => linter(tool, context));
  }
  return named;
}

/** A file set's word counts first, then the source's, then the target's. */
export function skipsLinting(settings: Settings, unit: CompileUnit): boolean {
  const owner = unit.properties.findLast((properties) => properties.has('SKIP_LINTING')) ?? settings.properties;
  return owner.isOn('SKIP_LINTING');
}
