// Pieces of CMake code that install scripts are made of.

import type { Bytes } from '../../lib/base/bytes';
import { basename, isAbsolute } from '../../lib/base/paths';
import type { InstallRule } from '../../lib/model/install';
import type { Resolver } from '../../lib/resolve/resolver';
import { namesConfiguration, when } from '../common/cmake-code';

export const PREFIX = `\${CMAKE_INSTALL_PREFIX}`;

/** Quotes a path in which projects may refer to variables that have their value only while installing. */
export function quoteLate(text: Bytes): Bytes {
  return `"${text.replace(/"|\\(?![$;])/g, '\\$&')}"`;
}

export function evaluateFor(resolver: Resolver, { directory, backtrace }: InstallRule, text: Bytes): Bytes {
  return resolver.evaluate(text, { directory, backtrace, installPrefix: PREFIX });
}

/** The rule's destination under `prefix`, which an absolute one ignores. */
export function destinationUnder(resolver: Resolver, rule: InstallRule, prefix: Bytes): Bytes {
  const destination = evaluateFor(resolver, rule, rule.destination);
  if (isAbsolute(destination)) return destination;
  return destination === '' || destination === '.' ? prefix : `${prefix}/${destination}`;
}

export interface Copy {
  readonly destination: Bytes;
  readonly type: 'FILE' | 'PROGRAM' | 'DIRECTORY' | 'EXECUTABLE' | 'STATIC_LIBRARY' | 'SHARED_LIBRARY' | 'MODULE';
  readonly files: readonly Bytes[];
  readonly rename?: Bytes;
  /** Further arguments, as code. */
  readonly options?: readonly Bytes[];
}

/** Packagers ask to hear of files that ignore the prefix. */
function noteAbsoluteFiles({ destination, files, rename }: Copy): Bytes[] {
  const paths = files.map((file) => quoteLate(`${destination}/${rename || basename(file)}`));
  const text = `"These files do not follow the install prefix: \${CMAKE_ABSOLUTE_DESTINATION_FILES}"`;
  return [
    `list(APPEND CMAKE_ABSOLUTE_DESTINATION_FILES ${paths.join(' ')})`,
    ...when('CMAKE_WARN_ON_ABSOLUTE_INSTALL_DESTINATION', [`message(WARNING ${text})`]),
    ...when('CMAKE_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION', [`message(FATAL_ERROR ${text})`]),
  ];
}

export function copyCode(rule: InstallRule, copy: Copy): Bytes[] {
  const head = ['file(INSTALL DESTINATION', quoteLate(copy.destination), 'TYPE', copy.type];
  if (rule.optional) head.push('OPTIONAL');
  if (rule.message) head.push(rule.message);
  if (rule.permissions.length > 0) head.push('PERMISSIONS', ...rule.permissions);
  if (copy.rename) head.push('RENAME', quoteLate(copy.rename));
  const files = copy.files.map(quoteLate).join(copy.files.length > 2 ? '\n    ' : ' ');
  const command = `${[...head, 'FILES', files, ...(copy.options ?? [])].join(' ')})`;
  return isAbsolute(copy.destination) ? [...noteAbsoluteFiles(copy), command] : [command];
}

export function configurationCondition(names: readonly Bytes[]): Bytes {
  return namesConfiguration('CMAKE_INSTALL_CONFIG_NAME', names);
}
