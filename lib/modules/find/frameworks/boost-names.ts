// What Boost's libraries need of one another, and how their files are named.

import type { Bytes } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

/** All that each library needs. `a<70` holds before Boost 1.70, and `a>64` after 1.64. */
const NEEDS: Readonly<Record<string, string>> = {
  chrono: 'system<69',
  cobalt: 'container context',
  context: 'thread>60<68 chrono>60<68 system>60<68 date_time>60<68',
  contract: 'thread chrono system<69 date_time<78',
  coroutine: 'context system<69',
  fiber: 'context thread<69 chrono<69 system<69 date_time<69',
  filesystem: 'system<69',
  iostreams: 'regex',
  log: 'date_time<78 log_setup system<69 filesystem thread regex chrono<86 atomic',
  math: 'math_c99 math_c99f math_c99l math_tr1 math_tr1f math_tr1l atomic<76',
  mpi: 'serialization',
  mpi_python: 'python mpi serialization',
  numpy: 'python',
  process: 'filesystem',
  random: 'system<69',
  thread: 'chrono system<69 date_time<78 atomic',
  timer: 'chrono<83 system<70',
  wave: 'filesystem system<69 serialization thread chrono date_time<78 atomic',
  wserialization: 'serialization',
};

/** The components that one needs, in the release 1.<minor>. */
export function boostDependencies(component: Bytes, minor: number): Bytes[] {
  const [, stem, python = ''] = /^(.*(?:python|numpy))([0-9]*)$/.exec(component) ?? ['', component];
  return listNames(Object.hasOwn(NEEDS, stem) ? NEEDS[stem] : '').flatMap((entry) => {
    const [, name, after = '0', before = 'Infinity'] = /^(\w+)(?:>(\d+))?(?:<(\d+))?$/.exec(entry) ?? [];
    if (minor <= Number(after) || minor >= Number(before)) return [];
    return name === 'python' ? name + python : name;
  });
}

/** Whether a switch that is on by default is so. */
export function isAllowed({ cx }: Finder, variable: Bytes): boolean {
  return cx.get(variable) === undefined || cx.isTrue(variable);
}

function toolsetTags({ cx }: Finder): Bytes[] {
  if (cx.isTrue('Boost_COMPILER')) return cx.list('Boost_COMPILER');
  const [major, minor] = cx.text('CMAKE_CXX_COMPILER_VERSION').split('.');
  const family = cx.text('CMAKE_CXX_COMPILER_ID') === 'Clang' ? 'clang' : cx.isTrue('MINGW') ? 'mgw' : 'gcc';
  return major ? [`-${family}${major}`, `-${family}${major}${minor}`] : [];
}

function architectureTags({ cx }: Finder): Bytes[] {
  if (cx.get('Boost_ARCHITECTURE') !== undefined) return [cx.text('Boost_ARCHITECTURE')];
  const bits = 8 * Number(cx.text('CMAKE_SIZEOF_VOID_P') || 8);
  const family = /^(?:arm|aarch)/i.test(cx.text('CMAKE_SYSTEM_PROCESSOR')) ? 'a' : 'x';
  return [`-${family}${bits}`, `-${bits}`, ''];
}

function abiTag({ cx }: Finder, isDebug: boolean): Bytes {
  const letters = [
    cx.isTrue('Boost_USE_STATIC_RUNTIME') && 's',
    isDebug && cx.isTrue('Boost_USE_DEBUG_PYTHON') && 'y',
    isDebug && 'd',
    cx.isTrue('Boost_USE_STLPORT') && 'p',
    cx.isTrue('Boost_USE_STLPORT_DEPRECATED_NATIVE_IOSTREAMS') && 'n',
  ].filter(Boolean);
  return letters.length > 0 ? `-${letters.join('')}` : '';
}

/** The names that a component's library may have, from the most tagged to the plain one. */
export function boostLibraryNames(finder: Finder, component: Bytes, isDebug: boolean): Bytes[] {
  const { cx } = finder;
  const threadApi = component === 'thread' && finder.value('Boost_THREADAPI');
  const [, stem, major, minor] = /^(.*(?:python|numpy))([0-9])([0-9]+)$/.exec(component) ?? [];
  const spellings = [
    ...(threadApi ? [`thread_${threadApi}`] : []),
    // Distributions have named the libraries for each Python in their own ways.
    ...(stem ? [`${stem}${major}-py${major}${minor}`, `${stem}-py${major}${minor}`, `${stem}-${major}.${minor}`] : []),
    component,
  ];
  const threading = isAllowed(finder, 'Boost_USE_MULTITHREADED') ? '-mt' : '';
  const variant = threading + abiTag(finder, isDebug);
  const endings = architectureTags(finder).flatMap((tag) => [`${tag}-${cx.text('Boost_LIB_VERSION')}`, tag]);
  const tags = [...toolsetTags(finder), ''].flatMap((toolset) => endings.map((ending) => toolset + variant + ending));
  const prefix = `${cx.text('Boost_LIB_PREFIX')}${finder.value('Boost_NAMESPACE') ?? 'boost'}_`;
  return unique(spellings.flatMap((spelling) => [...tags, threading, ''].map((tag) => prefix + spelling + tag)));
}
