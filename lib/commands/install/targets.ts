// install(TARGETS).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { type Parsed, parseWithoutStrays } from '../../language/keywords';
import { bundleKind } from '../../model/bundles';
import type { Context } from '../../model/context';
import { providesModules } from '../../model/cxx-modules';
import { type Artifact, type InstallRule, installPlan, type Placement } from '../../model/install';
import type { Target } from '../../model/target';
import { isDynamicLibrary, isLinked } from '../../model/target-kinds';
import { refuseAlias, requireTarget } from '../project/target-registry';
import {
  ArtifactGroups,
  BUNDLE,
  GROUP,
  type GroupOptions,
  LOADED_KINDS,
  parseGroup,
  usesDlls,
} from './artifact-groups';
import { addFilesRule } from './files';
import { addRule, orStandardFolder, placementOf } from './placement';
import { addDependenciesRule, DEPENDENCY_FILTERS } from './runtime-dependencies';

const PLACED_KINDS = {
  ARCHIVE: 'lists <option>: For static libraries and import libraries.',
  ...LOADED_KINDS,
  ...BUNDLE,
  OBJECTS: 'lists <option>: For the objects of object libraries.',
  PRIVATE_HEADER: 'lists <option>: For the files in that property.',
  PUBLIC_HEADER: 'lists <option>: For the files in that property.',
  RESOURCE: 'lists <option>: For the files in that property.',
  CXX_MODULES_BMI: 'lists <option>: For compiled C++ modules.',
} as const;
type PlacedKind = keyof typeof PLACED_KINDS;

const KINDS = {
  ...PLACED_KINDS,
  FILE_SET: 'lists <name> [<option>...]: For the files of a set.',
  INCLUDES: 'lists DESTINATION <folder>...: Folders of headers for those who import the targets.',
} as const;

const SHARED = {
  ...GROUP,
  TARGETS: 'list <target>: What to install.',
  EXPORT: 'value <new export set>: Adds them to a set for install(EXPORT).',
  RUNTIME_DEPENDENCIES: 'list <option>: Also installs the shared libraries that they load.',
  RUNTIME_DEPENDENCY_SET: 'value <name>: Adds them to a set whose libraries are installed later.',
} as const;

/** One call, parsed. */
interface Request {
  readonly shared: Parsed<typeof SHARED>;
  readonly placements: Readonly<Record<PlacedKind, Placement>>;
  readonly namelink: Pick<GroupOptions, 'NAMELINK_COMPONENT' | 'NAMELINK_ONLY' | 'NAMELINK_SKIP'>;
  readonly namesModules: boolean;
  readonly fileSets: readonly (readonly [name: Bytes, placement: Placement])[];
  readonly includeDirectories: readonly Bytes[];
}

function parseRequest(args: readonly Bytes[], cx: Context): Request {
  const groups = new ArtifactGroups(args, KINDS);
  const shared = parseWithoutStrays(SHARED, groups.shared);
  const misplaced = shared.seen.find((keyword) => keyword.startsWith('NAMELINK_'));
  if (misplaced) throw new UserError(`${misplaced} belongs in the LIBRARY group.`);
  if (shared.RUNTIME_DEPENDENCIES && shared.RUNTIME_DEPENDENCY_SET) {
    throw new UserError('Give either RUNTIME_DEPENDENCIES or RUNTIME_DEPENDENCY_SET, not both.');
  }
  const common = placementOf(cx, shared);
  const defaults = { ...shared, DESTINATION: undefined };
  const place = (options: GroupOptions): Placement => placementOf(cx, options, defaults);
  const inherit = (placement: Placement): Placement =>
    placement.destination ? placement : { ...placement, destination: common.destination };
  const placements = Object.fromEntries(
    (Object.keys(PLACED_KINDS) as PlacedKind[]).map((kind) => [
      kind,
      groups.has(kind) ? inherit(place(groups.options(kind))) : { ...common },
    ]),
  );
  return {
    shared,
    placements: placements as Request['placements'],
    namelink: groups.options('LIBRARY'),
    namesModules: groups.has('CXX_MODULES_BMI'),
    fileSets: groups.uses('FILE_SET').map(([name, ...options]) => {
      if (name === undefined || Object.hasOwn(GROUP, name)) throw new UserError('FILE_SET needs the name of a set.');
      return [name, inherit(place(parseGroup('FILE_SET', options)))];
    }),
    // The first word after INCLUDES is DESTINATION.
    includeDirectories: groups.uses('INCLUDES').flat().slice(1),
  };
}

