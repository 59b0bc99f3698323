// The compile flags that only Apple's systems and Microsoft's ABI have.

import type { Bytes } from '../../base/bytes';
import { quoteForShell } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { splitList, unique } from '../../language/values/lists';
import { parseFrameworkPath } from '../../model/bundles';
import type { Directory } from '../../model/directory';
import { isDynamicLibrary } from '../../model/target-kinds';
import type { IncludeDirectory, Item } from '../../resolve/resolver';
import { joinFlags, type Settings } from '../settings';

/** Each chooses among options. It counts only if CMAKE_<property>_DEFAULT is set, which a policy decides. */
export const MSVC_PROPERTIES = ['MSVC_RUNTIME_LIBRARY', 'MSVC_RUNTIME_CHECKS', 'MSVC_DEBUG_INFORMATION_FORMAT'];

const BOTH_CHECKS = ['StackFrameErrorCheck', 'UninitializedVariable'];

function systemOf(directory: Directory): 'APPLE' | 'MSVC' | undefined {
  return (['APPLE', 'MSVC'] as const).find((name) => directory.isOn(name));
}

function isFor(settings: Settings, system: 'APPLE' | 'MSVC'): boolean {
  return settings.derived(systemOf, '') === system;
}

export function architectures(settings: Settings): Bytes[] {
  if (!isFor(settings, 'APPLE')) return [];
  const property = settings.perConfig('OSX_ARCHITECTURES').findLast((name) => settings.properties.has(name));
  return property ? settings.properties.list(property) : [];
}

function appleFlags(settings: Settings, language: Bytes): Bytes {
  const { directory } = settings;
  const sysrootFlag = directory.get(`CMAKE_${language}_SYSROOT_FLAG`);
  if (!sysrootFlag) return '';
  const sdk = directory.text('CMAKE_OSX_SYSROOT');
  const oldest = directory.text('CMAKE_OSX_DEPLOYMENT_TARGET');
  const oldestFlag = directory.text(`CMAKE_${language}_OSX_DEPLOYMENT_TARGET_FLAG`);
  return joinFlags([
    ...architectures(settings).map((name) => `-arch ${quoteForShell(name)}`),
    sdk && sdk !== '/' && `${sysrootFlag} ${quoteForShell(sdk)}`,
    oldest && oldestFlag && oldestFlag + quoteForShell(oldest),
  ]);
}

function chosenOptions(settings: Settings, language: Bytes, property: Bytes): Bytes[] {
  const { directory, properties, resolver, target } = settings;
  const fallback = directory.get(`CMAKE_${property}_DEFAULT`);
  if (!fallback) return [];
  const site = { directory, backtrace: target.backtrace, head: target, language };
  let values = unique(splitList(resolver.evaluate(properties.get(property) ?? fallback, site)));
  if (BOTH_CHECKS.every((check) => values.includes(check)))
    values = [...values.filter((value) => !BOTH_CHECKS.includes(value)), 'RTCsu'];
  return values.map((value) => {
    const variable = `CMAKE_${language}_COMPILE_OPTIONS_${property}_${value}`;
    if (directory.get(variable) !== undefined || directory.get(`CMAKE_${language}_SIMULATE_ID`) !== 'MSVC')
      return settings.options(variable);
    throw new UserError(
      `${property} of target "${target.name}" is "${value}", which the ${language} compiler does not know.`,
      target.backtrace,
    );
  });
}

/** For compiling, and for linking through the compiler. */
export function systemFlags(settings: Settings, language: Bytes): Bytes {
  if (isFor(settings, 'APPLE')) return appleFlags(settings, language);
  if (!isFor(settings, 'MSVC')) return '';
  const overlay = settings.directory.get('CMAKE_CLANG_VFS_OVERLAY');
  const overlayOption = overlay && settings.options(`CMAKE_${language}_COMPILE_OPTIONS_VFS_OVERLAY`);
  return joinFlags([
    overlay && overlayOption && `${overlayOption} ${quoteForShell(overlay)}`,
    ...MSVC_PROPERTIES.flatMap((property) => chosenOptions(settings, language, property)),
  ]);
}

/** Adds the macros that Visual Studio would define. */
export function withSystemDefinitions(settings: Settings, language: Bytes, declared: readonly Item[]): readonly Item[] {
  if (!isFor(settings, 'MSVC')) return declared;
  const { directory, resolver, target } = settings;
  const isDll = isDynamicLibrary(target.type) && target.policies.isNew('CMP0203');
  const hasCharacterSet = declared.some(({ value }) => /^_(?:UNICODE|[MS]BCS)(?:=|$)/.test(value));
  const isMsvc = directory.get(`CMAKE_${language}_SIMULATE_ID`) === 'MSVC';
  const names = [
    ...(isDll ? directory.list(`CMAKE_${resolver.linkLanguage(target)}_SHARED_LIBRARY_COMPILE_DEFINITIONS`) : []),
    ...(isMsvc && !hasCharacterSet && target.policies.isNew('CMP0204') ? ['_MBCS'] : []),
  ].filter((name) => !declared.some(({ value }) => value === name));
  return [...declared, ...names.map((value) => ({ value, backtrace: undefined }))];
}

/** Undefined for a language that knows no frameworks. */
function frameworkOption(settings: Settings, language: Bytes, folder: Bytes): Bytes | undefined {
  const { directory, resolver, target } = settings;
  const isSystem = resolver.systemFrameworkFolders(target).includes(folder);
  const flag =
    (isSystem && directory.get(`CMAKE_${language}_SYSTEM_FRAMEWORK_SEARCH_FLAG`)) ||
    directory.get(`CMAKE_${language}_FRAMEWORK_SEARCH_FLAG`);
  return flag && flag + quoteForShell(folder);
}

function frameworkParent(folder: Bytes): Bytes | undefined {
  const framework = parseFrameworkPath(folder);
  return framework?.isFolder ? framework.parent : undefined;
}

/** A framework among the include directories stands for the folder that holds it. `spell` takes any other. */
export function spellWithFrameworks(
  settings: Settings,
  language: Bytes,
  includes: readonly IncludeDirectory[],
  spell: (include: IncludeDirectory) => Bytes,
): Bytes[] {
  if (!isFor(settings, 'APPLE')) return includes.map(spell);
  const options = includes.flatMap((include) => {
    const parent = frameworkParent(include.value);
    if (parent === '/System/Library/Frameworks') return [];
    return (parent && frameworkOption(settings, language, parent)) || spell(include);
  });
  return unique(options);
}

/** For the frameworks that the target links to, and that its include directories do not lead to. */
export function frameworkFlags(settings: Settings, language: Bytes, includes: readonly IncludeDirectory[]): Bytes {
  if (!isFor(settings, 'APPLE')) return '';
  const included = includes.map(({ value }) => frameworkParent(value));
  const others = settings.resolver.frameworkFolders(settings.target).filter((folder) => !included.includes(folder));
  return joinFlags(others.map((folder) => frameworkOption(settings, language, folder)));
}
