// The chain of links by which a usage requirement reached a target, or where it stops.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { basename, relative, tidySlashes } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import type { Usage } from '../../genex/context';
import type { Target, Visibility } from '../../model/target';
import { compilesSources, isLinked } from '../../model/target-kinds';
import { type Place, placeOf } from '../../record/places';
import type { Resolver } from '../../resolve/resolver';
import { allTargets, type ResolverState } from '../../resolve/state';
import { expandToolPrefix } from '../../resolve/usage/options';
import { linkPropertyUsage } from '../../resolve/usage/requirements';
import { Consumer, candidatesOf, type Declaration, declarationsOf, type Expression } from '../requirements';
import { findRoutes, linkedTarget, linksOf, type Route, stepsOf } from '../routes';
import type { Requirement } from './items';
import type { Lead, Trail } from './trail';

interface Kind {
  readonly name: string;
  readonly property: Bytes;
  /** What stands before a value on the command line, so that it can be pasted as the question. */
  readonly prefix: Bytes;
  readonly stage: Usage;
}

const KINDS: readonly Kind[] = [
  { name: 'definition', property: 'COMPILE_DEFINITIONS', prefix: '-D', stage: 'compile' },
  { name: 'include folder', property: 'INCLUDE_DIRECTORIES', prefix: '-I', stage: 'compile' },
  { name: 'compile option', property: 'COMPILE_OPTIONS', prefix: '', stage: 'compile' },
  { name: 'compile feature', property: 'COMPILE_FEATURES', prefix: '', stage: 'compile' },
  { name: 'precompiled header', property: 'PRECOMPILE_HEADERS', prefix: '', stage: 'compile' },
  { name: 'link option', property: 'LINK_OPTIONS', prefix: '', stage: 'link' },
  { name: 'link folder', property: 'LINK_DIRECTORIES', prefix: '-L', stage: 'link' },
  { name: 'library', property: 'LINK_LIBRARIES', prefix: '-l', stage: 'link' },
];

export interface Hop {
  readonly target: Bytes;
  readonly visibility: Visibility;
  readonly verb: 'links' | 'has';
  readonly value: Bytes;
  readonly place: Place | undefined;
  readonly expressions: readonly Expression[];
  /** Why the value gets no further. */
  readonly stop: string | undefined;
}

export interface Chain {
  readonly kind: string;
  readonly value: Bytes;
  /** `unlinked` when no link, of any kind, leads to the target that has the value. */
  readonly outcome: 'reaches' | 'stops' | 'unlinked';
  readonly language: Bytes | undefined;
  /** From the target that was asked about to the one that has the value. */
  readonly hops: readonly Hop[];
  /** How the value came to the command of the last hop. */
  readonly trail: readonly Lead[];
}

function stopOf(consumer: Consumer, declaration: Declaration, hasValue: boolean): string | undefined {
  const { owner, visibility } = declaration;
  if (consumer.sees(declaration)) return hasValue ? undefined : 'the expression does not give it';
  return visibility === 'PRIVATE'
    ? `PRIVATE keeps it to ${owner.name}`
    : `INTERFACE is only for the users of ${owner.name}`;
}

/** What is asked for: any value with a text, and those that give certain words of the lines. */
export interface Sought {
  readonly text: Bytes;
  /** Whether the text is a whole word of a line, and so no part of a longer value is meant. */
  readonly isWhole: boolean;
  readonly requirements: readonly Requirement[];
}

export class Tracer {
  /** Those of the sought requirements for which a chain reaches the target. */
  readonly explained = new Set<Requirement>();
  private readonly routes = new Map<Usage, Map<Target, Route | undefined>>();
  private readonly links = new Map<Route, Hop>();

  constructor(
    private readonly state: ResolverState,
    private readonly resolver: Resolver,
    private readonly head: Target,
    private readonly sought: Sought,
    private readonly trail: Trail,
  ) {}

  all(): Chain[] {
    return KINDS.flatMap((kind) => this.chains(kind));
  }

  private chains(kind: Kind): Chain[] {
    const { state, resolver, head } = this;
    const isLibrary = kind.property === 'LINK_LIBRARIES';
    const usage = kind.stage === 'compile' || isLibrary ? kind.stage : linkPropertyUsage(head);
    const languages = kind.stage === 'compile' && compilesSources(head) ? resolver.languages(head) : [];
    const chains = (languages.length > 0 ? languages : ['']).flatMap((language) => {
      const consumer = new Consumer(state, head, language, usage);
      return allTargets(state.project)
        .flatMap((owner) => (isLibrary ? linksOf(owner) : declarationsOf(owner, kind.property)))
        .flatMap((declaration) => this.chainsOf(kind, consumer, declaration));
    });
    // A chain that holds for every language is told once.
    const keyOf = ({ value, outcome, hops }: Chain): string => JSON.stringify([value, outcome, hops.at(-1)]);
    return [...groupBy(chains, keyOf).values()].flatMap((same) =>
      same.length >= languages.length ? { ...same[0], language: undefined } : same,
    );
  }

