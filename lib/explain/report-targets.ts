// The targets of a report, with their links, and their flags as numbers in one table of origins.

import type { Bytes } from '../base/bytes';
import { groupBy } from '../base/collections';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Target, Visibility } from '../model/target';
import { compilesSources, isLinked } from '../model/target-kinds';
import { placeOf, shortPath, spellPlace } from '../record/places';
import type { Item, Resolver } from '../resolve/resolver';
import { allTargets } from '../resolve/state';
import type { History } from './history';
import { plainFlags } from './plain-flags';
import { type Declaration, declarationsOf } from './requirements';
import { linksOf } from './routes';

export interface Origin {
  readonly value: Bytes;
  /** The index of the target that has it as a requirement. */
  readonly owner?: number;
  /** Its visibility there, or the variable or property that it comes from. */
  readonly source: Bytes;
  readonly place: Bytes;
}

export interface ReportLink {
  readonly to: number;
  /** DEPENDS is from add_dependencies(). */
  readonly kind: Visibility | 'DEPENDS';
}

export interface FlagGroup {
  readonly title: string;
  readonly stage: 'compile' | 'link';
  /** Indexes of origins, as the first and the last of each run. A deep graph repeats long runs in every target. */
  readonly runs: readonly number[];
}

export interface ReportTarget {
  readonly name: Bytes;
  readonly type: Bytes;
  readonly imported: boolean;
  /** Its project, or one name for all that are imported. */
  readonly group: Bytes;
  readonly folder: Bytes;
  readonly place: Bytes;
  readonly links: readonly ReportLink[];
  readonly flags: readonly FlagGroup[];
}

const PROPERTIES = [
  'COMPILE_DEFINITIONS',
  'INCLUDE_DIRECTORIES',
  'COMPILE_OPTIONS',
  'COMPILE_FEATURES',
  'LINK_OPTIONS',
  'LINK_DIRECTORIES',
];

function runsOf(indexes: readonly number[]): number[] {
  const runs: number[] = [];
  for (const index of Uint32Array.from(indexes).sort()) {
    if (index <= (runs.at(-1) ?? -2) + 1) runs[runs.length - 1] = index;
    else runs.push(index, index);
  }
  return runs;
}

/** The module CTest adds some thirty of these to every project. */
function isForDashboards({ name, type, directory }: Target): boolean {
  const isAdded = type === 'UTILITY' && directory.project.properties.isOn('CTEST_TARGETS_ADDED');
  return (
    isAdded &&
    /^(?:Experimental|Nightly|Continuous)(?:Start|Update|Configure|Build|Test|Coverage|Mem\w*Check|Submit)?$/.test(name)
  );
}

/** Each folder that finds a package gets its own copy of the targets. Equal copies are shown once. */
function identityOf(target: Target): Target | Bytes {
  const { name, type, imported, properties } = target;
  const telling = imported ? [...properties.names()].filter((each) => /^(?:IMPORTED|INTERFACE)_/.test(each)) : [];
  return imported ? JSON.stringify([name, type, telling.sort().map((each) => [each, properties.get(each)])]) : target;
}

export class TargetTable {
  readonly origins: Origin[] = [];
  readonly targets: ReportTarget[];
  /** Several targets may have one. */
  readonly indexes: ReadonlyMap<Target, number>;
  private readonly declared: ReadonlyMap<Backtrace | undefined, Declaration[]>;
  /** By what gave the value, and then by the value. */
  private readonly known = new Map<unknown, Map<Bytes, number>>();

  constructor(
    private readonly resolver: Resolver,
    private readonly history: History,
  ) {
    const all = allTargets(resolver.project).filter((target) => !isForDashboards(target));
    const alike = [
      ...groupBy(
        all.toSorted((a, b) => Number(a.imported) - Number(b.imported)),
        identityOf,
      ).values(),
    ];
    const targets = alike.map(([first]) => first);
    this.indexes = new Map(alike.flatMap((copies, index) => copies.map((target) => [target, index])));
    const declarations = all.flatMap((target) => [
      ...PROPERTIES.flatMap((name) => declarationsOf(target, name)),
      ...linksOf(target),
    ]);
    this.declared = groupBy(declarations, ({ backtrace }) => backtrace);
    this.targets = targets.map((target) => ({
      name: target.name,
      type: target.type,
      imported: target.imported,
      group: target.imported ? 'Imported' : target.directory.text('PROJECT_NAME'),
      folder: shortPath(resolver.project, target.directory.sourceDir),
      place: this.place(target.backtrace),
      links: this.links(target),
      flags: this.flags(target).filter(({ runs }) => runs.length > 0),
    }));
  }

