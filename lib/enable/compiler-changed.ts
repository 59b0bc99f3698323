// Every check and search in a build folder was made for its compilers, so another compiler needs a new start.

import { languageNamed } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import type { Host } from '../host/host';
import { quoteArgument } from '../language/syntax/quote';
import { fullPath } from '../language/values/file-names';
import { splitList, unique } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import { CMAKE_VERSION } from '../language/version';
import type { Project } from '../model/project';

/** Where the release that last wrote the cache keeps what it detected, and where this one does. */
export function factsFolders({ cache, binaryDir }: Project): Bytes[] {
  const last = ['MAJOR', 'MINOR', 'PATCH'].map((part) => cache.get(`CMAKE_CACHE_${part}_VERSION`)).join('.');
  const versions = /^\d+\.\d+\.\d+$/.test(last) ? [last, CMAKE_VERSION] : [CMAKE_VERSION];
  return unique(versions).map((version) => `${binaryDir}/CMakeFiles/${version}`);
}

function savedFacts(project: Project, host: Host, file: Bytes): Bytes | undefined {
  if (!project.cache.get('CMAKE_PLATFORM_INFO_INITIALIZED')) return undefined;
  return host.files.tryRead(`${factsFolders(project)[0]}/${file}`);
}

/** The cache entries that name another compiler than the one that was detected. */
export function changedCompilers(project: Project, host: Host): Bytes[] {
  const names = host.files
    .list(factsFolders(project)[0])
    .flatMap((file) => /^CMake(.+)Compiler\.cmake$/.exec(file)?.[1] ?? []);
  return names.flatMap((name) => {
    const variable = `CMAKE_${name}_COMPILER`;
    const saved = savedFacts(project, host, `CMake${name}Compiler.cmake`);
    const value = saved && project.cache.get(variable);
    if (!saved || !value || isOff(value)) return [];
    const [program] = splitList(value);
    // The file of a language that the project defines can have any form.
    const isSaved = (path: Bytes): boolean =>
      languageNamed(name)
        ? saved.includes(`set(${variable} ${quoteArgument(path)})`)
        : saved.includes(path) || !saved.includes(`(${variable} "/`);
    return isSaved(program) || isSaved(host.which(program) ?? program) ? [] : variable;
  });
}

/** A folder keeps the toolchain file with which its system was detected, whatever the cache says later. */
export function isToolchainFileIgnored(project: Project, host: Host, name: Bytes): boolean {
  const saved = savedFacts(project, host, 'CMakeSystem.cmake');
  if (!saved || name === '') return false;
  const used = host.files.realPath(/^include\("(.*)"\)$/m.exec(saved)?.[1].replace(/\\(.)/g, '$1') ?? '');
  const isUsed = (folder: Bytes): boolean => host.files.realPath(fullPath(name, folder, host)) === used;
  return used === undefined || ![project.binaryDir, project.sourceDir].some(isUsed);
}
