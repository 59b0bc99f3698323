// A compile command for each header, so that clangd need not guess one from a source nearby.

import type { Bytes } from '../lib/base/bytes';
import { absolute, isWithin } from '../lib/base/paths';
import { splitList } from '../lib/language/values/lists';
import { Target } from '../lib/model/target';
import { compilesSources } from '../lib/model/target-kinds';
import { type CommandLine, literal, path } from '../lib/plan/command';
import { commandDefinitions, spellDefinitions, spellIncludes, targetCompileFlags } from '../lib/plan/compile/flags';
import { bindRule, fillRule, type Rule } from '../lib/plan/rule';
import { joinFlags, Settings, valuesOf } from '../lib/plan/settings';
import type { Resolver } from '../lib/resolve/resolver';
import { headerLanguage, languageNamed, languagesWith } from '../toolchains/languages';

export interface HeaderCommand {
  readonly header: Bytes;
  readonly line: CommandLine;
  readonly output: Bytes;
}

const HEADER = /\.(?:h|H|hh|h\+\+|hpp|hxx|inl|ipp|tpp|txx)$/;
const FROM_DIRECTORY = ['INCLUDE_DIRECTORIES', 'COMPILE_OPTIONS'];
const FROM_VARIABLES = languagesWith('standards').flatMap((language) => [
  `${language}_STANDARD`,
  `${language}_EXTENSIONS`,
]);

/** A target that links an interface library, and that the project knows nothing of. */
function consumerOf(library: Target): Target {
  const { name, directory, policies, backtrace } = library;
  const consumer = new Target(`${name}_headers`, 'OBJECT_LIBRARY', false, directory, policies, backtrace);
  for (const property of FROM_DIRECTORY) consumer.properties.copy(property, directory.properties);
  for (const property of FROM_VARIABLES) consumer.properties.set(property, directory.get(`CMAKE_${property}`));
  consumer.properties.set('LINK_LIBRARIES', name);
  return consumer;
}

/** A target, and the commands that read its headers. */
class Owner {
  private readonly settings: Settings;
  private readonly rules = new Map<Bytes, Rule>();

  constructor(
    private readonly resolver: Resolver,
    private readonly target: Target,
  ) {
    this.settings = new Settings(resolver, compilesSources(target) ? target : consumerOf(target));
  }

  listedHeaders(): Bytes[] {
    const { resolver, target } = this;
    return [
      ...resolver.sources(target).map((source) => source.path),
      ...[...target.fileSets.values()].flatMap((set) => resolver.fileSet(target, set).files),
      ...['PUBLIC_HEADER', 'PRIVATE_HEADER'].flatMap((property) => this.paths(property)),
    ].filter((file) => HEADER.test(file));
  }

  /** The project's own folders among those that the target hands to its users. */
  exposedFolders(): Bytes[] {
    const { sourceDir, binaryDir } = this.resolver.project;
    return this.paths('INTERFACE_INCLUDE_DIRECTORIES').filter(
      (each) => isWithin(each, sourceDir) || isWithin(each, binaryDir),
    );
  }

  paths(property: Bytes): Bytes[] {
    const { directory, backtrace, properties } = this.target;
    const text = this.resolver.evaluate(properties.get(property) ?? '', {
      directory,
      backtrace,
      head: this.settings.target,
    });
    return splitList(text).map((each) => absolute(each, directory.sourceDir));
  }

  command(header: Bytes): HeaderCommand[] {
    const language = this.languageOf(header);
    if (language === undefined) return [];
    const rule = this.rules.get(language) ?? this.bind(language);
    this.rules.set(language, rule);
    const output = `${this.resolver.objectDirectory(this.target)}/header.gch`;
    return [{ header, output, line: fillRule(rule, { SOURCE: [literal(header)], OBJECT: [path(output)] }) }];
  }

  /** The header's LANGUAGE, or that of the target's sources, or of the project. Only a .h file may be C. */
  private languageOf(header: Bytes): Bytes | undefined {
    const { resolver, target } = this;
    const declared = target.directory.findSource(header)?.properties.get('LANGUAGE') ?? '';
    const own = resolver.languages(target);
    const choices = [[declared], header.endsWith('.h') ? own : [...own, 'CXX'], ['CXX'], resolver.project.languages];
    return choices
      .map((languages) => headerLanguage(languages)?.name)
      .find((name) => name && target.directory.get(`CMAKE_${name}_COMPILE_OBJECT`));
  }

  private bind(language: Bytes): Rule {
    const { settings } = this;
    const own = targetCompileFlags(settings, language);
    const { includes, flags } = own;
    const values = {
      DEFINES: spellDefinitions(settings, language, commandDefinitions(settings, own)),
      INCLUDES: spellIncludes(settings, language, includes),
      FLAGS: joinFlags([...valuesOf(flags), `-x ${languageNamed(language)?.driverName}-header`]),
    };
    const [template] = settings.directory.list(`CMAKE_${language}_COMPILE_OBJECT`);
    return bindRule(template, settings, language, 'COMPILE', values);
  }
}

/** Leaves out hidden folders, links to folders, build folders, and those that have been `walked` already. */
function headersUnder(resolver: Resolver, folder: Bytes, walked: Set<Bytes>): Bytes[] {
  const { files } = resolver.host;
  if (walked.has(folder)) return [];
  walked.add(folder);
  return files.listIfReadable(folder).flatMap((name) => {
    const entry = `${folder}/${name}`;
    if (HEADER.test(name)) return [entry];
    const isOther = name.startsWith('.') || name === 'CMakeFiles' || !files.lstat(entry)?.isDirectory();
    return isOther || files.exists(`${entry}/CMakeCache.txt`) ? [] : headersUnder(resolver, entry, walked);
  });
}

/** A header belongs to the first target that lists it, or else to the one that exposes the nearest folder above it. */
export function headerCommands(resolver: Resolver): HeaderCommand[] {
  const targets = resolver.project.directories.flatMap((directory) => directory.targets);
  const owners = targets.filter(({ type }) => type !== 'UTILITY').map((target) => new Owner(resolver, target));
  const byHeader = new Map<Bytes, Owner>();
  const claim = (owner: Owner, headers: readonly Bytes[]): void => {
    for (const header of headers) if (!byHeader.has(header)) byHeader.set(header, owner);
  };
  // A target's sources include the INTERFACE_SOURCES of the libraries that it links, which are theirs.
  for (const owner of owners)
    claim(
      owner,
      owner.paths('INTERFACE_SOURCES').filter((file) => HEADER.test(file)),
    );
  for (const owner of owners) claim(owner, owner.listedHeaders());
  const exposed = owners.flatMap((owner) => owner.exposedFolders().map((folder) => ({ owner, folder })));
  const walked = new Set<Bytes>();
  for (const { owner, folder } of exposed.sort((a, b) => b.folder.length - a.folder.length)) {
    claim(owner, headersUnder(resolver, folder, walked));
  }
  return [...byHeader].flatMap(([header, owner]) => owner.command(header));
}
