// --why TEXT --target NAME: the chain by which each flag with that text reached the target, or where it stops.

import type { Bytes } from '../base/bytes';
import { groupBy } from '../base/collections';
import { tidySlashes } from '../base/paths';
import type { Usage } from '../genex/context';
import type { Target, Visibility } from '../model/target';
import { compilesSources } from '../model/target-kinds';
import { stepSubject } from '../record/outcome';
import { type Place, placeOf, spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { createState } from '../resolve';
import type { Resolver } from '../resolve/resolver';
import { allTargets, type ResolverState } from '../resolve/state';
import { linkPropertyUsage } from '../resolve/usage/requirements';
import { type Answer, firstOf, paragraphs, shorten, showValue, table } from './answer';
import { requireTarget } from './command';
import { History } from './history';
import { FLAG_VARIABLE, plainFlags } from './plain-flags';
import { Consumer, candidatesOf, type Declaration, declarationsOf, type Expression } from './requirements';
import { findRoutes, linkedTarget, linksOf, type Route, stepsOf } from './routes';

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

interface Hop {
  readonly target: Bytes;
  readonly visibility: Visibility;
  readonly verb: 'links' | 'has';
  readonly value: Bytes;
  readonly place: Place | undefined;
  readonly expressions: readonly Expression[];
  /** Why the value gets no further. */
  readonly stop: string | undefined;
}

interface Chain {
  readonly kind: string;
  readonly value: Bytes;
  /** `unlinked` when no link, of any kind, leads to the target that has the value. */
  readonly outcome: 'reaches' | 'stops' | 'unlinked';
  readonly language: Bytes | undefined;
  /** From the target that was asked about to the one that has the value. */
  readonly hops: readonly Hop[];
}

function stopOf(consumer: Consumer, declaration: Declaration, hasValue: boolean): string | undefined {
  const { owner, visibility } = declaration;
  if (consumer.sees(declaration)) return hasValue ? undefined : 'the expression does not give it';
  return visibility === 'PRIVATE'
    ? `PRIVATE keeps it to ${owner.name}`
    : `INTERFACE is only for the users of ${owner.name}`;
}

class Tracer {
  private readonly routes = new Map<Usage, Map<Target, Route | undefined>>();
  private readonly links = new Map<Route, Hop>();

  constructor(
    private readonly state: ResolverState,
    private readonly resolver: Resolver,
    private readonly head: Target,
    private readonly text: Bytes,
  ) {}

  chains(kind: Kind): Chain[] {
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
    if ((kind.prefix + value).includes(this.text) && !kind.prefix.includes(this.text)) return true;
    if (value.includes(this.text)) return true;
    const library = kind.property === 'LINK_LIBRARIES' ? linkedTarget(declaration, value) : undefined;
    if (!library || !/^(?:STATIC|SHARED|UNKNOWN)_LIBRARY$/.test(library.type)) return false;
    const { path } = this.state.mainFile(library);
    return (this.text.includes('/') ? path : path.slice(path.lastIndexOf('/'))).includes(this.text);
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
      return {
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
    return property === 'INCLUDE_DIRECTORIES' && implicit.includes(value)
      ? 'the compiler searches it without being told'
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

/** Of a longer chain, only the ends and the stop are shown. */
const HOPS_AT_EACH_END = 4;

function hopLines(hops: readonly Hop[], limit: number): Bytes[] {
  const firstStop = hops.find(({ stop }) => stop);
  const ends = Number.isFinite(limit) ? HOPS_AT_EACH_END : limit;
  const shown = [...hops.entries()].filter(([at, hop]) => at < ends || at >= hops.length - ends || hop === firstStop);
  const rows = table(
    shown.map(([, { target, verb, visibility, value, place }]) => [
      `${target} ${verb === 'links' ? `links ${value}` : 'has it'}`,
      visibility,
      spellPlace(place),
    ]),
  );
  return shown.flatMap(([at, hop], row) => {
    const skipped = row === 0 ? 0 : at - shown[row - 1][0] - 1;
    return [
      ...(skipped > 0 ? [`  ... ${skipped} more (--all shows them)`] : []),
      rows[row],
      ...hop.expressions.map(
        ({ expression, value }) => `      ${shorten(expression, limit)} is ${showValue(value, limit)}`,
      ),
      ...(hop === firstStop ? [`      It stops here: ${hop.stop}.`] : []),
    ];
  });
}

const CHAINS_PER_VALUE = 2;

function valueLines(head: Target, chains: readonly Chain[], limit: number): Bytes[] {
  const [{ kind, value, outcome, language }] = chains;
  const title = `The ${kind} ${value} ${outcome === 'reaches' ? 'reaches' : 'does not reach'} ${head.name}${language ? ` in ${language}` : ''}`;
  const most = Number.isFinite(limit) ? CHAINS_PER_VALUE : limit;
  if (outcome === 'unlinked') {
    return [
      `${title}, which does not link its owner:`,
      ...firstOf(chains, most, (shown) =>
        hopLines(
          shown.flatMap(({ hops }) => hops),
          limit,
        ),
      ),
    ];
  }
  return [
    `${title}:`,
    ...firstOf(chains, most, (shown) =>
      shown.flatMap(({ hops }, at) => [...(at > 0 ? [' and:'] : []), ...hopLines(hops, limit)]),
    ),
  ];
}

/** Of each value, the chains that got furthest, the shortest first. Unlinked ones only if there is nothing else. */
function mostTelling(chains: readonly Chain[], hasOtherAnswer: boolean): Chain[][] {
  const linked = chains.filter(({ outcome }) => outcome !== 'unlinked');
  const byValue = groupBy(
    linked.length > 0 || hasOtherAnswer ? linked : chains,
    ({ kind, value }) => `${kind} ${value}`,
  );
  const reaches = ({ outcome }: Chain): boolean => outcome === 'reaches';
  return [...byValue.values()]
    .map((same) => (same.some(reaches) ? same.filter(reaches) : same).sort((a, b) => a.hops.length - b.hops.length))
    .sort(([a], [b]) => Number(reaches(b)) - Number(reaches(a)));
}

export function explainFlag(folder: BuildFolder, text: Bytes, targetName: Bytes): Answer {
  const replay = new Replay(folder);
  const history = new History(replay, (name) => FLAG_VARIABLE.test(name));
  const { project, cx } = replay.run();
  const { resolver, plans } = replay.plan();
  const head = requireTarget(project, targetName);
  const tracer = new Tracer(createState(project, cx.host, cx.reporter, resolver.config), resolver, head, text);
  const flags = plainFlags(resolver, head, history)
    .filter(({ value }) => value.includes(text))
    .map(({ backtrace, ...flag }) => ({ ...flag, place: placeOf(project, backtrace) }));
  const groups = mostTelling(
    KINDS.flatMap((kind) => tracer.chains(kind)),
    flags.length > 0,
  );

  const lines = (limit: number): Bytes[] => {
    if (flags.length + groups.length === 0)
      return [`No flag of ${head.name}, and no requirement of any target, contains "${text}".`];
    const flagLines = flags.map(
      ({ kind, value, source, place }) =>
        `The ${kind} ${value} comes from ${source}${place ? ` at ${spellPlace(place)}` : ''}.`,
    );
    return paragraphs([
      firstOf(flagLines, limit, (shown) => [...shown]),
      firstOf(groups, limit / 4, (shown) => paragraphs(shown.map((chains) => valueLines(head, chains, limit)))),
    ]);
  };
  // What a target gives its users shows only in their commands.
  const subjects = compilesSources(head)
    ? [stepSubject(head.name, 'compile'), stepSubject(head.name, 'link')]
    : undefined;
  const caveats = replay.caveats(() => replay.confirmsSteps(plans, subjects));
  return { data: { target: head.name, text, flags, chains: groups.flat() }, lines, caveats };
}