  private place(backtrace: Backtrace | undefined): Bytes {
    return spellPlace(placeOf(this.resolver.project, backtrace));
  }

  private links(target: Target): ReportLink[] {
    const { resolver } = this;
    const kinds = new Map<Target | undefined, ReportLink['kind']>();
    for (const { value, directory } of target.dependencies)
      kinds.set((directory ?? target.directory).findTarget(value), 'DEPENDS');
    for (const link of [...resolver.directLinks(target), ...resolver.interfaceLinks(target)])
      kinds.set(link.target, 'PRIVATE');
    const own = new Set(resolver.directLinks(target).map((link) => link.target));
    for (const link of resolver.interfaceLinks(target, 'compile'))
      kinds.set(link.target, own.has(link.target) ? 'PUBLIC' : 'INTERFACE');
    return [...kinds].flatMap(([linked, kind]) => {
      const to = linked && this.indexes.get(linked);
      return to === undefined ? [] : { to, kind };
    });
  }

  private flags(target: Target): FlagGroup[] {
    const { resolver } = this;
    const group = (title: string, stage: FlagGroup['stage'], items: readonly Item[]): FlagGroup => ({
      title,
      stage,
      runs: runsOf(items.map((item) => this.requirement(target, item))),
    });
    if (!compilesSources(target)) {
      return PROPERTIES.map((name) =>
        group(
          `INTERFACE_${name}`,
          'compile',
          declarationsOf(target, name).map(({ written, backtrace }) => ({ value: written, backtrace })),
        ),
      );
    }
    const plain = groupBy(plainFlags(resolver, target, this.history), ({ kind }) => kind);
    const plainGroup = (title: string, stage: FlagGroup['stage']): FlagGroup => {
      const indexes = (plain.get(`${stage} flag`) ?? []).map(({ value, source, backtrace }) =>
        this.intern(backtrace, `${source} ${value}`, () => ({ value, source, place: this.place(backtrace) })),
      );
      return { title, stage, runs: runsOf(indexes) };
    };
    const line = isLinked(target) ? resolver.linkLine(target) : undefined;
    return [
      ...resolver
        .languages(target)
        .flatMap((language) => [
          group(`Definitions (${language})`, 'compile', resolver.compileDefinitions(target, language)),
          group(`Include folders (${language})`, 'compile', resolver.includeDirectories(target, language)),
          group(`Compile options (${language})`, 'compile', resolver.compileOptions(target, language)),
        ]),
      group('Compile features', 'compile', resolver.compileFeatures(target)),
      plainGroup('Other compile flags', 'compile'),
      group('Link options', 'link', line ? resolver.linkOptions(target) : []),
      group('Link folders', 'link', line?.directories ?? []),
      group('Libraries', 'link', line?.items ?? []),
      plainGroup('Other link flags', 'link'),
    ];
  }

  /** One command may give many targets a value, as add_compile_options() does; then it is the head's own. */
  private requirement(head: Target, { value, backtrace, target }: Item & { readonly target?: Target }): number {
    const all = (backtrace && this.declared.get(backtrace)) ?? [];
    const owner = all.some((each) => each.owner === head) ? head : all[0]?.owner;
    return this.intern(all.find((each) => each.owner === owner) ?? backtrace, value, () => {
      const owned = all.filter((each) => each.owner === owner);
      const declaration =
        owned.find(({ written }) => written === value || written === target?.name) ??
        owned.find(({ written }) => written.includes(value)) ??
        owned[0];
      return {
        value,
        owner: owner && this.indexes.get(owner),
        source: declaration?.visibility ?? '',
        place: this.place(backtrace),
      };
    });
  }

  private intern(giver: unknown, key: Bytes, describe: () => Origin): number {
    const byKey = this.known.get(giver) ?? new Map<Bytes, number>();
    const index = byKey.get(key) ?? this.origins.push(describe()) - 1;
    this.known.set(giver, byKey.set(key, index));
    return index;
  }
}
