// CXX_MODULE_STD: adds a library of the standard library's modules, and links the targets that ask for it.

import type { Bytes } from '../base/bytes';
import { absolute, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { isOn } from '../language/values/truth';
import { providesModulesTo } from '../model/cxx-modules';
import { Properties } from '../model/properties';
import { Target } from '../model/target';
import { compilesSources, isDynamicLibrary } from '../model/target-kinds';
import type { Resolver } from '../resolve/resolver';
import { asksForStandard } from '../resolve/sources/scanning';
import { allTargets } from '../resolve/state';

const NAME = '@cmake_cxx_std';

/** An entry of libstdc++.modules.json or libc++.modules.json. */
interface Described {
  readonly 'source-path': Bytes;
  readonly 'local-arguments'?: { readonly 'system-include-directories'?: readonly Bytes[] };
}

function wantsStd(resolver: Resolver, target: Target): boolean {
  const { directory, backtrace, properties } = target;
  const value = properties.get('CXX_MODULE_STD');
  if (!value || !isOn(resolver.evaluate(value, { directory, backtrace, head: target }))) return false;
  if (target.imported) return providesModulesTo(resolver.project, target);
  return (
    compilesSources(target) &&
    asksForStandard(resolver, target, '20') &&
    resolver.sources(target).some(({ language }) => language === 'CXX')
  );
}

/** The sources of the modules, and the include directories that they need. */
function describedModules({ host }: Resolver, { name, directory, backtrace }: Target): [Bytes[], Bytes[]] {
  const refusal = (reason: Bytes): UserError =>
    new UserError(`Target "${name}" has CXX_MODULE_STD, but there is no "import std": ${reason}.`, backtrace);
  const path = directory.text('CMAKE_CXX_STDLIB_MODULES_JSON');
  if (!directory.get('CMAKE_CXX_COMPILER_IMPORT_STD')) {
    const reason = directory.get('CMAKE_CXX_COMPILER_IMPORT_STD_ERROR_MESSAGE') || 'the compiler was not asked for it';
    throw refusal(`${reason}. After a change, configure with --fresh`);
  }
  const place = (file: Bytes): Bytes => absolute(file, host.files.realPath(dirname(path)) ?? dirname(path));
  const text = host.files.tryRead(path);
  try {
    const modules: Described[] = JSON.parse(text ?? '').modules;
    const folders = modules.flatMap((each) => each['local-arguments']?.['system-include-directories'] ?? []);
    return [modules.map((each) => place(each['source-path'])).sort(), folders.map(place)];
  } catch {
    throw refusal(`"${path}" ${text === undefined ? 'does not exist' : 'does not describe modules'}`);
  }
}

/** It is compiled as its first user is, who then needs no interfaces of its own. */
function addLibrary(resolver: Resolver, users: readonly Target[]): void {
  const first = users.find(({ imported }) => !imported) ?? users[0];
  const [sources, folders] = describedModules(resolver, first);
  const { directory, backtrace } = first;
  const level = first.imported || asksForStandard(resolver, first, '23') ? '23' : '20';
  const library = new Target(NAME, 'STATIC_LIBRARY', false, directory, first.policies, backtrace);
  const { properties } = library;
  for (const name of ['CXX_STANDARD', 'CXX_EXTENSIONS', 'CXX_COMPILER_LAUNCHER', 'EXPORT_COMPILE_COMMANDS'])
    properties.copy(name, first.properties);
  properties.set('COMPILE_FEATURES', `cxx_std_${level}`);
  properties.set('EXCLUDE_FROM_ALL', 'TRUE');
  properties.set('INCLUDE_DIRECTORIES', folders.join(';'));
  if (users.some((each) => isDynamicLibrary(each.type) || each.properties.isOn('POSITION_INDEPENDENT_CODE')))
    properties.set('POSITION_INDEPENDENT_CODE', 'ON');
  library.fileSets.set('CXX_MODULES', {
    name: 'CXX_MODULES',
    type: 'CXX_MODULES',
    visibility: 'PUBLIC',
    baseDirectories: [{ value: '/', backtrace }],
    files: [{ value: sources.join(';'), backtrace }],
    properties: new Properties(),
  });
  directory.targets.push(library);
  directory.project.targets.set(NAME, library);
}

export function addStandardModules([resolver]: readonly Resolver[]): void {
  const users = allTargets(resolver.project).filter((target) => wantsStd(resolver, target));
  if (users.length === 0) return;
  addLibrary(resolver, users);
  for (const { imported, properties, type } of users) {
    // No export names it: the importing project adds its own.
    const link = (property: Bytes, item: Bytes): void =>
      properties.append(property, `$<BUILD_LOCAL_INTERFACE:${item}>`);
    link(imported ? 'IMPORTED_CXX_MODULES_LINK_LIBRARIES' : 'LINK_LIBRARIES', NAME);
    if (type === 'STATIC_LIBRARY' || type === 'OBJECT_LIBRARY' || imported)
      link('INTERFACE_LINK_LIBRARIES', `$<LINK_ONLY:${NAME}>`);
  }
}
