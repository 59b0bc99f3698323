// The words of a target's lines that stand for its files, or for an element of a property, as the planner spells them.

import type { Bytes } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import type { Backtrace } from '../../diagnostics/backtrace';
import type { Target } from '../../model/target';
import { isLinked } from '../../model/target-kinds';
import { printerFor } from '../../plan/command';
import { commandDefinitions, spellDefinitions, spellIncludes } from '../../plan/compile/flags';
import { type CompileUnit, compileUnits } from '../../plan/compile/units';
import { linksDeviceCode } from '../../plan/link/device';
import { librarySearchFlags } from '../../plan/link/flags';
import type { Settings } from '../../plan/settings';
import { shortPath } from '../../record/places';
import type { Item } from '../../resolve/resolver';
import type { Line, Stage } from './experiments';

/** An element of a usage requirement, which may have come through links. */
export interface Requirement {
  readonly property: Bytes;
  readonly value: Bytes;
  /** The library that it names. */
  readonly target?: Target;
}

export interface Origin {
  /** A phrase, such as `the property LINK_FLAGS`. */
  readonly source: Bytes;
  readonly backtrace: Backtrace | undefined;
  /** How the project may have written it, if not as the word. */
  readonly written?: Bytes;
  readonly requirement?: Requirement;
  /** The cache entry that has it. */
  readonly entry?: Bytes;
  /** Whether the word only names a file that the step reads or makes. */
  readonly isFile?: boolean;
}

export type AddOrigin = (stage: Stage, word: Bytes, origin: Origin) => void;

function addCompileItems(settings: Settings, unit: CompileUnit, add: AddOrigin): void {
  const { language, flags, properties, source } = unit;
  const note = (property: Bytes, { value, backtrace }: Item, spelled: Bytes): void => {
    if (!backtrace) return;
    const own = settings
      .perConfig(property)
      .find((name) => properties.some((owner) => owner.entries(name).some((entry) => entry.backtrace === backtrace)));
    const words = splitShellWords(spelled);
    // The word before a folder, such as -isystem, is the toolchain's.
    for (const word of property === 'COMPILE_OPTIONS' ? words : words.slice(-1)) {
      const written = property === 'COMPILE_OPTIONS' ? word : value;
      const of = own ? ` of ${shortPath(settings.resolver.project, source.path)}` : '';
      const requirement = own ? undefined : { property, value: written };
      add('compile', word, { source: `the property ${own ?? property}${of}`, backtrace, written, requirement });
    }
  };
  for (const item of commandDefinitions(settings, flags)) {
    const spelled = spellDefinitions(settings, language, [item]);
    note('COMPILE_DEFINITIONS', item, spelled);
    if (item.backtrace) continue;
    const { properties: own, backtrace } = settings.target;
    const [word] = splitShellWords(spelled).slice(-1);
    if (item.value.startsWith('CMAKE_INTDIR='))
      add('compile', word, { source: 'the generator, which has several configurations', backtrace: undefined });
    else if (item.value.endsWith('_EXPORTS') && !own.has('DEFINE_SYMBOL'))
      add('compile', word, { source: 'the property DEFINE_SYMBOL, which shared libraries have', backtrace });
  }
  for (const item of flags.includes) note('INCLUDE_DIRECTORIES', item, spellIncludes(settings, language, [item]));
  const { headers = [], useFlags, createFlags } = unit.createsHeader ?? unit.usesHeader ?? {};
  for (const word of splitShellWords((unit.createsHeader ? createFlags : useFlags) ?? '')) {
    for (const { value, backtrace } of headers)
      add('compile', word, { source: `the precompiled header ${value}`, backtrace, written: value });
  }
  for (const item of flags.flags) note('COMPILE_OPTIONS', item, item.value);
}

function addLinkItems(settings: Settings, shorten: (path: Bytes) => Bytes, add: AddOrigin): void {
  const { resolver, target } = settings;
  const note = (property: Bytes, { value, backtrace }: Item, words: readonly Bytes[], library?: Target): void => {
    const requirement = { property, value, target: library };
    if (backtrace)
      for (const word of words)
        add('link', word, { source: `the property ${property}`, backtrace, written: value, requirement });
  };
  for (const item of resolver.linkOptions(target))
    note(isLinked(target) ? 'LINK_OPTIONS' : 'STATIC_LIBRARY_OPTIONS', item, [item.value]);
  if (!isLinked(target)) return;
  const { items, directories } = resolver.linkLine(target);
  for (const item of items)
    note(
      'LINK_LIBRARIES',
      item,
      item.kind === 'path' ? [shorten(item.value)] : splitShellWords(item.value),
      item.target,
    );
  librarySearchFlags(settings, resolver.linkLanguage(target)).forEach(({ value, backtrace }, at) => {
    if (backtrace !== target.backtrace) note('LINK_DIRECTORIES', directories[at], splitShellWords(value));
  });
}

function addFiles({ resolver, target }: Settings, lines: readonly Line[], add: AddOrigin): void {
  const { project } = resolver;
  const printer = printerFor({ project, nativeConfig: resolver.config });
  const [{ cwd }] = lines;
  const file = (
    stages: readonly Stage[],
    path: Bytes,
    source: Bytes,
    backtrace: Backtrace | undefined,
    written = path,
  ): void => {
    for (const stage of stages)
      for (const word of new Set([path, printer.shorten(path, cwd)]))
        add(stage, word, { source, backtrace, written, isFile: true });
  };
  for (const step of new Set(lines.map((line) => line.step))) {
    const { compilation, outputs, depfile, backtrace, kind } = step;
    const source = compilation && shortPath(project, compilation.source);
    if (compilation) file(['compile'], compilation.source, `the sources of ${target.name}`, backtrace);
    const maker = source ? `compiling ${source}` : `making ${target.name}`;
    for (const path of [...outputs, ...(depfile ? [depfile.path] : [])])
      file(kind === 'link' ? ['link'] : ['compile', 'link'], path, maker, backtrace, compilation?.source);
  }
  for (const { path, kind, backtrace } of resolver.sources(target))
    if (kind === 'object') file(['link'], path, `the objects that ${target.name} takes in`, backtrace);
}

/** `lines` are the target's, and there is at least one. */
export function addItems(settings: Settings, lines: readonly Line[], add: AddOrigin): void {
  const { directory, resolver, target } = settings;
  addFiles(settings, lines, add);
  for (const unit of new Map(compileUnits(settings).map((each) => [each.flags, each])).values())
    addCompileItems(settings, unit, add);
  for (const { value, backtrace } of directory.definitionFlags)
    for (const word of splitShellWords(value)) add('compile', word, { source: 'add_definitions()', backtrace });
  if (!lines.some(({ stage }) => stage === 'link')) return;
  const printer = printerFor({ project: resolver.project, nativeConfig: resolver.config });
  addLinkItems(settings, (path) => printer.shorten(path, lines[0].cwd), add);
  const deviceLink = lines.some(({ step }) => linksDeviceCode(step)) ? resolver.deviceLink(target) : undefined;
  for (const { value, backtrace, written } of deviceLink?.options ?? [])
    add('link', value, { source: 'the property LINK_OPTIONS, for the link of device code', backtrace, written });
  for (const [when, events] of Object.entries(target.buildEvents)) {
    for (const event of events)
      for (const word of resolver.command(event, target).commandLines.flat())
        add('link', word, { source: `a ${when} command`, backtrace: event.backtrace, isFile: true });
  }
}
