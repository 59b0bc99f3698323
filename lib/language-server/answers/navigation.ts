// Definitions and references.

import type { Location } from 'vscode-languageserver';
import { fromNative, toNative } from '../../base/bytes';
import { absolute, dirname } from '../../base/paths';
import { keyOf, type Reading } from '../findings';
import type { Kind } from '../text/mentions';
import { locationOf, type Occurrence, type View } from './view';

/** What an occurrence stands for, once its references are filled in. */
export interface Subject {
  readonly kind: Kind;
  readonly name: string;
}

export function readingsOf(
  view: View,
  { call, written, isReference }: Occurrence,
  when: 'before' | 'after',
): Reading[] {
  const isWord = !isReference && written.startsWith('$');
  // Before the call, the key of an argument that is a reference has that reference's readings.
  return (isWord && when === 'before') || (isReference && when === 'after')
    ? []
    : (view.observationOf(call)?.[when].get(keyOf(written)) ?? []);
}

/** Of an argument's possible kinds, the one for which the project has that name. */
export function subjectOf(view: View, occurrence: Occurrence): Subject | undefined {
  const { kinds, call, written, isReference } = occurrence;
  const expansions = isReference ? undefined : view.observationOf(call)?.expansions.get(keyOf(written));
  const name = (isReference ? readingsOf(view, occurrence, 'before')[0]?.name : expansions?.[0]) ?? occurrence.name;
  const isKnown = (kind: Kind): boolean => {
    if (kind === 'target')
      return view.findings?.targets.has(name) || view.search(kind, name, [view.file]).some(({ defines }) => defines);
    return kind === 'variable' ? (view.findings?.variables.has(name) ?? false) : false;
  };
  const isOnlyMaybe = kinds.length === 1 && kinds[0] === 'target' && /^(?:set|list|foreach)$/.test(call.name);
  const kind =
    kinds.find(isKnown) ??
    (isOnlyMaybe
      ? undefined
      : kinds.length === 1
        ? kinds[0]
        : kinds.find((each) => each !== 'target' && each !== 'variable'));
  return kind && { kind, name: kind === 'command' ? name.toLowerCase() : name };
}

/** The files that an include(), an add_subdirectory() or a source's name leads to. */
export function filesOf(view: View, { call, start }: Occurrence, { kind, name }: Subject): string[] {
  const read = start === call.args[0]?.start ? [...(view.observationOf(call)?.files ?? [])] : [];
  const loaded = kind === 'package' ? view.findings?.packages.get(name)?.file : undefined;
  if (loaded || read.length > 0) return loaded ? [loaded] : read;
  const here = dirname(view.file.path);
  const modules = [...(view.findings?.moduleFolders ?? []), `${toNative(view.root)}/Modules`];
  const candidates: Partial<Record<Kind, string[]>> = {
    module: [...modules.map((folder) => `${folder}/${name}.cmake`), name, absolute(name, view.sourceDir)],
    package: modules.map((folder) => `${folder}/Find${name}.cmake`),
    folder: call.name === 'add_subdirectory' ? [`${name}/CMakeLists.txt`] : [],
    file: [name, absolute(name, view.sourceDir)],
    path: [name],
  };
  const paths = (candidates[kind] ?? []).map((path) => absolute(path, here));
  return paths.filter((path) => view.sources.files.isFile(fromNative(path))).slice(0, 1);
}

function written(view: View, { kind, name }: Subject): Location[] {
  const definitions = view.search(kind, name).filter(({ defines }) => defines);
  const near = definitions.filter(({ file }) => file === view.file);
  return (near.length > 0 ? near : definitions).map(locationOf);
}

/** The function() or macro() that has the variable as a parameter, which then means nothing outside it. */
function parameterOf(view: View, { start }: Occurrence, name: string): Occurrence | undefined {
  return view.file
    .definitionsAround(start)
    .flatMap((call) => view.occurrencesIn(call))
    .find((each) => each.name === name && each.defines && each.kinds.includes('variable'));
}

function evaluated(view: View, occurrence: Occurrence, subject: Subject): Location[] {
  const { kind, name } = subject;
  if (kind === 'command')
    return view.findings?.commands.get(name)?.definedAt.map((spot) => view.locate(spot, name)) ?? [];
  if (kind === 'target') {
    const spot = view.findings?.targets.get(name)?.madeAt;
    return spot ? [view.locate(spot, name)] : [];
  }
  if (kind !== 'variable') return filesOf(view, occurrence, subject).map((file) => view.locate({ file, line: 0 }));
  const parameter = parameterOf(view, occurrence, name);
  if (parameter) return [locationOf(parameter)];
  return readingsOf(view, occurrence, 'before').flatMap(({ setAt, name }) => (setAt ? view.locate(setAt, name) : []));
}

function distinct(locations: readonly Location[]): Location[] {
  return [...new Map(locations.map((location) => [JSON.stringify(location), location])).values()];
}

export function definitionsOf(view: View, occurrence: Occurrence, subject: Subject): Location[] {
  const found = evaluated(view, occurrence, subject);
  return found.length > 0 || !/^(?:command|target|variable|test)$/.test(subject.kind)
    ? distinct(found)
    : written(view, subject);
}

export function findDefinitions(view: View, offset: number): Location[] {
  const occurrence = view.occurrenceAt(offset);
  const subject = occurrence && subjectOf(view, occurrence);
  return subject ? definitionsOf(view, occurrence, subject) : [];
}

/** Calls that read the same file, however they name it. */
function inclusionsOf(view: View, occurrence: Occurrence, subject: Subject): Occurrence[] {
  const stem = (path: string): string => path.replace(/(?:\.cmake|\/)$/, '').replace(/.*\//, '');
  const name = stem(subject.name);
  return [...view.projectFiles(name)].flatMap((file) =>
    file.scan.calls
      .filter((call) => call.name === occurrence.call.name && stem(call.args[0]?.text ?? '') === name)
      .map((call) => view.occurrencesIn(call, file)[1]),
  );
}

export function findReferences(view: View, offset: number, withDefinitions: boolean): Location[] {
  const occurrence = view.occurrenceAt(offset);
  const subject = occurrence && subjectOf(view, occurrence);
  if (!subject) return [];
  const { kind, name } = subject;
  if (kind === 'module') return inclusionsOf(view, occurrence, subject).map(locationOf);
  const parameter = kind === 'variable' ? parameterOf(view, occurrence, name) : undefined;
  const isInScope = ({ start }: Occurrence): boolean =>
    !parameter || view.file.definitionsAround(start).includes(parameter.call);
  const found = view.search(kind, name, parameter && [view.file]).filter(isInScope);
  const facts = kind === 'target' ? view.findings?.targets.get(name) : undefined;
  const indirect = [...(facts?.uses ?? []), ...(facts?.madeAt && withDefinitions ? [facts.madeAt] : [])];
  return distinct([
    ...found.filter(({ defines }) => withDefinitions || !defines).map(locationOf),
    ...indirect.map((spot) => view.locate(spot, name)),
  ]);
}
