// The probes that identify a compiler and try it out, and what their output means.

import { ASSEMBLERS } from '../../toolchains/assemblers';
import { FAMILIES } from '../../toolchains/compilers';
import { includeSearchPath, linkCommands, linkedLibraries, optionValues } from '../../toolchains/driver-output';
import type { Language } from '../../toolchains/languages';
import { linkerFacts } from '../../toolchains/linkers';
import type { Variables } from '../../toolchains/variables';
import type { Bytes } from '../base/bytes';
import { basename, normalize } from '../base/paths';
import type { Probe } from '../checks/run/probe';
import { EMPTY_PROGRAM } from '../checks/run/probe';
import { unique } from '../language/values/lists';

/** `command` is shell text: the compiler and its flags. */
export function identityProbe(language: Language, command: Bytes): Probe {
  if (language.kind === 'assembler') {
    return { files: {}, wants: 'nothing', steps: [{ kind: 'other', line: `${command} --version`, output: '' }] };
  }
  const source = `empty.${language.extension}`;
  return {
    files: { [source]: '' },
    wants: 'nothing',
    steps: [{ kind: 'compile', language: language.driverName, line: `${command} -v -dM -E ${source}`, output: '' }],
  };
}

/** Empty if the assembler is not known. */
export function assemblerId(output: Bytes): Bytes {
  return [...ASSEMBLERS, ...FAMILIES].find(({ banner }) => banner.test(output))?.id ?? '';
}

/** What the test build is lowered to when nothing adds flags. As a guess, it can start before the compiler is identified. */
export function likelyFirstProbe(language: Language, compiler: Bytes): Probe {
  const source = `src.${language.extension}`;
  const object = `${source}.o`;
  return {
    files: { [source]: EMPTY_PROGRAM },
    wants: 'nothing',
    steps: [
      {
        kind: 'compile',
        language: language.driverName,
        line: `${compiler} -v -o ${object} -c ${source}`,
        output: object,
      },
      { kind: 'link', line: `${compiler} -v -Wl,-v ${object} -o cmTC`, output: 'cmTC' },
    ],
  };
}

export interface FirstLink {
  /** What compiling and linking EMPTY_PROGRAM printed, with -v and -Wl,-v. */
  readonly output: Bytes;
  /** CMAKE_LIBRARY_ARCHITECTURE_REGEX. */
  readonly architecturePattern: Bytes;
  readonly isElf: boolean;
  readonly excludedLinkFolders: readonly Bytes[];
  readonly excludedLibraries: readonly Bytes[];
}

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

/** What the driver adds to every compile and link by itself. */
export function implicitFacts(link: FirstLink): Variables {
  const tidy = (folders: Bytes[]): Bytes[] => unique(folders.filter((path) => path.startsWith('/')).map(normalize));
  const commands = linkCommands(link.output);
  const words = commands[0] ?? [];
  const linkFolders = tidy(optionValues(words, '-L')).filter((folder) => !link.excludedLinkFolders.includes(folder));
  const libraries = linkedLibraries(words).filter((library) => !link.excludedLibraries.includes(library));
  const architecture = libraryArchitecture(linkFolders, link.architecturePattern);
  const includeFolders = tidy(includeSearchPath(link.output));
  // Like CMake, this passes over a linker whose name starts with a target triple.
  const linker = commands.map(([program]) => program).find((path) => /^(?:ld|mold)\b/.test(basename(path)));
  return {
    'CMAKE_{L}_IMPLICIT_INCLUDE_DIRECTORIES': includeFolders.join(';'),
    'CMAKE_{L}_IMPLICIT_LINK_LIBRARIES': libraries.join(';'),
    'CMAKE_{L}_IMPLICIT_LINK_DIRECTORIES': linkFolders.join(';'),
    'CMAKE_{L}_IMPLICIT_LINK_FRAMEWORK_DIRECTORIES': '',
    'CMAKE_{L}_LIBRARY_ARCHITECTURE': architecture,
    CMAKE_LIBRARY_ARCHITECTURE: architecture || undefined,
    'CMAKE_{L}_STANDARD_LIBRARY': cxxLibrary(includeFolders),
    'CMAKE_{L}_COMPILER_LINKER': linker ?? 'NOTFOUND',
    ...(linker ? linkerFacts(link.output, link.isElf) : {}),
  };
}
