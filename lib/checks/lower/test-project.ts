// The one-target project that stands for a test build. It exists only in memory.

import type { Variables } from '../../../toolchains/variables';
import { type Bytes, trim } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { Scope } from '../../language/eval/scope';
import { Policies, type PolicyId } from '../../language/policies';
import { splitList } from '../../language/values/lists';
import { CMAKE_VERSION } from '../../language/version';
import { Cache } from '../../model/cache';
import { Directory } from '../../model/directory';
import { Project } from '../../model/project';
import { Target, type TargetType } from '../../model/target';
import { MSVC_PROPERTIES } from '../../plan/compile/system-flags';
import type { Baseline } from './baseline';
import { type Caller, STANDARD_PROPERTIES, type TestBuild } from './test-build';

/** The policies that a test build takes from its caller. All others are NEW. */
export const CALLER_POLICIES: readonly PolicyId[] = [
  'CMP0083',
  'CMP0104',
  'CMP0128',
  'CMP0155',
  'CMP0181',
  'CMP0204',
  'CMP0210',
];

const ALL_NEW = Policies.ofVersion(CMAKE_VERSION);

/** What a toolchain file can give to every target. */
const USAGE_PROPERTIES = [
  'COMPILE_DEFINITIONS',
  'COMPILE_OPTIONS',
  'INCLUDE_DIRECTORIES',
  'LINK_DIRECTORIES',
  'LINK_LIBRARIES',
  'LINK_OPTIONS',
];

const FROM_VARIABLES = [
  'CUDA_ARCHITECTURES',
  'CUDA_RUNTIME_LIBRARY',
  'POSITION_INDEPENDENT_CODE',
  'INTERPROCEDURAL_OPTIMIZATION',
  'ENABLE_EXPORTS',
  'LINKER_TYPE',
  'LINK_SEARCH_END_STATIC',
  'LINK_SEARCH_START_STATIC',
  'SKIP_BUILD_RPATH',
  'BUILD_RPATH',
  'COMPILE_WARNING_AS_ERROR',
  'VISIBILITY_INLINES_HIDDEN',
  'OSX_ARCHITECTURES',
  ...MSVC_PROPERTIES,
];

export const DEFINITION = /^[-/]D([A-Za-z_]\w*(?:=.*)?)$/s;

/** A test build can link an imported target, but sees nothing that its caller builds. */
function importedTarget(caller: Caller, name: Bytes): Target | undefined {
  const target = caller.directory.findTarget(name);
  return target?.imported ? target : undefined;
}

/** The imported targets that a test build's libraries mention, and those that these mention in turn. */
export function linkedTargets(caller: Caller, build: TestBuild): Set<Target> {
  const found = new Set<Target>();
  const visit = (text: Bytes, directory: Directory): void => {
    for (const name of text.match(/[\w.+-]+(?:::[\w.+-]+)*/g) ?? []) {
      const target = directory.findTarget(name) ?? caller.directory.findTarget(name);
      if (!target?.imported || found.has(target)) continue;
      found.add(target);
      for (const property of target.properties.names()) {
        if (property.includes('_LINK_')) visit(target.properties.get(property) ?? '', target.directory);
      }
    }
  };
  visit(build.linkLibraries?.join(';') ?? build.variables?.LINK_LIBRARIES ?? '', caller.directory);
  return found;
}

function linkItems(caller: Caller, libraries: readonly Bytes[], config: Bytes): Bytes[] {
  const unwanted = /^debug$/i.test(config) ? 'optimized' : 'debug';
  return libraries.filter((item, at) => {
    if (importedTarget(caller, item)?.type === 'EXECUTABLE') {
      throw new UserError(`"${item}" is an executable. Only libraries can be linked in a check.`);
    }
    return !/^(?:debug|optimized|general)$/.test(item) && libraries[at - 1] !== unwanted;
  });
}

