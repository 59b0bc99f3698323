// The flags of a target that are not usage requirements: those from variables, from properties and from single sources.

import type { Bytes } from '../base/bytes';
import { addIfNew } from '../base/collections';
import { splitShellWords } from '../base/shell';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Target } from '../model/target';
import { compilesSources, isLinked } from '../model/target-kinds';
import { targetCompileFlags } from '../plan/compile/flags';
import { LINKER_FLAGS, linkFlags } from '../plan/link/flags';
import { Settings } from '../plan/settings';
import { shortPath } from '../record/places';
import type { Item, Resolver } from '../resolve/resolver';
import type { History } from './history';

export interface PlainFlag extends Item {
  readonly kind: 'compile flag' | 'link flag';
  /** The variable or property that it comes from. */
  readonly source: Bytes;
}

/** The variables whose history tells where a flag came from. */
export const FLAG_VARIABLE =
  /^CMAKE_\w*(?:FLAGS\w*|STANDARD|PRESET|HIDDEN|CODE|ERROR|LIBRARIES|OPTIMIZATION|INCLUDE_\w+|LINKER_TYPE|EXPORTS)$/;

/** Flags that a property turns on, which starts from the variable CMAKE_<property>. {L} is the language. */
const SWITCHED_FLAGS: readonly (readonly [flag: RegExp, property: Bytes])[] = [
  [/^-std=/, '{L}_STANDARD'],
  [/^-(?:fPI[CE]|pie|no-pie)$/, 'POSITION_INDEPENDENT_CODE'],
  [/^-fvisibility=/, '{L}_VISIBILITY_PRESET'],
  [/^-fvisibility-inlines-hidden$/, 'VISIBILITY_INLINES_HIDDEN'],
  [/^-Werror$/, 'COMPILE_WARNING_AS_ERROR'],
  [/^-f(?:lto|no-fat-lto)/, 'INTERPROCEDURAL_OPTIMIZATION'],
  [/^-fuse-ld=/, 'LINKER_TYPE'],
  [/^-rdynamic$|--export-dynamic/, 'ENABLE_EXPORTS'],
];

const SOURCE_PROPERTIES = {
  COMPILE_DEFINITIONS: '-D',
  INCLUDE_DIRECTORIES: '-I',
  COMPILE_OPTIONS: '',
  COMPILE_FLAGS: '',
};

class Collector {
  readonly flags: PlainFlag[] = [];
  private readonly seen = new Set<Bytes>();

  constructor(
    private readonly settings: Settings,
    private readonly history: History,
  ) {}

  compile(language: Bytes): void {
    const { directory, resolver, target } = this.settings;
    const kind = 'compile flag';
    this.variables(kind, `CMAKE_${language}_FLAGS`);
    for (const { value, backtrace } of directory.definitionFlags) this.add(kind, value, 'add_definitions()', backtrace);
    this.property(kind, 'COMPILE_FLAGS');
    const { definitions, flags } = targetCompileFlags(this.settings, language);
    for (const { value, backtrace } of definitions) {
      if (!backtrace)
        this.add(kind, `-D${value}`, 'the property DEFINE_SYMBOL, which shared libraries have', target.backtrace);
    }
    if (resolver.project.traits.multiConfig)
      this.add(
        kind,
        `-DCMAKE_INTDIR="${resolver.config}"`,
        'the generator, which has several configurations',
        undefined,
      );
    this.switched(kind, flags, language);
    const included = (source: Bytes, folders: readonly Bytes[]): void => {
      for (const folder of folders)
        this.add(kind, `-I${folder}`, source, this.history.originOf(source, directory)?.backtrace);
    };
    if (directory.isOn('CMAKE_INCLUDE_CURRENT_DIR'))
      included('CMAKE_INCLUDE_CURRENT_DIR', [directory.binaryDir, directory.sourceDir]);
    included(
      `CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`,
      directory.list(`CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`),
    );
    for (const { path, properties } of resolver.sources(target).filter((source) => source.language === language)) {
      for (const [name, prefix] of Object.entries(SOURCE_PROPERTIES)) {
        const source = `the property ${name} of ${shortPath(resolver.project, path)}`;
        for (const { value, backtrace } of this.settings.items(name, language, properties))
          this.add(kind, prefix + value, source, backtrace);
      }
    }
  }

  link(language: Bytes): void {
    const kind = 'link flag';
    this.variables(kind, LINKER_FLAGS[this.settings.target.type] ?? '');
    this.variables(kind, `CMAKE_${language}_STANDARD_LIBRARIES`);
    for (const name of this.settings.perConfig('LINK_FLAGS')) this.property(kind, name);
    this.switched(kind, linkFlags(this.settings, language), language);
  }

  private variables(kind: PlainFlag['kind'], stem: Bytes): void {
    const { directory } = this.settings;
    for (const name of this.settings.perConfig(stem)) {
      for (const word of splitShellWords(directory.text(name))) {
        const change = this.history.originOfWord(name, word, directory);
        this.add(kind, word, change ? name : `${name} in the cache`, change?.backtrace);
      }
    }
  }

  private property(kind: PlainFlag['kind'], name: Bytes): void {
    for (const { value, backtrace } of this.settings.properties.entries(name)) {
      for (const word of splitShellWords(value)) this.add(kind, word, `the property ${name}`, backtrace);
    }
  }

  /** Explains the words on the line that no command gave and that nothing else has explained. */
  private switched(kind: PlainFlag['kind'], items: readonly Item[], language: Bytes): void {
    const { directory, properties } = this.settings;
    for (const word of items.flatMap(({ value, backtrace }) => (backtrace ? [] : splitShellWords(value)))) {
      if (this.flags.some((flag) => flag.kind === kind && flag.value.includes(word))) continue;
      const property = SWITCHED_FLAGS.find(([flag]) => flag.test(word))?.[1].replace('{L}', language);
      const value = property && properties.get(property);
      if (!property) this.add(kind, word, 'the toolchain', undefined);
      else if (value === undefined)
        this.add(
          kind,
          word,
          word.startsWith('-std=')
            ? 'the compile features of the target and its libraries'
            : `${property} of a linked library`,
          undefined,
        );
      else if (value !== directory.get(`CMAKE_${property}`))
        this.add(kind, word, `the property ${property}=${value}`, properties.entries(property)[0].backtrace);
      else
        this.add(
          kind,
          word,
          `CMAKE_${property}=${value}`,
          this.history.originOf(`CMAKE_${property}`, directory)?.backtrace,
        );
    }
  }

  private add(kind: PlainFlag['kind'], value: Bytes, source: Bytes, backtrace: Backtrace | undefined): void {
    if (addIfNew(this.seen, `${kind} ${source} ${value}`)) this.flags.push({ kind, value, source, backtrace });
  }
}

/** `history` has followed the variables that match FLAG_VARIABLE. */
export function plainFlags(resolver: Resolver, target: Target, history: History): PlainFlag[] {
  if (!compilesSources(target)) return [];
  const collector = new Collector(new Settings(resolver, target), history);
  for (const language of resolver.languages(target)) collector.compile(language);
  if (isLinked(target)) collector.link(resolver.linkLanguage(target));
  return collector.flags;
}