function installableTarget(cx: Context, name: Bytes): Target {
  const target = requireTarget(name, cx);
  refuseAlias(name, target);
  if (target.imported) throw new UserError(`"${name}" is imported. Use install(IMPORTED_RUNTIME_ARTIFACTS) for it.`);
  if (target.type === 'UTILITY') throw new UserError(`"${name}" is a custom target, which has no file to install.`);
  return target;
}

type PlacedArtifact = readonly [Artifact, Placement];

function sharedLibraryArtifacts(cx: Context, { placements, namelink }: Request): PlacedArtifact[] {
  const artifacts: PlacedArtifact[] = [];
  if (!usesDlls(cx)) {
    const placement = orStandardFolder(cx, placements.LIBRARY, 'LIB');
    const component = namelink.NAMELINK_COMPONENT || placement.component;
    if (!namelink.NAMELINK_ONLY) artifacts.push(['main', placement]);
    if (!namelink.NAMELINK_SKIP) artifacts.push(['namelink', { ...placement, component }]);
  } else if (!namelink.NAMELINK_ONLY) {
    const { ARCHIVE, RUNTIME } = placements;
    if (ARCHIVE.destination || !RUNTIME.destination) {
      artifacts.push(['importLibrary', orStandardFolder(cx, ARCHIVE, 'LIB')]);
    }
    if (RUNTIME.destination || !ARCHIVE.destination) artifacts.push(['main', orStandardFolder(cx, RUNTIME, 'BIN')]);
  }
  return artifacts;
}

function artifactsOf(cx: Context, target: Target, request: Request): PlacedArtifact[] {
  const { ARCHIVE, LIBRARY, RUNTIME, OBJECTS } = request.placements;
  const bundle = bundleKind(target);
  if (bundle === 'framework' || bundle === 'application') {
    const kind = bundle === 'framework' ? 'FRAMEWORK' : 'BUNDLE';
    if (bundle === 'framework' && request.namelink.NAMELINK_ONLY) return [];
    if (request.placements[kind].destination) return [['main', request.placements[kind]]];
    throw new UserError(`The ${bundle} "${target.name}" needs a ${kind} DESTINATION.`);
  }
  switch (target.type) {
    case 'SHARED_LIBRARY':
      return sharedLibraryArtifacts(cx, request);
    case 'STATIC_LIBRARY':
      return [['main', orStandardFolder(cx, ARCHIVE, 'LIB')]];
    case 'MODULE_LIBRARY':
      if (!LIBRARY.destination) throw new UserError(`The module "${target.name}" needs a LIBRARY DESTINATION.`);
      return request.namelink.NAMELINK_ONLY ? [] : [['main', LIBRARY]];
    case 'OBJECT_LIBRARY':
      return OBJECTS.destination ? [['objects', OBJECTS]] : [];
    case 'EXECUTABLE': {
      const program: PlacedArtifact = ['main', orStandardFolder(cx, RUNTIME, 'BIN')];
      const hasImportLibrary = usesDlls(cx) && ARCHIVE.destination && target.properties.isOn('ENABLE_EXPORTS');
      return hasImportLibrary ? [program, ['importLibrary', ARCHIVE]] : [program];
    }
    default:
      return [];
  }
}

