// The tree that the editor shows for a frame, with CMake's names for its branches.

import { type Bytes, compareBytes } from '../base/bytes';
import type { Site } from '../diagnostics/backtrace';
import type { MacroFrame } from '../language/eval/macro-frame';
import { peek, peekText } from '../language/eval/peek';
import type { Scope } from '../language/eval/scope';
import { splitListKeepingEmpty } from '../language/values/lists';
import type { CacheEntry } from '../model/cache';
import type { Context } from '../model/context';
import type { Properties } from '../model/properties';
import type { Target } from '../model/target';

/** A call on the stack, with the variables that it sees. */
export interface Frame {
  readonly site: Site;
  readonly cx: Context;
  readonly scope: Scope;
  /** Set if the call is written in a macro. */
  readonly macro: MacroFrame | undefined;
}

export interface Variable {
  readonly name: Bytes;
  readonly value: Bytes;
  readonly children?: () => Variable[];
}

/** A list can be unfolded. */
function text(name: Bytes, value: Bytes): Variable {
  const elements = (): Variable[] =>
    splitListKeepingEmpty(value).map((element, index) => ({ name: `[${index}]`, value: element }));
  return { name, value, children: value.includes(';') ? elements : undefined };
}

function collection(name: Bytes, members: Variable[]): Variable {
  return {
    name,
    value: String(members.length),
    children: () => members.toSorted((a, b) => compareBytes(a.name, b.name)),
  };
}

function properties(owner: Properties): Variable {
  return collection(
    'Properties',
    Array.from(owner.names(), (name) => text(name, owner.get(name) ?? '')),
  );
}

function cacheEntry([name, { type, value, help, properties }]: [Bytes, CacheEntry]): Variable {
  const fields = { HELPSTRING: help, TYPE: type, VALUE: value, ...Object.fromEntries(properties) };
  return { name: `${name}:${type}`, value, children: () => Object.entries(fields).map((field) => text(...field)) };
}

function target(each: Target): Variable {
  const { name, type, imported, directory } = each;
  const children = (): Variable[] => [
    text('Name', name),
    text('Type', type),
    text('IsImported', imported ? 'TRUE' : 'FALSE'),
    text('SourceDirectory', directory.sourceDir),
    properties(each.properties),
  ];
  return { name, value: type, children };
}

export function variablesOf({ site, cx, scope, macro }: Frame): Variable[] {
  const { directory, cache, project } = cx;
  const locals = scope
    .names()
    .filter((name) => !name.startsWith('__tsmake'))
    .map((name) => text(name, scope.get(name) ?? ''));
  const own = [...directory.targets, ...directory.ownImportedTargets];
  const tests = Array.from(directory.tests.values(), ({ name, command, properties: owned }) => ({
    name,
    value: command.join(' '),
    children: () => [text('Name', name), text('Command', command.join(';')), properties(owned)],
  }));
  const branches = [
    collection('Locals', locals),
    collection(
      'MacroArguments',
      macro ? [...macro.parameters, 'ARGN'].map((name) => text(name, macro.substituteText(`\${${name}}`))) : [],
    ),
    collection('CacheVariables', cache.entries().map(cacheEntry)),
    collection(
      'Directories',
      locals.filter(({ name }) => /_DIR(?:ECTORY)?$/.test(name)),
    ),
    collection('Targets', own.map(target)),
    collection(
      'OtherTargets',
      [...new Set([...project.targets.values(), ...directory.localTargets.values()])]
        .filter((each) => each.directory !== directory)
        .map(target),
    ),
    collection('Tests', tests),
  ];
  return [
    ...branches.filter(({ name, value }) => name === 'Locals' || value !== '0'),
    text('CurrentLine', String(site.line)),
  ];
}

/** The name of a variable or a target, or text with references. Nothing runs. */
export function evaluate({ site, cx, scope, macro }: Frame, expression: Bytes): Variable {
  const viewpoint = { runtime: cx.runtime, site, scope };
  // To look at an entry is not for the project to use it.
  const unused = [...cx.cache.unused];
  try {
    if (/\$\w*\{/.test(expression))
      return text(expression, peekText(viewpoint, macro?.substituteText(expression) ?? expression));
    const argument = macro?.substituteText(`\${${expression}}`);
    const inEnvironment = /^ENV\{(.*)\}$/.exec(expression)?.[1];
    const variable = inEnvironment ? peek(viewpoint, inEnvironment, 'ENV') : peek(viewpoint, expression);
    const value = argument !== undefined && argument !== `\${${expression}}` ? argument : variable;
    const named = value === undefined && cx.directory.findTarget(expression);
    return named ? target(named) : text(expression, value ?? '');
  } finally {
    for (const name of unused) cx.cache.unused.add(name);
  }
}
