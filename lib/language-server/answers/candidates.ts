// The names that there are of each kind.

import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { LANGUAGES } from '../../../toolchains/languages';
import { fromNative, toNative } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { absolute, dirname } from '../../base/paths';
import { type Topic, type TopicKind, topicsOf } from '../../manual';
import type { Kind } from '../text/mentions';
import type { ScannedCall } from '../text/scan';
import { definitionsIn } from './symbols';
import { builtinCommands, type View } from './view';

export interface Place {
  readonly view: View;
  readonly call: ScannedCall | undefined;
  /** What has been typed of the name. */
  readonly typed: string;
}

export type Candidates = (place: Place) => CompletionItem[];

export function named(labels: Iterable<string>, kind: CompletionItemKind, detail?: string): CompletionItem[] {
  return Array.from(labels, (label) => ({ label, kind, detail }));
}

const CONFIGURATIONS = ['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel'];
const FILLINGS = { '<LANG>': ['C', 'CXX'], '<CONFIG>': CONFIGURATIONS.map((name) => name.toUpperCase()) };

/** Of a name with placeholders. */
const spellings = memoize((name) =>
  Object.entries(FILLINGS)
    .reduce(
      (names, [hole, words]) =>
        names.flatMap((each) => (each.includes(hole) ? words.map((word) => each.replace(hole, word)) : each)),
      [name],
    )
    .filter((each) => !each.includes('<')),
);

function fromManual(topic: TopicKind, kind: CompletionItemKind, keeps = (_: Topic): boolean => true): CompletionItem[] {
  return topicsOf(topic)
    .filter(keeps)
    .flatMap(({ name, help }) => spellings(name).map((label) => ({ label, kind, documentation: help })));
}

/** The open file may be newer than the findings, and has lines that do not run. */
function inFile({ view, call }: Place, kind: Kind): string[] {
  return definitionsIn(view, view.file).flatMap((each) =>
    each.kinds[0] === kind && !each.written.includes('$') && each.call.start !== call?.start ? each.written : [],
  );
}

function namesIn({ view }: Place, folder: string): string[] {
  return view.sources.files.listIfReadable(fromNative(folder)).map(toNative);
}

function modulesOnPath(place: Place): string[] {
  const folders = new Set([...(place.view.findings?.moduleFolders ?? []), `${toNative(place.view.root)}/Modules`]);
  return [...folders]
    .flatMap((folder) => namesIn(place, folder))
    .flatMap((name) => /^(.+)\.cmake$/.exec(name)?.[1] ?? []);
}

/** By the usual layout, `<prefix>/lib/cmake/<Name>/<Name>Config.cmake`. */
function installedPackages(place: Place): string[] {
  const prefixes = new Set([...(place.view.findings?.prefixes ?? []), '/usr', '/usr/local']);
  return [...prefixes]
    .flatMap((prefix) =>
      [
        'lib',
        'lib64',
        'share',
        ...namesIn(place, `${prefix}/lib`).flatMap((name) => (name.includes('-linux-') ? `lib/${name}` : [])),
      ].map((folder) => `${prefix}/${folder}/cmake`),
    )
    .flatMap((folder) => namesIn(place, folder).flatMap((name) => namesIn(place, `${folder}/${name}`)))
    .flatMap((name) => /^(.+)(?:Config|-config)\.cmake$/.exec(name)?.[1] ?? []);
}

