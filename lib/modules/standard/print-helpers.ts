// CMakePrintHelpers: shows variables and properties while debugging a project.

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import { defineFunctions, findProperty } from './functions';

/** Each keyword, and the scope of get_property() that it stands for. */
const SCOPES = new Map([
  ['TARGETS', 'TARGET'],
  ['SOURCES', 'SOURCE'],
  ['DIRECTORIES', 'DIRECTORY'],
  ['TESTS', 'TEST'],
  ['CACHE_ENTRIES', 'CACHE'],
]);

function printVariables(names: readonly Bytes[], cx: Context): void {
  report(cx, 'STATUS', names.map((name) => `${name}="${cx.text(name)}"`).join(' ; '));
}

function printProperties(args: readonly Bytes[], cx: Context): void {
  const scope = SCOPES.get(args[0]);
  const split = args.indexOf('PROPERTIES');
  const items = args.slice(1, split);
  if (!scope || split < 0 || split === args.length - 1 || items.some((item) => SCOPES.has(item))) {
    throw new FatalError(
      `Expected one of ${[...SCOPES.keys()].join(', ')} with its items, then PROPERTIES with names.`,
    );
  }
  const blocks = items.map((item) => {
    if (scope === 'TARGET' && !cx.hasTarget(item)) return `\n No such TARGET "${item}" !\n\n`;
    const lines = args.slice(split + 1).map((property) => {
      const value = findProperty(cx, [scope, item], property);
      return `   ${item}.${property} = ${value === undefined ? '<NOTFOUND>' : `"${value}"`}\n`;
    });
    return ` Properties for ${scope} ${item}:\n${lines.join('')}`;
  });
  report(cx, 'STATUS', `\n${blocks.join('')}`);
}

export function printHelpers(cx: Context): void {
  defineFunctions(cx, { cmake_print_variables: printVariables, cmake_print_properties: printProperties });
}
