// Which of a target's sources are scanned for C++ modules.

import { standardLevels } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { isOn } from '../../language/values/truth';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import type { ResolvedSource, Resolver } from '../resolver';
import { outdatedTool } from './build-tool';
import { isUnitySource } from './unity';

const SWITCH = 'CXX_SCAN_FOR_MODULES';

/** Why sources cannot be scanned, and the remedy. */
interface Obstacle {
  readonly text: Bytes;
  /** Whether CMake would scan all the same. */
  readonly isUnexpected?: boolean;
}

function obstacleIn(directory: Directory): Obstacle | undefined {
  const compiler = `${directory.text('CMAKE_CXX_COMPILER_ID')} ${directory.text('CMAKE_CXX_COMPILER_VERSION')}`;
  const rule = directory.get('CMAKE_CXX_SCANDEP_SOURCE');
  if (!rule) return { text: `the compiler (${compiler}) cannot scan for them. Use GCC 14, Clang 16 or later` };
  if (!rule.includes('CLANG_SCAN_DEPS-NOTFOUND')) return undefined;
  return {
    text:
      `clang-scan-deps was not found for ${compiler}. Install it (Debian has it in clang-tools-<version>), or name it ` +
      'with -DCMAKE_CXX_COMPILER_CLANG_SCAN_DEPS=<path>, and configure again with --fresh',
    isUnexpected: true,
  };
}

/** Whether the target asks for that C++ standard or a later one. The compiler's default does not count. */
export function asksForStandard(resolver: Resolver, target: Target, level: Bytes): boolean {
  const levels = standardLevels('CXX');
  const enough = levels.slice(levels.indexOf(level));
  return (
    enough.includes(target.properties.get('CXX_STANDARD') ?? '') ||
    resolver
      .compileFeatures(target)
      .some(({ value }) => value.startsWith('cxx_std_') && enough.includes(value.slice(8)))
  );
}

export const isModuleSource = ({ fileSet }: ResolvedSource): boolean => fileSet?.type === 'CXX_MODULES';

function checkModuleSources(target: Target, sources: readonly ResolvedSource[], isRecent: boolean): void {
  const stray = sources.find(({ language }) => language !== 'CXX');
  if (stray) {
    throw new UserError(
      `"${stray.path}" is in a CXX_MODULES file set of "${target.name}", but is not compiled as C++. ` +
        'Enable CXX in project(), and set the LANGUAGE property of a source with an unusual extension.',
      stray.backtrace,
    );
  }
  if (isRecent) return;
  throw new UserError(
    `Target "${target.name}" has C++ modules, which need C++20. ` +
      `Add target_compile_features(${target.name} PUBLIC cxx_std_20).`,
    target.backtrace,
  );
}

const NONE: ReadonlySet<ResolvedSource> = new Set();

export function scannedSources(
  resolver: Resolver,
  target: Target,
  traits = resolver.project.traits,
): ReadonlySet<ResolvedSource> {
  const known: Obstacle | undefined = traits.scansCxxModules
    ? resolver.derived(obstacleIn, target.directory, 'CXX')
    : { text: `the generator "${resolver.project.generator}" cannot order modules. Use -G Ninja` };
  const ofTarget = target.properties.get(SWITCH);
  const byDefault = (!known || !!known.isUnexpected) && target.policies.isNew('CMP0155');
  const choice = ({ fileSet, properties }: ResolvedSource): Bytes | undefined =>
    fileSet?.properties.get(SWITCH) || (!properties.isEmpty && properties.get(SWITCH)) || ofTarget;
  const wanted = resolver.sources(target).filter((source) => {
    if (isModuleSource(source)) return true;
    if (source.language !== 'CXX' || isUnitySource(source)) return false;
    const chosen = choice(source);
    return chosen ? isOn(chosen) : byDefault;
  });
  if (wanted.length === 0) return NONE;

  const modules = wanted.filter(isModuleSource);
  const isRecent = asksForStandard(resolver, target, '20');
  if (modules.length > 0) checkModuleSources(target, modules, isRecent);
  if (!isRecent) return NONE;
  const outdated = known ? undefined : outdatedTool(resolver, 'CXX');
  const obstacle = outdated ? { text: outdated } : known;
  if (!obstacle) return new Set(wanted);
  if (modules.length > 0 || wanted.some(choice)) {
    const need = modules.length > 0 ? 'has C++ modules' : `is to be scanned for C++ modules (${SWITCH})`;
    throw new UserError(`Target "${target.name}" ${need}, but ${obstacle.text}.`, target.backtrace);
  }
  if (outdated) return NONE;
  resolver.reporter.warnOnce(
    `C++20 sources are not scanned for modules, because ${obstacle.text}. ` +
      `If the project imports none, set CMAKE_${SWITCH} to OFF.`,
    undefined,
  );
  return NONE;
}
