// What help and editors say of a command, a module, a policy, a property or a variable.

import type { Bytes } from '../base/bytes';
import { describeBuiltins } from '../commands';
import type { Form } from '../language/declarations';
import { hasOldBehavior, type PolicyId, releaseOf } from '../language/policies';
import { CMAKE_VERSION } from '../language/version';
import { findModules } from '../modules/find';
import { UNSUPPORTED_PROPERTIES } from '../plan/unsupported';
import { MODULES } from './modules';
import { POLICIES } from './policies';
import { INITIALIZED_PROPERTIES, PROPERTIES } from './properties';
import { patternOf, rowsOf } from './table';
import { VARIABLES, VARIABLES_BY_PAGE } from './variables';

export interface Topic {
  /** May have placeholders, as CMAKE_<LANG>_FLAGS does. */
  readonly name: string;
  readonly help: string;
  /** The address of CMake's page. */
  readonly url: string;
  /** What a property belongs to. One name may be a topic for each. */
  readonly scope?: keyof typeof PROPERTIES;
  /** The ways to call a command. */
  readonly forms?: readonly Form[];
}

export const MANUAL_URL = `https://cmake.org/cmake/help/v${CMAKE_VERSION.replace(/\.\d+$/, '')}`;

const urlOf = (page: string): string => `${MANUAL_URL}/${page.replace(/[<>]/g, '')}.html`;

function topicsIn(section: string, rows: ReturnType<typeof rowsOf>): Topic[] {
  return rows.map(([name, help]) => ({ name, help, url: urlOf(`${section}/${name}`) }));
}

const withLimit = (topic: Topic, limit: string | undefined): Topic =>
  limit ? { ...topic, help: `${topic.help} In tsmake: ${limit}` } : topic;

function modules(): Topic[] {
  const finders = Object.keys(findModules)
    .filter((name) => name.startsWith('Find'))
    .map((name) => [name, `For find_package(${name.slice(4)}), which sets ${name.slice(4)}_FOUND.`] as const);
  return topicsIn('module', [...new Map([...finders, ...rowsOf(MODULES)])]);
}

function policies(): Topic[] {
  const history = (id: PolicyId): string =>
    hasOldBehavior(id) ? `NEW in projects that ask for CMake ${releaseOf(id)} or later.` : 'It is always NEW.';
  return topicsIn(
    'policy',
    rowsOf(POLICIES).map(([id, help]) => [id, `${help} ${history(id as PolicyId)}`]),
  );
}

function properties(): Topic[] {
  return Object.entries(PROPERTIES).flatMap(([scope, { section, table }]) =>
    topicsIn(section, rowsOf(table)).map((topic) =>
      withLimit({ ...topic, scope: scope as Topic['scope'] }, UNSUPPORTED_PROPERTIES[topic.name]),
    ),
  );
}

function variables(): Topic[] {
  const initializers = rowsOf(INITIALIZED_PROPERTIES).map(
    ([name, help]) => [`CMAKE_${name}`, `${help} Targets made from here on take it as their ${name}.`] as const,
  );
  return [
    ...topicsIn('variable', [...rowsOf(VARIABLES), ...initializers]),
    ...Object.entries(VARIABLES_BY_PAGE).flatMap(([page, table]) =>
      rowsOf(table).map(([name, help]) => ({ name, help, url: urlOf(page) })),
    ),
  ].map((topic) => withLimit(topic, UNSUPPORTED_PROPERTIES[topic.name.slice('CMAKE_'.length)]));
}

const commands = (): Topic[] =>
  describeBuiltins().map(({ name, help, forms }) => ({ name, help, forms, url: urlOf(`command/${name}`) }));

const SOURCES = { command: commands, module: modules, policy: policies, property: properties, variable: variables };

export type TopicKind = keyof typeof SOURCES;

export const TOPIC_KINDS = Object.keys(SOURCES) as TopicKind[];

const loaded: Partial<Record<TopicKind, readonly Topic[]>> = {};

/** In the order of their names. */
export function topicsOf(kind: TopicKind): readonly Topic[] {
  loaded[kind] ??= SOURCES[kind]().sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  return loaded[kind];
}

/** The topics of that name, or else those of the closest name with placeholders: CMAKE_<LANG>_FLAGS for CMAKE_C_FLAGS. */
export function lookUp(kind: TopicKind, name: Bytes): Topic[] {
  const topics = topicsOf(kind);
  const named = (wanted: string | undefined): Topic[] => topics.filter((topic) => topic.name === wanted);
  const exact = named(kind === 'command' ? name.toLowerCase() : name);
  if (exact.length > 0) return exact;
  const fixedLength = (topic: Topic): number => topic.name.replace(/<[^>]+>/g, '').length;
  const fitting = topics.filter((topic) => topic.name.includes('<') && patternOf(topic.name).test(name));
  return named(fitting.sort((a, b) => fixedLength(b) - fixedLength(a))[0]?.name);
}