function addTarget(directory: Directory, caller: Caller, build: TestBuild, baseline: Baseline): Target {
  const { project, policies } = directory;
  const type = directory.get('CMAKE_TRY_COMPILE_TARGET_TYPE') || 'EXECUTABLE';
  if (type !== 'EXECUTABLE' && type !== 'STATIC_LIBRARY') {
    throw new UserError(`CMAKE_TRY_COMPILE_TARGET_TYPE is "${type}". It must be EXECUTABLE or STATIC_LIBRARY.`);
  }
  const target = new Target('cmTC', type as TargetType, false, directory, policies, directory.backtrace);
  directory.targets.push(target);
  project.targets.set(target.name, target);
  const { properties } = target;

  const byLanguage = project.languages.flatMap((language) =>
    [...STANDARD_PROPERTIES, 'VISIBILITY_PRESET'].map((end) => `${language}_${end}`),
  );
  for (const name of [...FROM_VARIABLES, ...byLanguage]) properties.set(name, directory.get(`CMAKE_${name}`));
  properties.set(
    'ENABLE_EXPORTS',
    directory.get('CMAKE_EXECUTABLE_ENABLE_EXPORTS') ?? properties.get('ENABLE_EXPORTS'),
  );
  for (const [name, value] of Object.entries(build.properties ?? {})) properties.set(name, value);

  for (const name of USAGE_PROPERTIES) {
    const owner = name === 'COMPILE_DEFINITIONS' ? directory : target;
    for (const entry of baseline.properties.entries(name)) owner.properties.add(name, entry);
  }
  for (const flag of build.definitions ?? []) {
    const definition = DEFINITION.exec(flag)?.[1];
    if (definition) directory.properties.append('COMPILE_DEFINITIONS', definition);
    else directory.definitionFlags.push({ value: flag, backtrace: undefined });
  }
  for (const name of ['INCLUDE_DIRECTORIES', 'LINK_DIRECTORIES']) {
    const folders = directory
      .list(name)
      .map((folder) => (/^\/|^\$</.test(folder) ? folder : `${directory.sourceDir}/${folder}`));
    properties.append(name, folders.join(';'));
  }
  properties.append(
    type === 'EXECUTABLE' ? 'LINK_OPTIONS' : 'STATIC_LIBRARY_OPTIONS',
    (build.linkOptions ?? []).join(';'),
  );
  const libraries = (build.linkLibraries ?? directory.list('LINK_LIBRARIES')).flatMap(splitList).map(trim);
  properties.append(
    'LINK_LIBRARIES',
    linkItems(caller, libraries, directory.text('CMAKE_BUILD_TYPE')).join(';'),
    directory.backtrace,
  );

  const own = Object.keys(build.files).map((name) => `${directory.sourceDir}/${name}`);
  for (const path of own) project.generatedFiles.add(path);
  properties.set('SOURCES', [...(build.paths ?? []), ...own].join(';'));
  return target;
}

/** `variables` are from settingsOf. Nothing is written to `folder`. */
export function testTarget(
  caller: Caller,
  build: TestBuild,
  baseline: Baseline,
  variables: Variables,
  folder: Bytes,
): Target {
  const outer = caller.directory.project;
  const project = new Project(folder, folder, new Cache(), outer.traits.checksWith, outer.installation);
  project.languages.push(...outer.languages);
  project.properties.set('TARGET_SUPPORTS_SHARED_LIBS', outer.properties.get('TARGET_SUPPORTS_SHARED_LIBS'));

  const scope = new Scope(baseline.variables);
  for (const language of outer.languages) {
    const name = `CMAKE_${language}_STANDARD_LIBRARIES`;
    scope.set(name, scope.get(name) ?? scope.get(`${name}_INIT`));
  }
  for (const name in variables) if (variables[name] !== undefined) scope.set(name, variables[name]);
  // Nothing is built twice here, and the folder for such files is never made.
  for (const name of ['CMAKE_LINK_DEPENDS_USE_LINKER', 'CMAKE_NINJA_FORCE_RESPONSE_FILE']) scope.set(name, 'OFF');
  for (const language of outer.languages) scope.set(`CMAKE_DEPFILE_FLAGS_${language}`, '');
  const policies = CALLER_POLICIES.reduce(
    (all, id) => all.with(id, caller.policies.isNew(id) ? 'NEW' : 'OLD'),
    ALL_NEW,
  );
  const directory = new Directory(project, undefined, folder, folder, scope, policies, caller.backtrace());
  project.directories.push(directory);
  for (const targets of [outer.targets, caller.directory.localTargets]) {
    targets.forEach((target, name) => {
      if (target.imported) directory.localTargets.set(name, target);
    });
  }
  directory.ownImportedTargets.push(...linkedTargets(caller, build));
  return addTarget(directory, caller, build, baseline);
}
