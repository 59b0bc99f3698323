// The commands that compile with one set of flags, lacking only the names of the files.

import type { Bytes } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import { moduleMapOf, scanFileOf } from '../../model/cxx-modules';
import type { Directory } from '../../model/directory';
import type { Derivation } from '../../resolve/resolver';
import { supportDirectory } from '../../resolve/sources/object-names';
import { type CommandLine, literal, path } from '../command';
import { buildToolText, definitionText } from '../custom/build-tool-text';
import {
  bindForm,
  type Filling,
  type Form,
  fillRule,
  formOf,
  missingRule,
  type Rule,
  type Values,
  withLaunchers,
} from '../rule';
import { joinFlags, type Settings, valuesOf } from '../settings';
import type { Compilation, DepfileStyle, Pattern, Recipe } from '../step';
import { compileMode } from './cuda-flags';
import { type CompileFlags, commandDefinitions, spellDefinitions, spellIncludes } from './flags';
import { lintersOf, skipsLinting } from './linters';
import type { CompileUnit } from './units';

/** The extension of the output, the rule variable after `CMAKE_<LANG>_CREATE_`, which is also its placeholder. */
const INSPECTIONS = [
  ['.i', 'PREPROCESSED_SOURCE'],
  ['.s', 'ASSEMBLY_SOURCE'],
] as const;

/** Keeps the depfile flags out of the shared run. A Makefile's signatures cover that, and a change would rebuild all. */
const END_OF_RUN = 'END_OF_RUN';

interface CompileForms {
  readonly templates: readonly Bytes[];
  /** The commands as one line, as editors are told it. */
  readonly plain: Form;
  /** With the depfile flags. */
  readonly build: readonly Form[];
  readonly depfileStyle: DepfileStyle | undefined;
  readonly launcherProperty: Bytes;
}

function depfileStyleOf(directory: Directory, language: Bytes): DepfileStyle {
  if (directory.get(`CMAKE_${language}_DEPFILE_FORMAT`) !== 'msvc') return { format: 'gcc' };
  return {
    format: 'msvc',
    prefix: directory.get(`CMAKE_${language}_CL_SHOWINCLUDES_PREFIX`) || 'Note: including file:',
  };
}

function formsOf(directory: Directory, language: Bytes, templates: readonly Bytes[]): CompileForms {
  const depfileFlags = directory.get(`CMAKE_DEPFILE_FLAGS_${language}`);
  const withDepfile = (template: Bytes): Bytes =>
    depfileFlags ? template.replace('<FLAGS>', () => `<FLAGS><${END_OF_RUN}> ${depfileFlags}`) : template;
  return {
    templates,
    plain: formOf(templates.join(' && '), directory, 'COMPILE'),
    build: templates.map((template) => formOf(withDepfile(template), directory, 'COMPILE')),
    depfileStyle:
      depfileFlags && templates.some((template) => template.includes('<FLAGS>'))
        ? depfileStyleOf(directory, language)
        : undefined,
    launcherProperty: `${language}_COMPILER_LAUNCHER`,
  };
}

const objectRule = (directory: Directory, language: Bytes): Bytes[] =>
  directory.list(`CMAKE_${language}_COMPILE_OBJECT`);

function formsWithMap(directory: Directory, language: Bytes, templates: Bytes[], extra?: Bytes): CompileForms {
  const flags = joinFlags(['<FLAGS>', extra, directory.get(`CMAKE_${language}_MODULE_MAP_FLAG`)]);
  const mapped = templates.map((template) => template.replace('<FLAGS>', () => flags));
  return formsOf(directory, language, mapped);
}

/** By how a unit is scanned for modules. */
const FORMS: Readonly<Record<NonNullable<CompileUnit['scanned']> | 'no', Derivation<CompileForms>>> = {
  no: (directory, language) => formsOf(directory, language, objectRule(directory, language)),
  source: (directory, language) => formsWithMap(directory, language, objectRule(directory, language)),
  interface(directory, language) {
    const own = directory.list(`CMAKE_${language}_COMPILE_BMI`);
    const flag = directory.get(`CMAKE_${language}_MODULE_BMI_ONLY_FLAG`);
    return formsWithMap(directory, language, own.length > 0 ? own : objectRule(directory, language), flag);
  },
};

function inspectionForms(directory: Directory, language: Bytes): { extension: Bytes; name: Bytes; form: Form }[] {
  return INSPECTIONS.flatMap(([extension, name]) => {
    const template = directory.get(`CMAKE_${language}_CREATE_${name}`);
    return template ? [{ extension, name, form: formOf(template, directory, 'COMPILE') }] : [];
  });
}

const NONE: readonly never[] = [];

function isPattern(rule: Rule): rule is Pattern {
  return rule.every(
    (part) =>
      typeof part !== 'string' ||
      part === 'SOURCE' ||
      part === 'OBJECT' ||
      part === 'DEP_TARGET' ||
      part === 'DEP_FILE',
  );
}

export class CompileRules {
  readonly depfileStyle: DepfileStyle | undefined;
  /** Undefined if compiling takes more than one plain command. */
  readonly recipe: Recipe | undefined;
  private readonly fillings = new Map<string, Filling>();
  private readonly template: Bytes;
  private readonly buildRules: readonly Rule[];
  private readonly plainRule: Rule;
  private readonly scanRule: Rule;
  private readonly linters: ReturnType<typeof lintersOf>;
  private readonly inspections: readonly { extension: Bytes; name: Bytes; rule: Rule }[];

