// Reads a project into a model, and keeps its cache.

import type { Bytes } from '../base/bytes';
import { finishChecks, releaseChecks } from '../checks/probes';
import { readDirectory } from '../commands/project/directory';
import { Stop, UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import { didYouMean } from '../diagnostics/suggest';
import { changedCompilers } from '../enable/compiler-changed';
import type { Host } from '../host/host';
import { CMAKE_VERSION } from '../language/version';
import { Cache } from '../model/cache';
import { CACHE_FILE, formatCacheFile } from '../model/cache-file';
import type { Context } from '../model/context';
import { type Installation, Project } from '../model/project';
import { keepJournal } from '../record/recording';
import { generatorOf, loadCache, sourceDirOf } from './build-folder';
import { actionsOf, applyEdits, SAVED_ACTIONS, saveActions } from './cache-edits';
import { createContext } from './context';
import { watchDefinitions } from './hidden-definitions';
import type { Request } from './request';
import { withTracing } from './tracing';

function recordFolder({ cache, sourceDir, generator, installation }: Project, request: Request): void {
  const entries: Record<string, readonly [value: Bytes, help: string]> = {
    CMAKE_HOME_DIRECTORY: [sourceDir, 'The source folder.'],
    CMAKE_LIST_FILE_NAME: [
      request.projectFile ?? cache.get('CMAKE_LIST_FILE_NAME') ?? 'CMakeLists.txt',
      'The name of list files.',
    ],
    CMAKE_COMMAND: [installation.cmakeCommand, 'The program that wrote this cache.'],
    CMAKE_CTEST_COMMAND: [installation.ctestCommand, 'Its test driver.'],
    CMAKE_CPACK_COMMAND: [installation.cpackCommand, 'Says that it makes no packages.'],
    CMAKE_ROOT: [installation.root, 'Where its modules are.'],
    CMAKE_GENERATOR: [generator, 'The generator.'],
    CMAKE_EXTRA_GENERATOR: ['', 'Not used.'],
    CMAKE_GENERATOR_INSTANCE: ['', 'Not used.'],
    CMAKE_GENERATOR_PLATFORM: ['', 'Not used.'],
    CMAKE_GENERATOR_TOOLSET: ['', 'Not used.'],
  };
  for (const [name, [value, help]] of Object.entries(entries)) cache.set(name, value, 'INTERNAL', help);
}

function prepareFolder(cx: Context): void {
  const { cache, host, files, project } = cx;
  const redirects = `${project.binaryDir}/CMakeFiles/pkgRedirects`;
  for (const name of files.list(redirects)) files.remove(`${redirects}/${name}`);
  files.makeDirectory(redirects);
  cache.set('CMAKE_FIND_PACKAGE_REDIRECTS_DIR', redirects, 'STATIC', 'Where find_package() looks first.');

  const floor = host.env.get('CMAKE_POLICY_VERSION_MINIMUM');
  if (floor && !cache.entry('CMAKE_POLICY_VERSION_MINIMUM')) {
    cache.set('CMAKE_POLICY_VERSION_MINIMUM', floor, 'STRING', 'The oldest policy version that a project gets.');
  }
  const given = cache.get('CMAKE_MAKE_PROGRAM');
  const tool = given
    ? (host.which(given) ?? given)
    : project.traits.tools.map((name) => host.which(name)).find(Boolean);
  if (tool) cache.set('CMAKE_MAKE_PROGRAM', tool, 'FILEPATH', 'The program that runs the build.');
  cx.markAdvanced('CMAKE_MAKE_PROGRAM');
}

/** The tools that were found to go with a compiler. */
const COMPANION_TOOL =
  /^CMAKE_(?:\w+_COMPILER_(?:AR|RANLIB|CLANG_SCAN_DEPS)|ADDR2LINE|AR|DLLTOOL|LINKER|NM|OBJCOPY|OBJDUMP|RANLIB|READELF|STRIP|TAPI)$/;

/** What was found out with another compiler is dropped. The user's settings stay. */
function forgetChangedCompilers(project: Project, host: Host, reporter: Reporter): void {
  const changed = changedCompilers(project, host).map(([name]) => name);
  if (changed.length === 0) return;
  reporter.status(`${changed.join(' and ')} changed: checks run again, and the other settings are kept`);
  const { cache, binaryDir } = project;
  for (const [name, { type }] of cache.entries()) {
    const isFinding = (type === 'INTERNAL' && name !== SAVED_ACTIONS) || COMPANION_TOOL.test(name);
    if (isFinding && !cache.unused.has(name)) cache.remove(name);
  }
  host.files.remove(`${binaryDir}/CMakeFiles/${CMAKE_VERSION}`);
}

function finishCache(cx: Context): void {
  const { cache, project } = cx;
  if (!cx.get('CMAKE_MAKE_PROGRAM')) {
    const [tool] = project.traits.tools.slice(1);
    throw new UserError(
      `The generator "${project.generator}" needs the program ${tool}, which is not in PATH. Install it, name it with -DCMAKE_MAKE_PROGRAM, or choose another generator with -G.`,
    );
  }
  const name = 'CMAKE_EXPORT_COMPILE_COMMANDS';
  cache.set(
    name,
    cache.get(name) ?? cx.host.env.get(name) ?? '',
    'BOOL',
    'OFF keeps compile_commands.json from being written.',
  );
  cx.markAdvanced(name);
  for (const [key, { value, backtrace }] of cache.entries()) {
    if (value.includes('\n'))
      cx.reporter.warning(
        `The value of "${key}" has a line break. ${CACHE_FILE} keeps only its first line.`,
        backtrace,
      );
  }
}

/** Only a saved cache has these entries, so projects tell their first configure by them. */
function stampsOf({ binaryDir }: Project): [name: Bytes, value: Bytes][] {
  const [major, minor, patch] = CMAKE_VERSION.split('.');
  return [
    ['CMAKE_CACHEFILE_DIR', binaryDir],
    ['CMAKE_CACHE_MAJOR_VERSION', major],
    ['CMAKE_CACHE_MINOR_VERSION', minor],
    ['CMAKE_CACHE_PATCH_VERSION', patch],
  ];
}

function saveCache(project: Project, host: Host): void {
  const { cache, binaryDir } = project;
  for (const [name, value] of stampsOf(project)) cache.set(name, value, 'INTERNAL', 'Describes this file.');
  host.files.replaceIfDifferent(`${binaryDir}/${CACHE_FILE}`, formatCacheFile(cache));
}

function saveSettings(project: Project, host: Host): void {
  const unseen = stampsOf(project).filter(([name]) => !project.cache.entry(name));
  saveCache(project, host);
  for (const [name] of unseen) project.cache.remove(name);
}

/** Call once generation, too, has had its chance to read them. */
export function warnOfUnusedDefinitions({ cache }: Project, reporter: Reporter): void {
  if (cache.unused.size === 0) return;
  const declared = cache
    .entries()
    .flatMap(([name, { type }]) => (type === 'UNINITIALIZED' || type === 'INTERNAL' ? [] : name));
  const lines = [...cache.unused].sort().map((name) => `  ${name}${didYouMean(name, declared).replace(' ', '    ')}`);
  reporter.advise('unused-cli', `The project did not use these variables from the command line:\n${lines.join('\n')}`);
}

function openProject(request: Request, binaryDir: Bytes, host: Host, installation: Installation): Project {
  const { files } = host;
  const needsOldCache = !request.fresh || request.sourceDir === undefined;
  const oldCache = needsOldCache ? loadCache(files, binaryDir) : new Cache();
  const sourceDir = sourceDirOf(request, binaryDir, oldCache, host);
  const cache = request.fresh ? new Cache() : oldCache;
  const generator = generatorOf(request, cache, host);
  if (request.fresh) for (const name of [CACHE_FILE, 'CMakeFiles']) files.remove(`${binaryDir}/${name}`);
  return new Project(sourceDir, binaryDir, cache, generator, installation);
}

/**
 * Returns the top directory's context, for which the caller must call releaseChecks. Throws Stop if the project has
 * errors. The cache is saved either way.
 */
export function configureProject(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): Context {
  const project = openProject(request, binaryDir, host, installation);
  const { cache, sourceDir, generator } = project;
  reporter.baseDirectory = sourceDir;

  // A script that fills the cache shares nothing else with the project.
  const scriptContext = (): Context =>
    createContext('script', new Project(sourceDir, binaryDir, cache, generator, installation), request, host, reporter);
  applyEdits(cache, request.edits, host, scriptContext);
  forgetChangedCompilers(project, host, reporter);
  for (const preload of new Set([`${sourceDir}/PreLoad.cmake`, `${binaryDir}/PreLoad.cmake`])) {
    if (host.files.isFile(preload)) scriptContext().include(preload);
  }
  reporter.actions = actionsOf(cache, request.warnings);
  saveActions(cache, reporter.actions);
  recordFolder(project, request);
  // From here on, the user's settings survive whatever ends this run.
  if (request.edits.length > 0) saveSettings(project, host);

  const cx = createContext('project', project, request, host, reporter);
  const saveJournal = keepJournal(cx);
  const warnOfHidden = watchDefinitions(
    cx,
    request.edits.filter((edit) => edit.kind === 'define'),
  );
  let isRead = false;
  try {
    prepareFolder(cx);
    withTracing(cx.runtime, request, () => readDirectory(cx));
    finishCache(cx);
    warnOfHidden();
    isRead = true;
  } finally {
    finishChecks(project);
    saveCache(project, host);
    saveJournal();
    if (!isRead || reporter.errorCount > 0) releaseChecks(project);
  }
  if (reporter.errorCount > 0) throw new Stop();
  return cx;
}
