// The interpreters of a run: one for the configuration and the hooks, and a fresh one for each install script.

import { type Bytes, fromNative } from '../base/bytes';
import { addIfNew } from '../base/collections';
import { absolute } from '../base/paths';
import { Stop, UserError } from '../diagnostics/errors';
import { createScriptContext } from '../driver/context';
import { emptyRequest } from '../driver/request';
import { withTracing } from '../driver/tracing';
import { type Guard, guardedDisk } from '../host/guarded-disk';
import { Host } from '../host/host';
import { loadOs } from '../host/system-facts';
import { splitList } from '../language/values/lists';
import type { Context } from '../model/context';
import type { Installation } from '../model/project';
import type { InstalledProject } from './components';
import type { Job } from './job';
import type { PackageRequest } from './options';
import type { Installer } from './staging';

/** What scripts may know of this machine, although no language is enabled. */
function systemVariables(): Record<string, Bytes> {
  const os = loadOs();
  const [name, version, processor] = [os.type(), os.release(), os.machine()].map(fromNative);
  const facts = { '': `${name}-${version}`, _NAME: name, _VERSION: version, _PROCESSOR: processor };
  return {
    ...Object.fromEntries(
      ['CMAKE_SYSTEM', 'CMAKE_HOST_SYSTEM'].flatMap((start) =>
        Object.entries(facts).map(([end, value]) => [start + end, value]),
      ),
    ),
    CMAKE_SYSTEM_PREFIX_PATH: '/usr/local;/usr;/',
    CMAKE_FIND_LIBRARY_PREFIXES: 'lib',
    CMAKE_FIND_LIBRARY_SUFFIXES: '.so;.a',
  };
}

/** message(SEND_ERROR) lets a script go on. */
function stopAfterErrors({ reporter }: Context): void {
  if (reporter.errorCount > 0) throw new Stop();
}

export class PackagingSession implements Installer {
  readonly cx: Context;
  private guard: Guard | undefined;
  private readonly built = new Set<Bytes>();

  constructor(
    private readonly request: PackageRequest,
    { env, cwd, print, world }: Host,
    private readonly installation: Installation,
  ) {
    const disk = guardedDisk(world.disk, (path, follows) => this.guard?.(path, follows) ?? true);
    this.cx = this.open(new Host(new Map(env), cwd, print, { ...world, disk }), Object.entries(systemVariables()));
  }

  traced(cx: Context, run: () => void): void {
    withTracing(cx.runtime, { ...emptyRequest(), trace: this.request.trace }, run);
    stopAfterErrors(cx);
  }

  /** Gives the names of the generators. */
  readConfiguration(): Bytes[] {
    const { cx } = this;
    const { configFile, variables } = this.request;
    const path = absolute(configFile ?? 'CPackConfig.cmake', cx.host.cwd);
    cx.set('CPACK_BUILD_CONFIG', variables.get('CPACK_BUILD_CONFIG'));
    if (cx.files.isFile(path)) cx.include(path);
    else if (configFile !== undefined) throw new UserError(`The configuration file "${path}" is not there.`);
    else if (!variables.has('CPACK_PACKAGE_NAME')) {
      throw new UserError(
        `"${cx.host.cwd}" has no CPackConfig.cmake. Run tscpack in the build folder of a project that has include(CPack), or give --config.`,
      );
    }
    for (const [name, value] of variables) cx.set(name, value);
    if (cx.text('CPACK_MODULE_PATH')) cx.set('CMAKE_MODULE_PATH', cx.text('CPACK_MODULE_PATH'));
    return cx.list('CPACK_GENERATOR');
  }

  /** One generator's variables and environment do not reach the next. */
  isolated<T>(run: () => T): T {
    const { scope, host } = this.cx;
    const variables = new Map(scope.names().map((name) => [name, scope.get(name)]));
    const env = new Map(host.env);
    const result = run();
    stopAfterErrors(this.cx);
    for (const name of [...scope.names(), ...variables.keys()]) scope.set(name, variables.get(name));
    host.env.clear();
    for (const [name, value] of env) host.env.set(name, value);
    return result;
  }

  build(job: Job, { binaryDir, name }: InstalledProject): void {
    const isForMake = job.text('CMAKE_GENERATOR').endsWith('Makefiles') && job.files.isFile(`${binaryDir}/Makefile`);
    if (!isForMake || !addIfNew(this.built, binaryDir)) return;
    job.say(`- Run preinstall target for: ${name}`);
    job.run([this.installation.cmakeCommand, '--build', binaryDir, '--target', 'preinstall']);
  }

  runScript({ host, verbose }: Job, path: Bytes, variables: ReadonlyMap<Bytes, Bytes>): (name: Bytes) => Bytes[] {
    const print: Host['print'] = (stream, text) => {
      if (verbose || stream === 'stderr' || !text.startsWith('-- ')) host.print(stream, text);
    };
    const cx = this.open(new Host(host.env, host.cwd, print, host.world), variables);
    this.traced(cx, () => cx.include(path));
    return (name) => splitList(cx.get(name));
  }

  guarded(guard: Guard, run: () => void): void {
    this.guard = guard;
    try {
      run();
    } finally {
      this.guard = undefined;
    }
  }

  private open(host: Host, variables: Iterable<readonly [Bytes, Bytes]>): Context {
    const cx = createScriptContext(host, this.installation);
    cx.project.properties.set('CMAKE_ROLE', 'CPACK');
    for (const [name, value] of variables) cx.set(name, value);
    return cx;
  }
}
