// Describes the model in the API's types, with text as ordinary JavaScript strings.

import { testCommand } from '../../generators/test-files';
import { type Bytes, fromNative, toNative } from '../base/bytes';
import { absolute } from '../base/paths';
import { type Backtrace, sitesOf } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import { type Answer, SHORT_LIST } from '../explain/answer';
import { isOn } from '../language/values/truth';
import type { Directory } from '../model/directory';
import type { Target } from '../model/target';
import type { ShellPrinter } from '../plan/command';
import { hasLinkStep } from '../plan/link';
import type { Step } from '../plan/step';
import { Origins } from '../record/origins';
import type { Item, Resolver } from '../resolve/resolver';
import { expect } from './arguments';
import type { BuildStep, CacheItem, Explanation, Location, ProjectTarget, ProjectTest, Requirement } from './types';

export function originOf(backtrace: Backtrace | undefined): Location[] {
  return sitesOf(backtrace).map(({ source, line, command }) => ({ file: toNative(source.path), line, command }));
}

export function optional(text: Bytes | undefined): string | undefined {
  return text && toNative(text);
}

export type Guard = <T>(stage: (reporter: Reporter) => T) => T;

export function describeTarget(target: Target, resolver: Resolver, guarded: Guard): ProjectTarget {
  const isLinked = hasLinkStep(target.type);
  const listed = (items: readonly Item[]): Requirement[] =>
    items.map(({ value, backtrace }) => ({ value: toNative(value), origin: originOf(backtrace) }));
  return {
    name: toNative(target.name),
    type: target.type,
    origin: originOf(target.backtrace),
    file: isLinked ? toNative(resolver.artifacts(target).file) : undefined,
    sources: resolver.sources(target).map(({ path }) => toNative(path)),
    dependencies: resolver.buildDependencies(target).map(({ name }) => toNative(name)),
    property: (name) =>
      guarded(() => optional(target.properties.get(fromNative(expect(name, 'a string', 'The name of a property'))))),
    requirements: (language) =>
      guarded(() => {
        requireLanguage(resolver, language);
        return {
          includeDirectories: listed(resolver.includeDirectories(target, language)),
          compileDefinitions: listed(resolver.compileDefinitions(target, language)),
          compileOptions: listed(resolver.compileOptions(target, language)),
          linkOptions: listed(isLinked ? resolver.linkOptions(target) : []),
          linkLibraries: listed(isLinked && target.type !== 'STATIC_LIBRARY' ? resolver.linkLine(target).items : []),
        };
      }),
  };
}

export function describeStep(step: Step, printer: ShellPrinter): BuildStep {
  const path = (text: Bytes): string => toNative(printer.expand(text));
  return {
    kind: step.kind,
    target: optional(step.target?.name),
    description: toNative(step.description),
    commands: step.commands.map(({ line, cwd }) => ({ cwd: path(cwd), line: toNative(printer.line(line, cwd)) })),
    inputs: step.inputs.map(path),
    orderOnly: step.orderOnly.map(path),
    outputs: step.outputs.map(path),
    byproducts: step.byproducts.map(path),
  };
}

function requireLanguage({ project: { languages } }: Resolver, language: string): void {
  if (languages.includes(language)) return;
  const hint = /^c\+\+$|^cpp$/i.test(language) ? ' C++ is named "CXX".' : '';
  throw new UserError(
    `The project has not enabled a language "${fromNative(String(language))}". It has: ${languages.join(', ') || 'none'}.${hint}`,
  );
}

export function describeTests(directory: Directory, resolver: Resolver): ProjectTest[] {
  if (!directory.isOn('CMAKE_TESTING_ENABLED')) return [];
  const own = [...directory.tests.values()].flatMap((test): ProjectTest[] => {
    const command = testCommand(resolver, directory, test);
    if (!command) return [];
    const evaluated = (name: Bytes): Bytes => {
      const value = test.properties.get(name) ?? '';
      return test.named ? resolver.evaluate(value, { directory, backtrace: test.backtrace }) : value;
    };
    return [
      {
        name: toNative(test.name),
        command: command.map(toNative),
        cwd: toNative(absolute(evaluated('WORKING_DIRECTORY'), directory.binaryDir)),
        properties: Object.fromEntries(
          [...test.properties.names()].map((name) => [toNative(name), toNative(evaluated(name))]),
        ),
        origin: originOf(test.backtrace),
      },
    ];
  });
  return [...own, ...directory.children.flatMap((child) => describeTests(child, resolver))];
}

export function describeCache({ project: { cache, binaryDir }, host }: Resolver): CacheItem[] {
  const origins = new Origins(host.files, binaryDir, cache);
  return cache.entries().map(([name, { type, value, help, properties }]) => ({
    name: toNative(name),
    type,
    value: toNative(value),
    help: toNative(help),
    advanced: isOn(properties.get('ADVANCED')),
    setByUser: origins.of(name) === 'user',
  }));
}

export function describeAnswer({ data, lines, caveats }: Answer): Explanation {
  return {
    text: toNative(lines(SHORT_LIST).join('\n')),
    data: JSON.parse(toNative(JSON.stringify(data))),
    caveats: caveats.map(toNative),
  };
}