  constructor(
    readonly settings: Settings,
    private readonly language: Bytes,
    flags: CompileFlags,
    readonly cwd: Bytes,
    private readonly exported: boolean,
    scanned?: CompileUnit['scanned'],
  ) {
    const { templates, plain, build, depfileStyle, launcherProperty } = settings.derived(
      FORMS[scanned ?? 'no'],
      language,
    );
    if (templates.length === 0) throw missingRule(settings, `CMAKE_${language}_COMPILE_OBJECT`);
    const text = joinFlags(valuesOf(flags.flags));
    this.fillings
      .set(
        'DEFINES',
        definitionText(spellDefinitions(settings, language, commandDefinitions(settings, flags)), settings.traits),
      )
      .set('INCLUDES', definitionText(spellIncludes(settings, language, flags.includes), settings.traits))
      .set('FLAGS', text.includes('$') ? buildToolText(text) : text)
      .set(END_OF_RUN, NONE);
    if (language === 'CUDA') this.fillings.set('CUDA_COMPILE_MODE', compileMode(settings));
    this.template = templates[0];
    this.depfileStyle = depfileStyle;
    this.plainRule = this.bind(plain);
    if (flags.implied) this.fillings.set('FLAGS', buildToolText(joinFlags([flags.implied, text])));
    this.buildRules = withLaunchers(
      build,
      settings,
      'COMPILE',
      settings.inherited('RULE_LAUNCH_COMPILE', language),
      joinShellWords(valuesOf(settings.items(launcherProperty, language))),
    ).map((form) => this.bind(form));
    this.scanRule = scanned
      ? this.bind(formOf(settings.directory.text(`CMAKE_${language}_SCANDEP_SOURCE`), settings.directory, 'COMPILE'))
      : NONE;
    this.linters = lintersOf(settings, language);
    this.inspections = settings.traits.wantsInspection
      ? settings
          .derived(inspectionForms, language)
          .map(({ extension, name, form }) => ({ extension, name, rule: this.bind(form) }))
      : NONE;

    const command = this.buildRules[0];
    const isSingle = this.buildRules.length === 1 && this.linters.length === 0 && depfileStyle?.format !== 'msvc';
    this.recipe =
      isSingle && isPattern(command) && isPattern(this.plainRule)
        ? { cwd, language, command, plain: this.plainRule, writesDepfile: depfileStyle !== undefined, exported }
        : undefined;
  }

  /** What the build runs. */
  commands(unit: CompileUnit): CommandLine[] {
    const { settings, language } = this;
    const files = this.filesOf(unit);
    const compile = this.buildRules.map((rule) => fillRule(rule, files));
    if (this.linters.length === 0 || skipsLinting(settings, unit)) return compile;
    const compileLine = (program?: Bytes): CommandLine => {
      const form = formOf(this.template, settings.directory, 'COMPILE', { [`CMAKE_${language}_COMPILER`]: program });
      return fillRule(this.bind(form), files);
    };
    return [...this.linters.map((linter) => linter({ settings, unit, compileLine })), ...compile];
  }

  /** Finds the modules that a scanned unit provides and imports. */
  scan(unit: CompileUnit): CommandLine {
    const output = scanFileOf(unit.object);
    const files = { DYNDEP_FILE: [path(output)], DEP_FILE: [path(`${output}.d`)], PREPROCESSED_SOURCE: '/dev/null' };
    return fillRule(this.scanRule, { ...this.filesOf(unit), ...files });
  }

  /** What editors are told. */
  compilation(unit: CompileUnit): Compilation {
    const files = this.filesOf(unit);
    const inspection = this.inspections.map(({ extension, name, rule }) => {
      const output = unit.object.replace(/\.[^./]*$/, extension);
      return { output, line: fillRule(rule, { ...files, [name]: [path(output)] }) };
    });
    const line = fillRule(this.plainRule, files);
    return { source: unit.source.path, language: this.language, line, exported: this.exported, inspection };
  }

  /** Another rule with the same flags. */
  line(template: Bytes, files: Values): CommandLine {
    return fillRule(this.bind(formOf(template, this.settings.directory, 'COMPILE')), files);
  }

  private filesOf({ source, object }: CompileUnit): Values {
    const { resolver, target } = this.settings;
    const objectDirectory = [path(resolver.objectDirectory(target))];
    const objectFile = [path(object)];
    return {
      SOURCE: [literal(source.path)],
      OBJECT: objectFile,
      OBJECT_DIR: objectDirectory,
      TARGET_SUPPORT_DIR: [path(supportDirectory(target))],
      OBJECT_FILE_DIR: [path(dirname(object))],
      MODULE_MAP_FILE: [path(moduleMapOf(object))],
      DEP_TARGET: objectFile,
      DEP_FILE: [path(`${object}.d`)],
    };
  }

  private bind(form: Form): Rule {
    return bindForm(form, this.settings, this.language, 'COMPILE', (name) => this.fillings.get(name));
  }
}
