// Wires the language, the commands and the modules into the top context of a run.

import { type Bytes, lower } from '../base/bytes';
import { Listeners } from '../base/listeners';
import { isWithin } from '../base/paths';
import { installBuiltins, isDashboardCommand, isProjectCommand } from '../commands';
import { UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import { Runtime } from '../language/eval/runtime';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../language/version';
import { Cache } from '../model/cache';
import { Context, type Session } from '../model/context';
import { DEFAULT_GENERATOR } from '../model/generators';
import { standardModuleNames } from '../model/module-path';
import { type Installation, Project } from '../model/project';
import { nativeModule } from '../modules';
import { emptyRequest, type Request } from './request';

function createSession(role: Session['role'], request: Request): Session {
  return {
    role,
    inTryCompile: request.inTryCompile ?? false,
    logLevel: request.logLevel,
    logContext: request.logContext ?? false,
    isTraced: request.trace !== undefined,
    cacheOfferListeners: new Listeners(),
    debugFind: request.debugFind,
    debugTryCompile: request.debugTryCompile ?? false,
    openTestProject: (project, host, reporter) =>
      createContext('project', project, { ...emptyRequest(), inTryCompile: true }, host, reporter),
    generateTestProject: (...args) =>
      (require('./test-project') as typeof import('./test-project')).generateTestProject(...args),
    runNativeModule(name, cx) {
      const module = nativeModule(name);
      if (!module) throw new UserError(`tsmake has no built-in module "${name}".`);
      module(cx);
    },
  };
}

function explainCommand(cx: Context, name: Bytes): string {
  if (isProjectCommand(name)) return ' It is for projects, and cannot be used in a script.';
  if (isDashboardCommand(name)) return ' It is for dashboard scripts, which tsctest -S runs.';
  const spellings = [name.replaceAll('_', ''), name.split('_')[0]];
  const module = standardModuleNames(cx).find((each) => spellings.includes(lower(each)));
  return module ? ` Is include(${module}) missing?` : '';
}

function builtinVariables({ sourceDir, binaryDir, installation }: Project): Record<string, Bytes> {
  const [major, minor, patch] = CMAKE_VERSION.split('.');
  return {
    CMAKE_VERSION,
    CMAKE_MAJOR_VERSION: major,
    CMAKE_MINOR_VERSION: minor,
    CMAKE_PATCH_VERSION: patch,
    CMAKE_TWEAK_VERSION: '0',
    TSMAKE_VERSION,
    CMAKE_SOURCE_DIR: sourceDir,
    CMAKE_BINARY_DIR: binaryDir,
    CMAKE_FILES_DIRECTORY: '/CMakeFiles',
    CMAKE_ROOT: installation.root,
    CMAKE_COMMAND: installation.cmakeCommand,
    CMAKE_CTEST_COMMAND: installation.ctestCommand,
    CMAKE_CPACK_COMMAND: installation.cpackCommand,
    CMAKE_HOST_SYSTEM_NAME: 'Linux',
    CMAKE_HOST_EXECUTABLE_SUFFIX: '',
    CMAKE_HOST_LINUX: '1',
    CMAKE_HOST_UNIX: '1',
    LINUX: '1',
    UNIX: '1',
  };
}

export function createContext(
  role: Session['role'],
  project: Project,
  request: Request,
  host: Host,
  reporter: Reporter,
): Context {
  const { sourceDir, binaryDir, cache } = project;
  const runtime: Runtime = new Runtime(host, reporter, {
    cacheValue: (name) => cache.get(name),
    isProjectFile: (path) =>
      (role === 'script' || isWithin(path, sourceDir) || isWithin(path, binaryDir)) &&
      !isWithin(path, project.installation.root) &&
      !path.includes('/CMakeFiles/'),
    explainCommand: (name) => explainCommand(cx, name),
  });
  runtime.stopsOnError = role === 'script';
  const { debugging } = request;
  if (debugging?.tracer) runtime.tracers.add(debugging.tracer);
  else if (debugging?.isOn) throw new UserError('--debugger is only for a plain configure, or for a script.');
  installBuiltins(runtime, role);
  const cx: Context = new Context(runtime, createSession(role, request), project, sourceDir, binaryDir);
  for (const [name, value] of [...Object.entries(builtinVariables(project)), ...request.variables])
    cx.scope.set(name, value);
  return cx;
}

/** A context for scripts, whose source and build folders are the working folder. */
export function createScriptContext(
  host: Host,
  installation: Installation,
  request: Request = emptyRequest(),
  reporter: Reporter = new Reporter(host.print),
): Context {
  reporter.baseDirectory = host.cwd;
  const project = new Project(host.cwd, host.cwd, new Cache(), DEFAULT_GENERATOR, installation);
  return createContext('script', project, request, host, reporter);
}
