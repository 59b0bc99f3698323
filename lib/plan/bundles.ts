// The steps that copy headers and resources into Apple's bundles.

import { relativeIfWithin } from '../base/paths';
import { literal, path, raw, words } from './command';
import type { BuildOrder } from './order';
import type { Settings } from './settings';
import type { Step } from './step';

export function planBundledFiles({ resolver, target }: Settings, order: BuildOrder): Step[] {
  const cwd = resolver.project.binaryDir;
  return (resolver.additions.bundledFiles.get(target) ?? []).map(({ source, copy, generated }) => ({
    kind: 'custom',
    commands: [{ line: words([raw('cp -fRLT --'), literal(source), path(copy)]), cwd }],
    outputs: [copy],
    byproducts: [],
    inputs: [source],
    orderOnly: generated ? order.beforeFinishing(target) : [],
    phony: false,
    description: `Copying ${relativeIfWithin(cwd, copy)}`,
    target,
    backtrace: target.backtrace,
  }));
}
