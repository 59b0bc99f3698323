// One step for each source that a target compiles.

import type { Bytes } from '../host/bytes';
import { absolute, dirname, relative } from '../host/paths';
import { joinShellWords } from '../host/shell';
import { splitList } from '../language/lists';
import { isOff } from '../language/values';
import { isUnitySource } from '../resolve/unity';
import { buildToolText, definitionText } from './build-tool-text';
import { type CommandLine, literal, path } from './command';
import { type CompileFlags, spellDefinitions, spellIncludes } from './compile-flags';
import { type CompileUnit, compileUnits } from './compile-units';
import { lintersOf, skipsLinting } from './linters';
import { writePrecompiledHeader } from './precompiled-header';
import { bindRule, fillRule, type Rule, ruleTemplates, targetValues, type Values, withLaunchers } from './rule';
import { joinFlags, type Settings, valuesOf } from './settings';
import type { Compilation, Profile, Step } from './step';
import { writeUnityFile } from './unity-file';

/** Marks where the depfile flags go, so that the flags before it are one fragment with or without them. */
const AFTER_FLAGS = 'DEP_FLAGS';

const NONE: readonly Bytes[] = [];

/** The extension of the output, the rule variable after `CMAKE_<LANG>_CREATE_`, which is also its placeholder. */
const INSPECTIONS = [
  ['.i', 'PREPROCESSED_SOURCE'],
  ['.s', 'ASSEMBLY_SOURCE'],
] as const;

/** The commands that compile with one set of flags, lacking only the names of the files. */
class CompileRules {
  readonly writesDepfile: boolean;
  private readonly layers: readonly Values[];
  private readonly templates: readonly Bytes[];
  /** With launchers and depfile flags, which the plain one lacks. */
  private readonly buildRules: readonly Rule[];
  private readonly plainRule: Rule;
  private readonly linters: ReturnType<typeof lintersOf>;
  private readonly inspections: readonly { extension: Bytes; name: Bytes; rule: Rule }[];

  constructor(
    private readonly settings: Settings,
    private readonly language: Bytes,
    flags: CompileFlags,
    profile: Profile,
  ) {
    const { directory } = settings;
    const text = joinFlags(valuesOf(flags.flags));
    const values = {
      DEFINES: definitionText(spellDefinitions(settings, language, flags.definitions), directory.project.generator),
      INCLUDES: spellIncludes(settings, language, flags.includes),
      FLAGS: text.includes('$') ? buildToolText(text) : text,
    };
    this.layers = [values, targetValues(settings, language)];
    this.templates = ruleTemplates(settings, `CMAKE_${language}_COMPILE_OBJECT`);
    const rules = this.templates.map((template) => this.bind(template.replace('<FLAGS>', `<FLAGS><${AFTER_FLAGS}>`)));
    this.plainRule = rules[0].filter((part) => part !== AFTER_FLAGS);

    const depfileFlags = directory.get(`CMAKE_DEPFILE_FLAGS_${language}`);
    this.writesDepfile = Boolean(depfileFlags) && rules.some((rule) => rule.includes(AFTER_FLAGS));
    const depfileRule = this.writesDepfile ? this.bind(` ${depfileFlags}`) : [];
    this.buildRules = withLaunchers(
      rules.map(() => ''),
      settings.inherited('RULE_LAUNCH_COMPILE', language),
      joinShellWords(valuesOf(settings.items(`${language}_COMPILER_LAUNCHER`, language))),
    ).map((launcher, index) => [
      ...(launcher ? this.bind(`${launcher} `) : []),
      ...rules[index].flatMap((part) => (part === AFTER_FLAGS ? depfileRule : part)),
    ]);
    this.linters = lintersOf(settings, language);
    this.inspections = (profile.wantsInspection ? INSPECTIONS : []).flatMap(([extension, name]) => {
      const template = directory.get(`CMAKE_${language}_CREATE_${name}`);
      return template ? [{ extension, name, rule: this.bind(template) }] : [];
    });
  }

  /** What the build runs. */
  commands(unit: CompileUnit, files: Values): CommandLine[] {
    const compile = this.buildRules.map((rule) => fillRule(rule, files));
    if (this.linters.length === 0 || skipsLinting(this.settings, unit)) return compile;
    const compileLine = (program?: Bytes): CommandLine =>
      fillRule(this.bind(this.templates[0], { [`CMAKE_${this.language}_COMPILER`]: program }), files);
    return [...this.linters.map((linter) => linter({ settings: this.settings, unit, compileLine })), ...compile];
  }