  private matches(kind: Kind, declaration: Declaration, value: Bytes): boolean {
    const { text, isWhole } = this.sought;
    if (this.requirementsFrom(kind, declaration, value).length > 0) return true;
    if (isWhole) return kind.prefix + value === text;
    if (value.includes(text) || ((kind.prefix + value).includes(text) && !kind.prefix.includes(text))) return true;
    const library = kind.property === 'LINK_LIBRARIES' ? linkedTarget(declaration, value) : undefined;
    if (!library || !/^(?:STATIC|SHARED|UNKNOWN)_LIBRARY$/.test(library.type)) return false;
    const { path } = this.state.mainFile(library);
    return (text.includes('/') ? path : path.slice(path.lastIndexOf('/'))).includes(text);
  }

  /** The sought requirements that a value turns into. */
  private requirementsFrom({ property, prefix }: Kind, declaration: Declaration, value: Bytes): Requirement[] {
    const sought = this.sought.requirements.filter((each) => each.property === property);
    if (sought.length === 0) return [];
    const { head, resolver } = this;
    const library = property === 'LINK_LIBRARIES' ? linkedTarget(declaration, value) : undefined;
    if (library) return sought.filter(({ target }) => target === library);
    const words = value.startsWith('SHELL:') ? splitShellWords(value.slice('SHELL:'.length)) : [value];
    const spelled = words.flatMap((word) =>
      expandToolPrefix(word, 'LINKER', head.directory, resolver.linkLanguage(head)),
    );
    const spellings = [...spelled, spelled.join(' '), prefix + value, value.replace(/^-D/, ''), tidySlashes(value)];
    // A library with no soname, or with only a file's name, is linked by its bare name.
    if (prefix === '-l') spellings.push(prefix + basename(value).replace(/^lib|\.(?:a|so)$/g, ''));
    return sought.filter((each) => spellings.includes(each.value));
  }

  private chainsOf(kind: Kind, consumer: Consumer, declaration: Declaration): Chain[] {
    const { owner } = declaration;
    const isAsked = (value: Bytes): boolean => this.matches(kind, declaration, value);
    const values = consumer.values(declaration).filter(isAsked);
    const told = values.length > 0 ? values : candidatesOf(declaration).filter(isAsked);
    if (told.length === 0) return [];
    const routes = this.routes.get(consumer.usage) ?? findRoutes(consumer);
    this.routes.set(consumer.usage, routes);
    const links = stepsOf(routes.get(owner)).map((step) => {
      const hop = this.links.get(step) ?? this.hop(consumer, step.link, step.to.name, step.passes);
      this.links.set(step, hop);
      return hop;
    });
    return told.map((evaluated): Chain => {
      const value = kind.name.endsWith('folder') ? tidySlashes(evaluated) : evaluated;
      const last = this.hop(consumer, declaration, value, values.length > 0);
      const hops = [...links, { ...last, stop: last.stop ?? this.omission(kind, consumer, value) }];
      const outcome = !routes.has(owner) ? 'unlinked' : hops.some(({ stop }) => stop) ? 'stops' : 'reaches';
      if (outcome === 'reaches')
        for (const requirement of this.requirementsFrom(kind, declaration, evaluated)) this.explained.add(requirement);
      const isInherited =
        kind.property === 'LINK_LIBRARIES' &&
        !owner.imported &&
        (declaration.backtrace ?? owner.backtrace)?.site === owner.backtrace?.site;
      const spellings = [declaration.written, evaluated, relative(owner.directory.sourceDir, value)];
      return {
        trail: isInherited
          ? this.trail.ofLinkLibraries(declaration.written)
          : this.trail.of(declaration.backtrace, value.startsWith('/') ? spellings : spellings.slice(0, 2)),
        kind: kind.name,
        value,
        outcome,
        language: consumer.language,
        hops: outcome === 'unlinked' ? [{ ...last, stop: undefined }] : hops,
      };
    });
  }

  private omission({ property }: Kind, { language }: Consumer, value: Bytes): string | undefined {
    const implicit = this.head.directory.list(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`);
    if (property === 'INCLUDE_DIRECTORIES' && implicit.includes(value))
      return 'the compiler searches it without being told';
    if (property === 'COMPILE_DEFINITIONS' && /^[^=]*\(|#/.test(value))
      return 'a function-like macro, or one with "#", is left off the line';
    const isUnlinked = compilesSources(this.head) && !isLinked(this.head);
    return isUnlinked && /^LINK_(?:OPTIONS|DIRECTORIES)$/.test(property)
      ? `${this.head.name} is not linked itself`
      : undefined;
  }

  private hop(consumer: Consumer, declaration: Declaration, value: Bytes, hasValue: boolean): Hop {
    const { owner, property, visibility, backtrace } = declaration;
    return {
      target: owner.name,
      visibility,
      verb: property.startsWith('LINK_LIBRARIES') ? 'links' : 'has',
      value,
      place: placeOf(this.state.project, backtrace ?? owner.backtrace),
      expressions: consumer.expressions(declaration),
      stop: stopOf(consumer, declaration, hasValue),
    };
  }
}
