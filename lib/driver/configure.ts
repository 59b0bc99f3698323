// Reads a project into a model, and keeps its cache.

import type { Bytes } from '../base/bytes';
import { finishChecks, releaseChecks } from '../checks/probes';
import { releaseLocks } from '../commands/file/lock';
import { readDirectory } from '../commands/project/directory';
import { Stop, UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import { didYouMean } from '../diagnostics/suggest';
import { changedCompilers, isToolchainFileIgnored } from '../enable/compiler-changed';
import type { Host } from '../host/host';
import { CMAKE_VERSION } from '../language/version';
import { Cache } from '../model/cache';
import { CACHE_FILE, formatCacheFile } from '../model/cache-file';
import type { Context } from '../model/context';
import { type Installation, Project } from '../model/project';
import type { Plan } from '../plan/step';
import { Origins } from '../record/origins';
import { Recording } from '../record/recording';
import { generatorOf, loadCache, sourceDirOf } from './build-folder';
import { actionsOf, applyEdits, saveActions } from './cache-edits';
import { createContext } from './context';
import { Givers } from './givers';
import { watchDefinitions } from './hidden-definitions';
import { warnOfMisspellings } from './hints';
import { RefreshUndo, undoInterruptedRefresh } from './refresh-undo';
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
    CMAKE_CPACK_COMMAND: [installation.cpackCommand, 'Makes packages.'],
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
  if (files.list(redirects).length > 0) files.remove(redirects);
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

function saveCache(project: Project, origins: Origins, host: Host): void {
  const { cache, binaryDir } = project;
  for (const [name, value] of stampsOf(project)) cache.set(name, value, 'INTERNAL', 'Describes this file.');
  host.files.replaceIfDifferent(`${binaryDir}/${CACHE_FILE}`, formatCacheFile(cache));
  origins.save();
}

function saveSettings(project: Project, origins: Origins, host: Host): void {
  const unseen = stampsOf(project).filter(([name]) => !project.cache.entry(name));
  saveCache(project, origins, host);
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
  // Without a cache beside it, a folder of that name may be anyone's.
  if (request.fresh && files.isFile(`${binaryDir}/${CACHE_FILE}`))
    for (const name of [CACHE_FILE, 'CMakeFiles']) files.remove(`${binaryDir}/${name}`);
  const own = request.inTryCompile ? installation : installation.forBuildFolder(binaryDir, host);
  return new Project(sourceDir, binaryDir, cache, generator, own);
}

/** A project that has been read. The caller must call `finish`, with the plans if it gets that far. */
export interface Configured {
  /** The top directory's. */
  readonly cx: Context;
  finish(plans?: readonly Plan[]): void;
}

/** Saves the cache even if the project has errors, unless this is a `refresh`. */
function readProject(
  project: Project,
  origins: Origins,
  saveGivers: () => void,
  refresh: RefreshUndo | undefined,
  request: Request,
  host: Host,
  reporter: Reporter,
): Configured {
  const cx = createContext('project', project, request, host, reporter);
  const recording = new Recording(cx);
  const finish = (plans?: readonly Plan[]): void => {
    releaseChecks(project);
    releaseLocks(project);
    recording.save(plans);
    if (plans || !refresh) return;
    refresh.undo();
    reporter.status('The refresh has failed, so the cache is as it was');
  };
  const warnOfHidden = watchDefinitions(
    cx,
    request.edits.filter((edit) => edit.kind === 'define'),
  );
  let isRead = false;
  try {
    try {
      prepareFolder(cx);
      withTracing(cx.runtime, request, () => readDirectory(cx));
      finishCache(cx);
      warnOfHidden();
      warnOfMisspellings(cx, request.edits);
      isRead = reporter.errorCount === 0;
    } finally {
      finishChecks(project);
      if (isRead || !refresh) {
        saveCache(project, origins, host);
        saveGivers();
        refresh?.commit();
      }
      recording.endReading();
    }
    if (reporter.errorCount > 0) throw new Stop();
  } catch (error) {
    finish();
    throw error;
  }
  return { cx, finish };
}

function warnOfIgnoredToolchain(project: Project, { edits }: Request, host: Host, reporter: Reporter): void {
  const edit = edits.findLast((each) => each.kind === 'define' && each.name === 'CMAKE_TOOLCHAIN_FILE');
  if (edit?.kind !== 'define' || !isToolchainFileIgnored(project, host, edit.value)) return;
  reporter.warning(
    `The toolchain file "${edit.value}" is not used, as this build folder was set up without it. Use a new folder, or start this one over with --fresh.`,
  );
}

/** Throws Stop if the project has errors. */
export function configureProject(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
  isRepeat = false,
): Configured {
  const project = openProject(request, binaryDir, host, installation);
  const { cache, sourceDir, generator } = project;
  reporter.baseDirectory = sourceDir;
  undoInterruptedRefresh(project, host.files);
  const origins = new Origins(host.files, binaryDir, cache);
  const givers = new Givers(host.files, binaryDir, cache);
  const pristineHost = host.fork();

  // A script that fills the cache shares nothing else with the project.
  const scriptContext = (): Context =>
    createContext(
      'script',
      new Project(sourceDir, binaryDir, cache, generator, project.installation),
      request,
      host,
      reporter,
    );
  const edit = (): void => origins.asUser(() => applyEdits(cache, request.edits, host, scriptContext));
  if (request.edits.length > 0) edit();
  const compilers = changedCompilers(project, host);
  let reportChanges: (() => void) | undefined;
  const isRefresh = request.refresh && !isRepeat;
  if (isRefresh && request.edits.length > 0) saveSettings(project, origins, host);
  const undo = isRefresh ? new RefreshUndo(project, host.files) : undefined;
  if (compilers.length > 0 || isRefresh) {
    const { startOver, refresh } = require('./start-over') as typeof import('./start-over');
    const cause = request.refresh ? 'Refreshing' : `${compilers.join(' and ')} changed`;
    reporter.status(`${cause}: your settings are kept, and the rest is worked out anew`);
    reportChanges = request.refresh
      ? refresh(project, origins, givers, compilers, host, reporter)
      : startOver(project, origins, compilers, host, reporter);
    // A -C script offers its values only to entries that are not there.
    if (request.edits.some(({ kind }) => kind === 'script')) edit();
  }
  warnOfIgnoredToolchain(project, request, host, reporter);
  for (const preload of new Set([`${sourceDir}/PreLoad.cmake`, `${binaryDir}/PreLoad.cmake`])) {
    if (host.files.isFile(preload)) scriptContext().include(preload);
  }
  reporter.actions = actionsOf(cache, request.warnings);
  saveActions(cache, reporter.actions);
  recordFolder(project, request);
  // From here on, the user's settings survive whatever ends this run.
  if (!isRefresh && (request.edits.length > 0 || reportChanges)) saveSettings(project, origins, host);

  const usesSavedFacts = cache.get('CMAKE_PLATFORM_INFO_INITIALIZED') !== undefined;
  const saveGivers = givers.follow(request, host.env);
  const configured = readProject(project, origins, saveGivers, undo, request, host, reporter);
  reportChanges?.();
  if (isRepeat || !usesSavedFacts || changedCompilers(project, host).length === 0) return configured;
  // The toolchain file or the project has put another compiler into the cache.
  configured.finish();
  return configureProject({ ...request, edits: [] }, binaryDir, pristineHost, installation, reporter, true);
}