  /** What editors are told. */
  compilation(unit: CompileUnit, files: Values, exported: boolean): Compilation {
    const inspection = this.inspections.map(({ extension, name, rule }) => {
      const output = unit.object.replace(/\.[^./]*$/, extension);
      return { output, line: fillRule(rule, { ...files, [name]: [path(output)] }) };
    });
    const line = fillRule(this.plainRule, files);
    return { source: unit.source.path, language: this.language, line, exported, inspection };
  }

  private bind(template: Bytes, overrides: Values = {}): Rule {
    return bindRule(template, this.settings, 'COMPILE', overrides, ...this.layers);
  }
}

/** The files that a property of the source, or of a unity file's members, lists. */
function filesProperty(settings: Settings, unit: CompileUnit, name: Bytes): readonly Bytes[] {
  const { directory, resolver } = settings;
  if (!isUnitySource(unit.source) && !unit.source.properties.has(name)) return NONE;
  const sources = isUnitySource(unit.source) ? unit.source.members : [unit.source];
  return sources
    .flatMap((source) => splitList(settings.evaluated(name, unit.language, source.properties)))
    .map((file) => {
      const inSource = absolute(file, directory.sourceDir);
      return resolver.host.files.exists(inSource) ? inSource : absolute(file, directory.binaryDir);
    });
}

function poolOf(settings: Settings, unit: CompileUnit): Bytes | undefined {
  const own = unit.properties.findLast((properties) => properties.has('JOB_POOL_COMPILE')) ?? settings.properties;
  const forHeader = unit.createsHeader && settings.properties.get('JOB_POOL_PRECOMPILE_HEADER');
  return forHeader || own.get('JOB_POOL_COMPILE') || undefined;
}

function inputsOf(settings: Settings, unit: CompileUnit): Bytes[] {
  const inputs = [unit.source.path, ...filesProperty(settings, unit, 'OBJECT_DEPENDS')];
  if (unit.createsHeader) inputs.push(unit.createsHeader.header);
  if (unit.usesHeader) inputs.push(unit.usesHeader.header, unit.usesHeader.source.object);
  return inputs;
}

export interface CompiledTarget {
  readonly steps: readonly Step[];
  /** The object files to link. */
  readonly objects: readonly Bytes[];
}

/** `orderOnly` is what must exist before any source of the target is compiled. */
export function planCompiles(
  settings: Settings,
  profile: Profile,
  cwd: Bytes,
  orderOnly: readonly Bytes[],
): CompiledTarget {
  const { properties, resolver, target } = settings;
  const exported = !isOff(properties.get('EXPORT_COMPILE_COMMANDS') || 'ON');
  const objectDirectory = [path(resolver.objectDirectory(target))];
  const rulesByFlags = new Map<CompileFlags, CompileRules>();
  const units = compileUnits(settings);

  const steps = units.map((unit): Step => {
    const { source, language, object, flags } = unit;
    if (unit.createsHeader) writePrecompiledHeader(settings, unit.createsHeader);
    if (isUnitySource(source)) writeUnityFile(settings, source);
    const rules = rulesByFlags.get(flags) ?? new CompileRules(settings, language, flags, profile);
    rulesByFlags.set(flags, rules);

    const depfile = `${object}.d`;
    const objectFile = [path(object)];
    const files: Values = {
      SOURCE: [literal(source.path)],
      OBJECT: objectFile,
      OBJECT_DIR: objectDirectory,
      TARGET_SUPPORT_DIR: objectDirectory,
      OBJECT_FILE_DIR: [path(dirname(object))],
      DEP_TARGET: objectFile,
      DEP_FILE: [path(depfile)],
    };
    return {
      kind: 'compile',
      commands: rules.commands(unit, files).map((line) => ({ line, cwd })),
      outputs: [object],
      byproducts: filesProperty(settings, unit, 'OBJECT_OUTPUTS'),
      inputs: inputsOf(settings, unit),
      orderOnly,
      phony: false,
      depfile: rules.writesDepfile ? depfile : undefined,
      pool: poolOf(settings, unit),
      description: `Building ${language} object ${relative(resolver.project.binaryDir, object)}`,
      compilation: rules.compilation(unit, files, exported),
      target,
      backtrace: source.backtrace ?? target.backtrace,
    };
  });
  return { steps, objects: units.filter((unit) => !unit.createsHeader).map((unit) => unit.object) };
}