/** Installs the files in the PRIVATE_HEADER, PUBLIC_HEADER and RESOURCE properties. */
function addAttachedFiles(cx: Context, target: Target, request: Request, usesDefaults: boolean): void {
  for (const kind of ['PRIVATE_HEADER', 'PUBLIC_HEADER', 'RESOURCE'] as const) {
    const files = target.properties.list(kind);
    if (files.length === 0) continue;
    const placement = request.placements[kind];
    if (placement.destination || (usesDefaults && kind !== 'RESOURCE')) {
      addFilesRule(cx, orStandardFolder(cx, placement, 'INCLUDE'), files);
    } else {
      cx.advise('author', `The ${kind} files of "${target.name}" are not installed: give a ${kind} DESTINATION.`);
    }
  }
}

function addFileSets(cx: Context, target: Target, request: Request): InstallRule[] {
  const visible = [...target.fileSets.values()].filter((set) => set.visibility !== 'PRIVATE');
  const forgotten = visible.find((set) => !request.fileSets.some(([name]) => name === set.name));
  if (forgotten && request.shared.EXPORT) {
    throw new UserError(`"${target.name}" is exported, so its file sets must be too: add FILE_SET ${forgotten.name}.`);
  }
  // A set that is not there yet may still be added.
  return request.fileSets.map(([name, placement]) => {
    if (!placement.destination && visible.some((set) => set.name === name && set.type !== 'HEADERS')) {
      throw new UserError(`The file set "${name}" of "${target.name}" needs a DESTINATION.`);
    }
    return addRule(cx, orStandardFolder(cx, placement, 'INCLUDE'), { kind: 'fileSet', target, name });
  });
}

function installTarget(cx: Context, target: Target, request: Request): void {
  const artifacts = artifactsOf(cx, target, request);
  const rules = artifacts.map(([artifact, placement]) => addRule(cx, placement, { kind: 'target', target, artifact }));
  if (rules.length > 0) target.installed = true;
  const isLibrary = isDynamicLibrary(target.type);
  if (isLibrary && request.namelink.NAMELINK_ONLY) return;

  const given = Object.values(request.placements);
  const usesDefaults = !artifacts.some(
    ([artifact, placement]) => artifact !== 'objects' && target.type !== 'MODULE_LIBRARY' && given.includes(placement),
  );
  if (bundleKind(target) !== 'framework') addAttachedFiles(cx, target, request, usesDefaults);
  rules.push(...addFileSets(cx, target, request));
  const { CXX_MODULES_BMI } = request.placements;
  if (CXX_MODULES_BMI.destination && (request.namesModules || providesModules(target)))
    rules.push(addRule(cx, CXX_MODULES_BMI, { kind: 'modules', target }));
  if (request.shared.EXPORT) {
    const { includeDirectories } = request;
    cx.project.part(installPlan).exportSet(request.shared.EXPORT).targets.push({ target, rules, includeDirectories });
  }
}

export function installTargets(args: readonly Bytes[], cx: Context): void {
  const request = parseRequest(args, cx);
  const { TARGETS = [], RUNTIME_DEPENDENCIES, RUNTIME_DEPENDENCY_SET } = request.shared;
  const targets = TARGETS.map((name) => installableTarget(cx, name));
  const plan = cx.project.part(installPlan);
  if (request.shared.EXPORT) plan.namedSets.add(plan.exportSet(request.shared.EXPORT));
  for (const target of targets) installTarget(cx, target, request);

  const loadable = targets.filter(isLinked);
  if (RUNTIME_DEPENDENCY_SET) plan.dependencySet(RUNTIME_DEPENDENCY_SET).push(...loadable);
  if (!RUNTIME_DEPENDENCIES) return;
  if (cx.isOn('CMAKE_CROSSCOMPILING')) throw new UserError('RUNTIME_DEPENDENCIES does not work when cross-compiling.');
  const filters = parseWithoutStrays(DEPENDENCY_FILTERS, RUNTIME_DEPENDENCIES);
  const { LIBRARY, RUNTIME } = request.placements;
  if (loadable.length > 0) addDependenciesRule(cx, loadable, filters, LIBRARY, RUNTIME);
}

export const TARGETS_FORM = form(
  'TARGETS [<target>...]',
  'Installs what targets build.',
  { ...SHARED, ...KINDS, ...DEPENDENCY_FILTERS },
  installTargets,
);