function paths(foldersOnly: boolean): Candidates {
  return (place) => {
    const { view, typed } = place;
    const before = typed.slice(0, typed.lastIndexOf('/') + 1);
    const folder = absolute(before || '.', dirname(view.file.path));
    return namesIn(place, folder)
      .filter((name) => !name.startsWith('.') && /^[^\s"#$;()\\]+$/.test(name))
      .map((name) => ({
        label: before + name,
        isFolder: view.sources.files.isDirectory(fromNative(`${folder}/${name}`)),
      }))
      .filter(({ isFolder }) => isFolder || !foldersOnly)
      .map(({ label, isFolder }) => ({ label, kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File }));
  };
}

/** What the properties of a call belong to. */
function scopeOf(call: ScannedCall | undefined): string | undefined {
  const words = [call?.name ?? '', ...(call?.args.slice(0, 2).map(({ text }) => text) ?? [])];
  return words
    .map((word) => /^(?:[gs]et_)?(target|directory|source|test|global|cache)(?:$|\w*_propert)/i.exec(word)?.[1])
    .find(Boolean)
    ?.toLowerCase();
}

const variables: Candidates = (place) => {
  const { view, call, typed } = place;
  const parameters = view.file
    .definitionsAround(call?.start ?? 0)
    .flatMap(({ args }) => [...args.slice(1).map(({ text }) => text), 'ARGN', 'ARGV', 'ARGC']);
  const set = [...(view.findings?.variables ?? [])].filter(
    ([name]) => /^[\w.+-]+$/.test(name) && (name[0] !== '_' || typed[0] === '_'),
  );
  return [
    ...fromManual('variable', CompletionItemKind.Variable),
    ...named(parameters, CompletionItemKind.Variable, 'parameter'),
    ...set.map(([label, help]) => ({ label, kind: CompletionItemKind.Variable, documentation: help || undefined })),
    ...named(inFile(place, 'variable'), CompletionItemKind.Variable),
  ];
};

/** Of several with one label, the first counts. */
export const CANDIDATES: Partial<Record<Kind, Candidates>> = {
  command: (place) => [
    ...Array.from(builtinCommands(), ([label, { help }]) => ({
      label,
      kind: CompletionItemKind.Function,
      documentation: help,
    })),
    ...named(inFile(place, 'command'), CompletionItemKind.Function),
    ...[...(place.view.findings?.commands ?? [])]
      .filter(([name]) => name[0] !== '_' || place.typed[0] === '_')
      .map(([label, { declaration }]) => ({
        label,
        kind: CompletionItemKind.Function,
        documentation: declaration?.help,
      })),
  ],
  variable: variables,
  environment: ({ view }) => named([...view.evaluation.setup.env.keys()].map(toNative), CompletionItemKind.Variable),
  target: (place) => [
    ...Array.from(place.view.findings?.targets ?? [], ([label, { type }]) => ({
      label,
      kind: CompletionItemKind.Class,
      detail: type,
    })),
    ...named(inFile(place, 'target'), CompletionItemKind.Class),
  ],
  test: (place) => named(inFile(place, 'test'), CompletionItemKind.Event),
  expression: ({ view }) =>
    named(view.findings?.expressions.filter((name) => /^[A-Z]/.test(name)) ?? [], CompletionItemKind.Operator),
  property: ({ call }) => {
    const wanted = scopeOf(call);
    return fromManual('property', CompletionItemKind.Property, ({ scope }) => !wanted || scope === wanted);
  },
  policy: () => fromManual('policy', CompletionItemKind.Constant),
  module: (place) => [
    ...fromManual('module', CompletionItemKind.Module, ({ name }) => !/^Find(?!Package)/.test(name)),
    ...named(
      modulesOnPath(place).filter((name) => !name.startsWith('Find')),
      CompletionItemKind.Module,
    ),
  ],
  package: (place) => {
    const finders = modulesOnPath(place).flatMap((name) => /^Find(?!Package)(.+)/.exec(name)?.[1] ?? []);
    return named(
      [...finders, ...installedPackages(place), ...(place.view.findings?.packages.keys() ?? [])],
      CompletionItemKind.Module,
    );
  },
  language: () =>
    named(
      LANGUAGES.map(({ name }) => name),
      CompletionItemKind.EnumMember,
    ),
  configuration: () => named(CONFIGURATIONS, CompletionItemKind.EnumMember),
  feature: () =>
    named(
      LANGUAGES.flatMap(({ name, isDefault, standards = [] }) =>
        (isDefault ? standards : []).map(({ level }) => `${name.toLowerCase()}_std_${level}`),
      ),
      CompletionItemKind.EnumMember,
    ),
  boolean: () => named(['ON', 'OFF'], CompletionItemKind.Constant),
  file: paths(false),
  path: paths(false),
  folder: paths(true),
};
