// The targets, commands and sources that stand for Qt's automatic tools in the model.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { builtInCommand, type CustomCommand } from '../../model/custom-command';
import type { Directory } from '../../model/directory';
import { sourceGroupNamed } from '../../model/source-groups';
import { Target } from '../../model/target';
import type { Resolver } from '../../resolve/resolver';
import { propertyOf, type ToolName } from './tools';

/** A target without commands. `origin` is the target that it serves, if it serves one. */
export function addUtility(name: Bytes, directory: Directory, origin?: Target, depends: Bytes[] = []): Target {
  const { project } = directory;
  const { backtrace, policies } = origin ?? directory;
  const rival = directory.findTarget(name);
  if (rival) throw new UserError(`Qt's automatic tools need the name "${name}". Rename this target.`, rival.backtrace);
  const target = new Target(name, 'UTILITY', false, directory, policies, backtrace);
  target.generatorProvided = true;
  if (depends.length > 0) target.command = builtInCommand(directory, backtrace, { depends });
  const folder = project.properties.get('AUTOMOC_TARGETS_FOLDER') ?? project.properties.get('AUTOGEN_TARGETS_FOLDER');
  target.properties.set('FOLDER', folder ?? origin?.properties.get('FOLDER'));
  target.properties.set('EXCLUDE_FROM_ALL', 'TRUE');
  directory.targets.push(target);
  project.targets.set(name, target);
  return target;
}

export function dependOn(target: Target | undefined, earlier: Target): void {
  target?.dependencies.push({ value: earlier.name, backtrace: undefined });
}

/** The target that runs one kind of step for all targets, if the directory asks for one. */
export function globalTarget(directory: Directory, kind: 'AUTOGEN' | 'AUTORCC'): Target | undefined {
  if (!directory.isOn(`CMAKE_GLOBAL_${kind}_TARGET`)) return undefined;
  const name = directory.get(`CMAKE_GLOBAL_${kind}_TARGET_NAME`) || (kind === 'AUTOGEN' ? 'autogen' : 'autorcc');
  return directory.findTarget(name) ?? addUtility(name, directory);
}

export function addCommand({ directory, backtrace }: Target, parts: Partial<CustomCommand>): void {
  directory.customCommands.push(builtInCommand(directory, backtrace, parts));
}

/** A path that counts in the resolver's configuration alone. */
export function onlyIn({ config, project }: Resolver, path: Bytes): Bytes {
  return project.traits.multiConfig ? `$<$<CONFIG:${config}>:${path.replaceAll('>', '$<ANGLE-R>')}>` : path;
}

/** Gives a target a file that the tool makes. A moc file comes first among its sources, and any other last. */
export function addGeneratedSource(
  target: Target,
  tool: ToolName,
  path: Bytes,
  entries: readonly Bytes[],
  ...switches: Bytes[]
): void {
  const { backtrace, directory } = target;
  directory.markGenerated(path);
  const { properties } = directory.declareSource(path);
  for (const name of ['SKIP_AUTOGEN', 'SKIP_LINTING', ...switches]) properties.set(name, 'ON');
  properties.set('CXX_SCAN_FOR_MODULES', 'OFF');
  for (const value of entries) target.properties.add('SOURCES', { value, backtrace }, tool === 'moc');
  const global = directory.project.properties;
  const group = global.get(`${propertyOf(tool)}_SOURCE_GROUP`) || global.get('AUTOGEN_SOURCE_GROUP');
  if (group) sourceGroupNamed(directory, group, directory.get('SOURCE_GROUP_DELIMITER')).files.add(path);
}
