// The steps of one target, whatever its type.

import type { Bytes } from '../base/bytes';
import { appendAll } from '../base/collections';
import { unique } from '../language/values/lists';
import { compilesSources } from '../model/target-kinds';
import { ownCommands } from '../resolve/sources/outputs';
import { planBundledFiles } from './bundles';
import { planCompiles } from './compile';
import { compilerFolder } from './compile/fortran-flags';
import { eventInvocations, invocationsOf, joinsJobServer, poolOf } from './custom';
import { flagsListing } from './custom/target-variables';
import type { LinkInputs } from './link';
import { hasLinkStep, planLink } from './link';
import { planDeviceLink } from './link/device';
import { type BuildOrder, group } from './order';
import type { Settings } from './settings';
import type { Step } from './step';

/** A custom target, or an interface library that has sources: nothing is compiled. */
function planUtility(settings: Settings, order: BuildOrder): Step {
  const { resolver, target } = settings;
  // With a byproduct in common, the target of the build file's own configuration stands for a cross one.
  if (resolver.native && ownCommands(target).some((command) => resolver.command(command, target).isNative))
    return group(order.finished(target), order.toolsFinished([target]), order.beforeFinishing(target), target);
  const own = target.command && resolver.command(target.command, target);
  // As in CMake, the target's own commands come first, and with nothing to link PRE_LINK does not run.
  const { PRE_BUILD, POST_BUILD } = target.buildEvents;
  const events = [...PRE_BUILD, ...POST_BUILD].map((command) => resolver.command(command, target));
  const all = own ? [own, ...events] : events;
  const commands = [...(own ? invocationsOf(settings, own) : []), ...eventInvocations(settings, events)];
  const generated = resolver.customCommands(target).flatMap((command) => command.outputs);
  const inputs = unique([...(own?.inputs ?? []), ...generated]);
  const step = group(order.finished(target), inputs, order.beforeFinishing(target), target);
  if (commands.length === 0) return step;
  const byproducts = unique(all.flatMap((command) => command.byproducts));
  return {
    ...step,
    kind: 'custom',
    commands,
    byproducts,
    restat: byproducts.length > 0,
    pool: all.map(poolOf).find(Boolean),
    jobServer: all.some(joinsJobServer),
    description: own?.comment || `Running the commands of ${target.name}`,
  };
}

function withExternalObjects({ resolver, target, traits }: Settings, own: readonly Bytes[]): readonly Bytes[] {
  const sources = resolver.sources(target);
  if (!sources.some(({ kind }) => kind === 'object')) return own;
  const external = sources.filter(({ kind }) => kind === 'object').map(({ path }) => path);
  return traits.linksOwnObjectsFirst ? [...own, ...external] : [...external, ...own];
}

/** Adds the link of CUDA device code to `steps`, if there is one. */
function withDeviceCode(settings: Settings, inputs: LinkInputs, steps: Step[]): LinkInputs {
  const { directory, resolver, target } = settings;
  const link = directory.isOn('CMAKE_CUDA_COMPILER_HAS_DEVICE_LINK_PHASE') && resolver.deviceLink(target);
  if (!link) return inputs;
  const step = planDeviceLink(settings, link, inputs);
  steps.push(step);
  return { ...inputs, objects: [...inputs.objects, ...step.outputs] };
}

export function planTarget(settings: Settings, order: BuildOrder): Step[] {
  const { target } = settings;
  if (!compilesSources(target)) return [planUtility(settings, order)];

  const cwd = compilerFolder(settings);
  const prerequisites = order.beforeCompiling(target);
  const { steps, objects } = planCompiles(settings, cwd, prerequisites);
  appendAll(steps, planBundledFiles(settings, order));
  const finished = order.beforeFinishing(target);
  const orderOnly = prerequisites.length === 0 ? finished : unique([...finished, ...prerequisites]);
  const last = hasLinkStep(target.type)
    ? planLink(
        settings,
        target.type,
        withDeviceCode(settings, { objects: withExternalObjects(settings, objects), orderOnly, cwd }, steps),
      )
    : group(order.finished(target), objects, orderOnly, target);
  steps.push(
    settings.traits.wantsInspection ? { ...last, listings: [flagsListing(settings), ...(last.listings ?? [])] } : last,
  );
  return steps;
}
