// The first project() call: reads the toolchain file, and describes the host and the target system.

import { PLATFORMS } from '../../toolchains/platforms';
import { LINUX } from '../../toolchains/platforms/linux';
import { COMMON_VARIABLES, PLAIN_PLATFORM, type Platform, SYSTEM_MARKERS } from '../../toolchains/platforms/platform';
import { forLanguage } from '../../toolchains/variables';
import type { Bytes } from '../base/bytes';
import { FatalError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { loadOs } from '../host/system-facts';
import { quoteArgument } from '../language/syntax/quote';
import { fullPath } from '../language/values/file-names';
import type { Context } from '../model/context';
import type { Part } from '../model/project';
import { includeEach, includeIfPresent } from './injection';
import { asSetCalls, factsFolder, lookupIn, setAdvanced, setAll, systemFile } from './saved-facts';

export function platformOf(cx: Context): Platform {
  return (
    PLATFORMS.get(cx.text('CMAKE_SYSTEM_NAME')) ??
    PLATFORMS.get(cx.text('CMAKE_EFFECTIVE_SYSTEM_NAME')) ??
    PLAIN_PLATFORM
  );
}

/** Gives a cache entry its first value from the environment variable of the same name. */
export function cacheFromEnvironment(cx: Context, name: Bytes, help: Bytes): void {
  const value = cx.host.env.get(name);
  if (value && cx.get(name) === undefined) cx.setCache(name, value, 'STRING', help);
}

function findToolchainFile(cx: Context): Bytes | undefined {
  const name = cx.get('CMAKE_TOOLCHAIN_FILE') ?? cx.host.env.get('CMAKE_TOOLCHAIN_FILE');
  if (!name) return undefined;
  const path = [cx.project.binaryDir, cx.sourceDir]
    .map((folder) => fullPath(name, folder, cx.host))
    .find((candidate) => cx.files.isFile(candidate));
  if (path === undefined) throw new FatalError(`Cannot find the toolchain file "${name}".`);
  cx.setCache('CMAKE_TOOLCHAIN_FILE', path, 'FILEPATH', 'The CMake toolchain file', true);
  return path;
}

function hostVariables(cx: Context): Record<`CMAKE_HOST_SYSTEM${'' | '_NAME' | '_VERSION' | '_PROCESSOR'}`, Bytes> {
  const hostName = cx.text('CMAKE_HOST_SYSTEM_NAME');
  return {
    CMAKE_HOST_SYSTEM: `${hostName}-${loadOs().release()}`,
    CMAKE_HOST_SYSTEM_NAME: hostName,
    CMAKE_HOST_SYSTEM_VERSION: loadOs().release(),
    CMAKE_HOST_SYSTEM_PROCESSOR: loadOs().machine(),
  };
}

/** For a script that names and searches this machine as a project would. It writes no file. */
export function describeHost(cx: Context): void {
  for (const [name, value] of Object.entries(hostVariables(cx)))
    setAll(cx, { [name]: value, [name.replace('_HOST', '')]: value });
  setAll(cx, { ...COMMON_VARIABLES, CMAKE_CROSSCOMPILING: 'FALSE' });
  applyPlatform(cx, platformOf(cx));
}

function detectSystem(cx: Context): void {
  const host = hostVariables(cx);
  const hostName = host.CMAKE_HOST_SYSTEM_NAME;
  setAll(cx, host);
  const uname = ['/bin/uname', '/usr/bin/uname'].findLast((path) => cx.files.exists(path));
  if (uname) cx.setCache('CMAKE_UNAME', uname, 'INTERNAL', 'The program that names the system.');
  const toolchainFile = findToolchainFile(cx);
  if (toolchainFile) cx.include(toolchainFile);

  const named = cx.isTrue('CMAKE_SYSTEM_NAME');
  const name = named ? cx.text('CMAKE_SYSTEM_NAME') : hostName;
  const version = cx.get('CMAKE_SYSTEM_VERSION') ?? (named ? '' : host.CMAKE_HOST_SYSTEM_VERSION);
  const target = {
    CMAKE_SYSTEM: version ? `${name}-${version}` : name,
    CMAKE_SYSTEM_NAME: name,
    CMAKE_SYSTEM_VERSION: version,
    CMAKE_SYSTEM_PROCESSOR: named ? cx.text('CMAKE_SYSTEM_PROCESSOR') : host.CMAKE_HOST_SYSTEM_PROCESSOR,
    CMAKE_CROSSCOMPILING: named ? (cx.get('CMAKE_CROSSCOMPILING') ?? 'TRUE') : 'FALSE',
    CMAKE_SYSTEM_LOADED: '1',
  };
  setAll(cx, target);
  includeIfPresent(cx, `Platform/${name}-Determine`);
  const inclusion = toolchainFile ? `include(${quoteArgument(toolchainFile)})\n` : '';
  cx.files.remove(factsFolder(cx));
  cx.files.replace(systemFile(cx), asSetCalls(host) + inclusion + asSetCalls(target));
  cx.setCache('CMAKE_PLATFORM_INFO_INITIALIZED', '1', 'INTERNAL', 'Platform information initialized');
}

/** Before the toolchain file is read, which may look at it. */
function offerConfigurations(cx: Context): void {
  const name = 'CMAKE_CONFIGURATION_TYPES';
  if (!cx.project.traits.multiConfig || cx.get(name) !== undefined) return;
  cx.setCache(
    name,
    cx.host.env.get(name) || 'Debug;Release;RelWithDebInfo',
    'STRING',
    'The configurations that can be built.',
  );
}

function createCacheEntries(cx: Context): void {
  if (cx.get('CMAKE_INSTALL_PREFIX') === undefined) {
    const chosen = cx.host.env.get('CMAKE_INSTALL_PREFIX');
    if (!chosen) cx.set('CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT', '1');
    cx.setCache('CMAKE_INSTALL_PREFIX', chosen || '/usr/local', 'PATH', 'The folder to install into.');
  } else cx.setCache('CMAKE_INSTALL_PREFIX', '/usr/local', 'PATH', 'The folder to install into.');
  setAdvanced(cx, 'CMAKE_SKIP_RPATH', 'NO', 'BOOL', 'Leave run paths out of all binaries.');
  setAdvanced(cx, 'CMAKE_SKIP_INSTALL_RPATH', 'NO', 'BOOL', 'Leave run paths out of installed binaries.');
  setAdvanced(cx, 'CMAKE_VERBOSE_MAKEFILE', 'FALSE', 'BOOL', 'Print each command of the build.');
  cacheFromEnvironment(cx, 'CMAKE_COLOR_DIAGNOSTICS', 'Colour the messages of compilers and the build.');
  if (!cx.project.traits.multiConfig) cacheFromEnvironment(cx, 'CMAKE_BUILD_TYPE', 'The build type.');
  cacheFromEnvironment(cx, 'CMAKE_CROSSCOMPILING_EMULATOR', 'Runs programs built for the target system.');
  if (cx.project.traits.coloursProgress && cx.get('CMAKE_COLOR_DIAGNOSTICS') === undefined) {
    setAdvanced(cx, 'CMAKE_COLOR_MAKEFILE', 'ON', 'BOOL', 'Colour the progress lines of the build.');
  }
}

function appendToList(cx: Context, name: Bytes, items: readonly Bytes[]): void {
  if (items.length > 0) cx.set(name, [...cx.list(name), ...items].join(';'));
}

function addSearchPaths(cx: Context, platform: Platform): void {
  if (platform.prefixes) {
    const [before, after] = platform.prefixes(lookupIn(cx));
    appendToList(cx, 'CMAKE_SYSTEM_PREFIX_PATH', [...before, cx.project.installation.root]);
    for (const kind of ['INSTALL', 'STAGING']) {
      const prefix = cx.isTrue('CMAKE_FIND_NO_INSTALL_PREFIX') ? '' : cx.text(`CMAKE_${kind}_PREFIX`);
      if (prefix) appendToList(cx, 'CMAKE_SYSTEM_PREFIX_PATH', [prefix]);
      // With these, CMAKE_FIND_USE_INSTALL_PREFIX can take out just this mention of the folder.
      const mentions = cx.list('CMAKE_SYSTEM_PREFIX_PATH').filter((each) => each === prefix).length;
      cx.set(`_CMAKE_SYSTEM_PREFIX_PATH_${kind}_PREFIX_VALUE`, prefix);
      cx.set(`_CMAKE_SYSTEM_PREFIX_PATH_${kind}_PREFIX_COUNT`, String(mentions));
    }
    appendToList(cx, 'CMAKE_SYSTEM_PREFIX_PATH', after);
  }
  for (const [name, value] of forLanguage(platform.searchPaths(lookupIn(cx)), '')) appendToList(cx, name, [value]);
}

/** Debian and Arch keep no libraries of their own in lib32 and lib64, and Debian's are not executable. */
function followDistribution(cx: Context): void {
  const debian = cx.files.exists('/etc/debian_version');
  if (cx.get('CMAKE_INSTALL_SO_NO_EXE') === undefined) {
    cx.setCache('CMAKE_INSTALL_SO_NO_EXE', debian ? '1' : '0', 'INTERNAL', 'Install libraries as not executable.');
  }
  if (cx.isTrue('CMAKE_CROSSCOMPILING') || !(debian || cx.files.exists('/etc/arch-release'))) return;
  for (const bits of ['32', '64']) cx.project.properties.set(`FIND_LIBRARY_USE_LIB${bits}_PATHS`, 'FALSE');
}

export function applyPlatform(cx: Context, platform: Platform): void {
  setAll(cx, platform.variables);
  for (const [name, value] of forLanguage(platform.defaults ?? {}, '')) cx.set(name, cx.get(name) ?? value);
  for (const [name, value] of forLanguage(platform.globalProperties, '')) cx.project.properties.set(name, value);
  addSearchPaths(cx, platform);
  if (platform === LINUX) followDistribution(cx);
}

function unknownSystem(name: Bytes): FatalError {
  const known = [...PLATFORMS.keys()];
  return new FatalError(
    `tsmake cannot build for the system "${name}". It knows ${known.join(', ')}.${didYouMean(name, known)}\n` +
      `Use Generic for bare metal, or describe the system in Platform/${name}.cmake on CMAKE_MODULE_PATH.`,
  );
}

function describePlatform(cx: Context): void {
  const name = cx.text('CMAKE_SYSTEM_NAME');
  createCacheEntries(cx);
  setAll(cx, {
    ...COMMON_VARIABLES,
    ...(cx.project.traits.multiConfig && { CMAKE_CFG_INTDIR: `\${CONFIGURATION}` }),
    CMAKE_SYSTEM_INFO_FILE: `Platform/${name}`,
    CMAKE_BUILD_TOOL: cx.get('CMAKE_MAKE_PROGRAM'),
  });
  if (cx.get('CMAKE_AUTOMOC_PATH_PREFIX') === undefined) cx.set('CMAKE_AUTOMOC_PATH_PREFIX', 'OFF');
  cx.project.properties.set('TARGET_SUPPORTS_SHARED_LIBS', 'TRUE');
  if (!includeIfPresent(cx, `Platform/${name}`)) {
    if (!PLATFORMS.has(name)) throw unknownSystem(name);
    applyPlatform(cx, platformOf(cx));
  }
  for (const part of ['PREFIX', 'SUFFIX']) {
    if (!cx.get(`CMAKE_SHARED_MODULE_${part}`)) {
      cx.set(`CMAKE_SHARED_MODULE_${part}`, cx.text(`CMAKE_SHARED_LIBRARY_${part}`));
    }
  }
  cx.set('CMAKE_SYSTEM_SPECIFIC_INFORMATION_LOADED', '1');
}

const systemLoads: Part<{ count: number }> = () => ({ count: 0 });

export function loadSystem(cx: Context): void {
  offerConfigurations(cx);
  if (cx.scope.get('CMAKE_SYSTEM_SPECIFIC_INFORMATION_LOADED') !== undefined) return;
  const isFirst = cx.project.part(systemLoads).count++ === 0;
  cx.set('CMAKE_PLATFORM_INFO_DIR', factsFolder(cx));
  if (!cx.cache.get('CMAKE_PLATFORM_INFO_INITIALIZED') || !cx.files.exists(systemFile(cx))) detectSystem(cx);
  // Reading the toolchain file is a use of the variable, also when its path comes from the saved file.
  cx.get('CMAKE_TOOLCHAIN_FILE');
  cx.include(systemFile(cx));
  for (const marker of SYSTEM_MARKERS) cx.set(marker, undefined);
  setAll(cx, platformOf(cx).markers);
  for (const [name, [variable, help]] of Object.entries(platformOf(cx).choices ?? {})) {
    cx.setCache(name, cx.get(name) ?? cx.host.env.get(variable) ?? '', 'STRING', help);
  }
  includeIfPresent(cx, `Platform/${cx.text('CMAKE_SYSTEM_NAME')}-Initialize`);
  cx.set('CMAKE_EFFECTIVE_SYSTEM_NAME', cx.get('CMAKE_EFFECTIVE_SYSTEM_NAME') ?? cx.text('CMAKE_SYSTEM_NAME'));
  if (isFirst) includeEach(cx, 'CMAKE_PROJECT_TOP_LEVEL_INCLUDES');
  describePlatform(cx);
}
