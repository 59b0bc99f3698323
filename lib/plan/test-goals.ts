// With CMAKE_TEST_BUILD_DEPENDS, `test_prep/<name>` builds what one test needs.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { splitList } from '../language/values/lists';
import type { Directory } from '../model/directory';
import type { Target } from '../model/target';
import { isBuilt } from '../model/target-kinds';
import type { Test } from '../model/test';
import type { Resolver } from '../resolve/resolver';
import type { BuildOrder } from './order';

export function needsOf(
  resolver: Resolver,
  order: Pick<BuildOrder, 'finished'>,
  directory: Directory,
  test: Pick<Test, 'command' | 'buildDepends' | 'backtrace'>,
): Bytes[] {
  const usedTargets = new Set<Target>();
  const evaluate = (words: readonly Bytes[]): Bytes[] =>
    splitList(resolver.evaluate(words.join(';'), { directory, backtrace: test.backtrace, usedTargets }));
  const program = directory.findTarget(evaluate(test.command)[0] ?? '');
  if (program) usedTargets.add(program);
  const files = evaluate(test.buildDepends).flatMap((name) => {
    const target = directory.findTarget(name);
    if (target) usedTargets.add(target);
    return target ? [] : [absolute(name, directory.binaryDir)];
  });
  return [...[...usedTargets].filter(isBuilt).map((target) => order.finished(target)), ...files];
}

/** The outputs that each goal stands for, by its name. */
export function testPreparations(resolver: Resolver, order: BuildOrder): Map<Bytes, Set<Bytes>> {
  const goals = new Map<Bytes, Set<Bytes>>();
  for (const directory of resolver.project.directories) {
    if (!directory.isOn('CMAKE_TEST_BUILD_DEPENDS')) continue;
    for (const test of directory.tests.values()) {
      if (!test.named || !/^[\w.+-]+$/.test(test.name)) continue;
      const needs = needsOf(resolver, order, directory, test);
      for (const name of [`test_prep/${test.name}`, 'test_prep/all']) {
        const outputs = goals.get(name) ?? new Set();
        for (const output of needs) outputs.add(output);
        goals.set(name, outputs);
      }
    }
  }
  return goals;
}
