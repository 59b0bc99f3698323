// What a driver adds to every compile and link by itself, read from a verbose build.

import type { Bytes } from '../../../lib/base/bytes';
import { basename, normalize } from '../../../lib/base/paths';
import { unique } from '../../../lib/language/values/lists';
import { includeSearchPath, linkCommands, linkedLibraries, optionValues, subcommands } from '../../driver-output';
import { linkerFacts } from '../../linkers';
import type { Variables } from '../../variables';
import type { FirstBuild } from '../family';

function libraryArchitecture(folders: readonly Bytes[], pattern: Bytes): Bytes {
  if (!pattern) return '';
  const multiarch = new RegExp(`/lib/(${pattern})$`);
  return folders.map((folder) => multiarch.exec(folder)?.[1]).find((name) => name) ?? '';
}

/** Known from its headers, since a test build does not always link. */
function cxxLibrary(includeFolders: readonly Bytes[]): Bytes {
  const folder = includeFolders.find((path) => /\/c\+\+(?:\/[^/]+)?$/.test(path));
  return folder === undefined ? '' : folder.endsWith('/v1') ? 'libc++' : 'libstdc++';
}

export function implicitFacts(link: FirstBuild, isElf: boolean): Variables {
  const tidy = (folders: Bytes[]): Bytes[] => unique(folders.filter((path) => path.startsWith('/')).map(normalize));
  const commands = linkCommands(link.output);
  const words = commands[0] ?? [];
  const linkFolders = tidy(optionValues(words, '-L')).filter((folder) => !link.excludedLinkFolders.includes(folder));
  const libraries = linkedLibraries(words).filter((library) => !link.excludedLibraries.includes(library));
  const architecture = libraryArchitecture(linkFolders, link.architecturePattern);
  const includeFolders = tidy(includeSearchPath(link.output));
  // Like CMake, this passes over a linker whose name starts with a target triple.
  const linker = commands.map(([program]) => program).find((path) => /^(?:ld|ld64|mold)\b/.test(basename(path)));
  return {
    'CMAKE_{L}_IMPLICIT_INCLUDE_DIRECTORIES': includeFolders.join(';'),
    'CMAKE_{L}_IMPLICIT_LINK_LIBRARIES': libraries.join(';'),
    'CMAKE_{L}_IMPLICIT_LINK_DIRECTORIES': linkFolders.join(';'),
    'CMAKE_{L}_IMPLICIT_LINK_FRAMEWORK_DIRECTORIES': '',
    'CMAKE_{L}_LIBRARY_ARCHITECTURE': architecture,
    CMAKE_LIBRARY_ARCHITECTURE: architecture || undefined,
    'CMAKE_{L}_STANDARD_LIBRARY': cxxLibrary(includeFolders),
    'CMAKE_{L}_COMPILER_CLANG_RESOURCE_DIR': optionValues(subcommands(link.output).flat(), '-resource-dir')[0],
    'CMAKE_{L}_COMPILER_LINKER': linker ?? 'NOTFOUND',
    ...(linker ? linkerFacts(link.output, isElf) : {}),
  };
}
