// CMAKE_DEBUG_TARGET_PROPERTIES: logs which command gave a target each value of a property.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Target } from '../model/target';
import type { Item, Resolver } from '../resolve/resolver';
import type { Settings } from './settings';

type Values = (resolver: Resolver, target: Target, language: Bytes) => readonly Item[];

/** Each property's name in the log, and its values. */
const PROPERTIES = new Map<Bytes, readonly [noun: Bytes, values: Values]>([
  ['COMPILE_DEFINITIONS', ['compile definitions', (resolver, ...of) => resolver.compileDefinitions(...of)]],
  ['COMPILE_FEATURES', ['compile features', (resolver, target) => resolver.compileFeatures(target)]],
  ['COMPILE_OPTIONS', ['compile options', (resolver, ...of) => resolver.compileOptions(...of)]],
  ['INCLUDE_DIRECTORIES', ['includes', (resolver, ...of) => resolver.includeDirectories(...of)]],
  ['LINK_DIRECTORIES', ['link directories', (resolver, target) => resolver.linkLine(target).directories]],
  ['LINK_OPTIONS', ['link options', (resolver, target) => resolver.linkOptions(target)]],
  ['PRECOMPILE_HEADERS', ['precompile headers', (resolver, ...of) => resolver.precompileHeaders(...of)]],
  [
    'SOURCES',
    [
      'sources',
      (resolver, target) => resolver.sources(target).map(({ path, backtrace }) => ({ value: path, backtrace })),
    ],
  ],
]);

export function logDebugProperties({ directory, resolver, target }: Settings): void {
  for (const name of directory.list('CMAKE_DEBUG_TARGET_PROPERTIES')) {
    const [noun, values] = PROPERTIES.get(name) ?? [];
    if (!values) {
      resolver.reporter.warnOnce(`tsmake does not support ${name} in CMAKE_DEBUG_TARGET_PROPERTIES. Try --why.`);
      continue;
    }
    const byOrigin = new Map<Backtrace | undefined, Bytes>();
    for (const { value, backtrace } of values(resolver, target, resolver.languages(target)[0] ?? '')) {
      byOrigin.set(backtrace, `${byOrigin.get(backtrace) ?? ''}\n * ${value}`);
    }
    for (const [backtrace, lines] of byOrigin) {
      resolver.reporter.debugLog(`Used ${noun} for target ${target.name}:${lines}`, backtrace);
    }
  }
}
