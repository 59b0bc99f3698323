// FindVulkan: the loader, and the compilers and libraries of the SDK.

import type { Bytes } from '../../../base/bytes';
import { type Finder, listNames, type Where } from '../finder';

const PROGRAMS = { glslc: 'Vulkan_GLSLC_EXECUTABLE', glslangValidator: 'Vulkan_GLSLANG_VALIDATOR_EXECUTABLE' };

/** The files of the components that are one archive. */
const ARCHIVES: Readonly<Record<string, Bytes>> = {
  glslang: 'glslang',
  shaderc_combined: 'shaderc_combined',
  'SPIRV-Tools': 'SPIRV-Tools',
  volk: 'volk',
  dxc: 'dxcompiler',
};

/** What glslang is made of. Newer releases have only the first. */
const GLSLANG_PARTS = 'SPIRV OGLCompiler OSDependent MachineIndependent GenericCodeGen';
const partName = (file: Bytes): Bytes => `glslang-${file.toLowerCase()}`;

function inSdk(finder: Finder, folder: Bytes): Where {
  return { hints: finder.folders('$VULKAN_SDK').map((sdk) => `${sdk}/${folder}`) };
}

function findArchive(finder: Finder, name: Bytes, file: Bytes): boolean {
  const release = finder.library(`Vulkan_${name}_LIBRARY`, [file], inSdk(finder, 'lib'));
  const debug = finder.library(`Vulkan_${name}_DEBUG_LIBRARY`, [`${file}d`], inSdk(finder, 'lib'));
  finder.set({ [`Vulkan_${name}_FOUND`]: !!(release ?? debug) });
  return !!(release ?? debug);
}

function importArchive(finder: Finder, name: Bytes, needs: readonly Bytes[] = [], target = name): void {
  const [release, debug] = [finder.value(`Vulkan_${name}_LIBRARY`), finder.value(`Vulkan_${name}_DEBUG_LIBRARY`)];
  if (!release && !debug) return;
  const properties = {
    IMPORTED_CONFIGURATIONS: [release && 'Release', debug && 'Debug'],
    IMPORTED_LOCATION_RELEASE: release,
    IMPORTED_LOCATION_DEBUG: debug,
    INTERFACE_INCLUDE_DIRECTORIES: finder.value('Vulkan_INCLUDE_DIRS'),
    INTERFACE_LINK_LIBRARIES: needs,
  };
  finder.importLibrary(`Vulkan::${target}`, undefined, properties, 'STATIC');
}

function needsOf(finder: Finder, component: Bytes): Bytes[] {
  if (component === 'volk') return finder.cx.list('CMAKE_DL_LIBS');
  if (component === 'shaderc_combined') return finder.dependency('Threads') ? ['Threads::Threads'] : [];
  if (component !== 'glslang') return [];
  const [first, ...others] = listNames(GLSLANG_PARTS).map(partName);
  for (const part of [first, ...others]) importArchive(finder, part);
  return [`Vulkan::${first}`, ...others.map((part) => `$<TARGET_NAME_IF_EXISTS:Vulkan::${part}>`)];
}

export function findVulkan(finder: Finder): void {
  const includeDir = finder.path('Vulkan_INCLUDE_DIR', 'vulkan/vulkan.h', inSdk(finder, 'include'));
  const library = finder.library('Vulkan_LIBRARY', 'vulkan vulkan-1', inSdk(finder, 'lib'));
  const header = `${includeDir}/vulkan/vulkan_core.h`;
  const release = finder.extract(header, /VK_HEADER_VERSION_COMPLETE VK_MAKE_\w+\((?:0, )?([0-9]+, [0-9]+),/);
  const version = release && `${release.replace(', ', '.')}.${finder.macroVersion(header, 'VK_HEADER_VERSION')}`;
  finder.set({ Vulkan_VERSION: version, Vulkan_INCLUDE_DIRS: includeDir, Vulkan_LIBRARIES: library });
  const wanted = finder.wanted();
  for (const [name, variable] of Object.entries(PROGRAMS)) {
    finder.set({ [`Vulkan_${name}_FOUND`]: !!finder.program(variable, name, inSdk(finder, 'bin')) });
    wanted.set(name, !!wanted.get(name));
  }
  if (wanted.has('glslang')) for (const file of listNames(GLSLANG_PARTS)) findArchive(finder, partName(file), file);
  const archives = Object.keys(ARCHIVES).filter(
    (name) => wanted.has(name) && findArchive(finder, name, ARCHIVES[name]),
  );
  const dxc = wanted.has('dxc') ? finder.program('Vulkan_dxc_EXECUTABLE', 'dxc', inSdk(finder, 'bin')) : undefined;
  if (wanted.has('dxc')) finder.set({ Vulkan_dxc_lib_FOUND: archives.includes('dxc'), Vulkan_dxc_exe_FOUND: !!dxc });
  const conclude = (): boolean => finder.conclude('Vulkan_LIBRARY Vulkan_INCLUDE_DIR', { handleComponents: true });
  if (!finder.withComponents(wanted, conclude)) return;

  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  finder.importLibrary('Vulkan::Vulkan', library, headers);
  finder.importInterface('Vulkan::Headers', headers);
  for (const [name, variable] of Object.entries(PROGRAMS))
    finder.importProgram(`Vulkan::${name}`, finder.value(variable));
  finder.importProgram('Vulkan::dxc_exe', dxc);
  for (const name of archives) importArchive(finder, name, needsOf(finder, name), name === 'dxc' ? 'dxc_lib' : name);
}
