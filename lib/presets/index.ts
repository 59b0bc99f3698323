// --preset and --list-presets, for each mode that has them.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import { loadCache, placeBareFolder } from '../driver/build-folder';
import { Givers } from '../driver/givers';
import { type CommandLine, parseCommandLine } from '../driver/options';
import type { BuildRequest, PresetChoice } from '../driver/request';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import { configureArguments, packageArguments, testArguments } from './arguments';
import { Catalog, listOf, type Preset } from './catalog';
import type { JsonObject } from './json-file';
import { KINDS, type Kind } from './schema';

export function openCatalog({ presetsFile }: PresetChoice, host: Host, sourceDir: Bytes = host.cwd): Catalog {
  return new Catalog(sourceDir, presetsFile && fullPath(presetsFile, host.cwd, host), host);
}

/** CMake lists no preset whose generator it lacks on Linux. */
function isForeignGenerator(name: unknown): boolean {
  return typeof name === 'string' && name !== '' && !/^(?:.+ - )?(?:Ninja|Unix Makefiles)/.test(name);
}

export function printPresets(catalog: Catalog, wanted: Bytes, host: Host): void {
  const kinds = KINDS.filter((kind) => wanted === 'all' || wanted === kind);
  if (kinds.length === 0)
    throw new UserError(`--list-presets takes one of ${KINDS.join(', ')} or all, not "${wanted}".`);
  const section = (kind: Kind): Bytes[] => {
    const presets = catalog.usable(kind).filter(({ fields }) => !isForeignGenerator(fields.generator));
    const width = Math.max(...presets.map(({ name }) => name.length + 2));
    const lines = presets.map(({ name, fields }) =>
      fields.displayName ? `  ${`"${name}"`.padEnd(width)} - ${fields.displayName}\n` : `  "${name}"\n`,
    );
    return lines.length > 0 ? [`Available ${kind} presets:\n\n${lines.join('')}`] : [];
  };
  host.print('stdout', kinds.flatMap(section).join('\n'));
}

/** Puts the preset's environment in force. */
function enter(catalog: Catalog, kind: Kind, name: Bytes, host: Host): Preset {
  const preset = catalog.get(kind, name);
  for (const [variable, value] of Object.entries((preset.fields.environment ?? {}) as JsonObject)) {
    if (typeof value === 'string') host.env.set(variable, value);
  }
  return preset;
}

/** The build folder of a configure preset, or of the one that a build, test or package preset names. */
export function presetFolder(catalog: Catalog, kind: Kind, name: Bytes, host: Host): Bytes {
  const { configurePreset = name } = catalog.get(kind, name).fields;
  const { binaryDir = '' } = catalog.get('configure', configurePreset as Bytes, true).fields;
  return fullPath(binaryDir as Bytes, catalog.sourceDir, host);
}

/** The command line with the preset's arguments before the user's own, which are `args`. */
export function withConfigurePreset(catalog: Catalog, name: Bytes, args: readonly Bytes[], host: Host): CommandLine {
  const { fields, written } = enter(catalog, 'configure', name, host);
  const own = configureArguments(fields, catalog.sourceDir, host);
  const line = parseCommandLine([...own, ...args], host);
  for (const edit of line.request.edits.slice(0, parseCommandLine(own, host).request.edits.length))
    Object.assign(edit, { preset: name });
  Object.assign(line.request, { preset: name, presetsFile: line.presetsFile });
  if (written.binaryDir && line.request.binaryDir === undefined) {
    throw new UserError(
      `The binaryDir of the preset "${name}" is "${written.binaryDir}", which gives nothing. Set what it names, or pass -B.`,
    );
  }
  return { ...line, folder: undefined };
}

/** Puts in force the environment of the preset that last configured a folder. Gives a warning if that is no more. */
export function enterPresetOf(binaryDir: Bytes, host: Host): Bytes | undefined {
  const cache = loadCache(host.files, binaryDir);
  const choice = new Givers(host.files, binaryDir, cache).presetChoice;
  if (choice.preset === undefined) return undefined;
  try {
    enter(openCatalog(choice, host, cache.get('CMAKE_HOME_DIRECTORY')), 'configure', choice.preset, host);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `The preset "${choice.preset}" configured this folder, and its environment is now missing. ${error.message}`;
  }
}

/** A refresh works everything out anew, so it needs that environment as the first configure did. */
export function prepareRefresh({ request, folder }: CommandLine, host: Host): void {
  const placed = { ...request };
  if (folder) placeBareFolder(placed, folder, host.files);
  const warning = enterPresetOf(placed.binaryDir ?? host.cwd, host);
  if (warning) new Reporter(host.print).warning(warning);
}

export function useBuildPreset(catalog: Catalog, name: Bytes, given: BuildRequest, host: Host): BuildRequest {
  const preset = enter(catalog, 'build', name, host);
  const { fields } = preset;
  return {
    folder: given.folder ?? presetFolder(catalog, 'build', name, host),
    targets: given.targets.length > 0 ? given.targets : listOf(fields.targets),
    config: given.config ?? (fields.configuration as Bytes | undefined),
    jobs: given.jobs ?? (fields.jobs === undefined ? undefined : String(fields.jobs || '')),
    cleanFirst: given.cleanFirst ?? fields.cleanFirst === true,
    verbose: given.verbose ?? fields.verbose === true,
    toolOptions: given.toolOptions.length > 0 ? given.toolOptions : listOf(fields.nativeToolOptions),
  };
}

/** The test driver's arguments. `given` are the user's own, without those that chose the preset. */
export function useTestPreset(catalog: Catalog, name: Bytes, given: readonly Bytes[], host: Host): Bytes[] {
  const preset = enter(catalog, 'test', name, host);
  return testArguments(preset.fields, presetFolder(catalog, 'test', name, host), given);
}

/** The packager's arguments. It moves the host to the build folder, where relative paths then start. */
export function usePackagePreset(catalog: Catalog, name: Bytes, host: Host): Bytes[] {
  const preset = enter(catalog, 'package', name, host);
  host.cwd = presetFolder(catalog, 'package', name, host);
  return packageArguments(preset.fields);
}
