// A test build with C++ modules. Only scanning tells the order of its steps, so the build tool runs it, in a folder of its own.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, withoutExtension } from '../../base/paths';
import { joinShellWords, quoteForShell } from '../../base/shell';
import { Stop, UserError } from '../../diagnostics/errors';
import { splitList } from '../../language/values/lists';
import { Properties } from '../../model/properties';
import type { Target } from '../../model/target';
import { createResolver } from '../../resolve';
import { asksForStandard, scannedSources } from '../../resolve/sources/scanning';
import type { Probe } from '../run/probe';
import { type Caller, settingsOf, type TestBuild } from './test-build';
import { testTarget } from './test-project';

function moduleTarget(caller: Caller, build: TestBuild, folder: Bytes): Target {
  const { baseline, variables } = settingsOf(caller, build);
  const definitions = [...(build.macro ? [`-D${build.macro}`] : []), ...(build.definitions ?? []).flatMap(splitList)];
  const target = testTarget(caller, { ...build, definitions }, baseline, variables, folder);
  const { directory, properties, backtrace } = target;
  for (const name of ['CXX_SCAN_FOR_MODULES', 'CXX_MODULE_STD']) properties.set(name, directory.get(`CMAKE_${name}`));
  const modules = (build.modules ?? []).map((name) => absolute(name, folder));
  if (modules.length === 0) return target;
  properties.set(
    'SOURCES',
    properties
      .list('SOURCES')
      .filter((path) => !modules.includes(path))
      .join(';'),
  );
  target.fileSets.set('CXX_MODULES', {
    name: 'CXX_MODULES',
    type: 'CXX_MODULES',
    visibility: 'PRIVATE',
    baseDirectories: [{ value: '/', backtrace }],
    files: [{ value: modules.join(';'), backtrace }],
    properties: new Properties(),
  });
  return target;
}

/** Writes the folder. Undefined if no source is scanned, so that the usual way gives the answer. */
export function lowerWithModules(caller: Caller, build: TestBuild): Probe | undefined {
  const { host, reporter, generate } = caller;
  const folder = `${caller.directory.project.binaryDir}/CMakeFiles/CMakeScratch/TryModules`;
  const target = moduleTarget(caller, build, folder);
  const { project } = target.directory;
  const resolver = createResolver(project, host, reporter);
  if (build.modules && !asksForStandard(resolver, target, '20'))
    throw new UserError('Sources of the type CXX_MODULE need C++20. Add CXX_STANDARD 20.');
  if (scannedSources(resolver, target).size === 0) return undefined;
  if (!generate) throw new Stop();
  host.files.remove(folder);
  for (const [name, text] of Object.entries(build.files)) host.files.replace(`${folder}/${name}`, text);
  generate(project);
  const { file } = resolver.artifacts(target);
  const output = basename(file);
  const tool = [target.directory.text('CMAKE_MAKE_PROGRAM'), '-C', folder, project.traits.verboseOption];
  // What lies beside a program comes with it.
  const lines = [joinShellWords(tool), `cp ${quoteForShell(withoutExtension(file))}* .`];
  const steps = lines.map((line) => ({ kind: 'other', line, output }) as const);
  return { files: {}, steps, wants: build.wants ?? 'nothing', folder };
}
