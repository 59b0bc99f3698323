// The command line of GCC, which Clang shares.

import type { Bytes } from '../../../lib/base/bytes';
import { quoteForShell, splitShellWords } from '../../../lib/base/shell';
import { COMPILE } from '../../languages/rules';
import { type Variables, when } from '../../variables';
import { type Compiler, type Family, type Frontend, since } from '../family';
import { BANNER_ONLY, byBanner } from './banner';
import { implicitFacts } from './implicit';
import { abiFacts, identityFacts, lookalikeOf, parseMacros } from './macros';

export const GNU_FRONTEND: Frontend = {
  variant: 'GNU',
  questions(language, call) {
    if (language.kind === 'assembler') return BANNER_ONLY.questions(language, call);
    const { command, flags, target } = call;
    const source = `empty.${language.extension}`;
    const targeted = target ? [`${command} ${quoteForShell(`--target=${target}`)} ${flags}`] : [];
    // Last without the flags, in case they are at fault.
    return [...targeted, `${command} ${flags}`, command].map((start) => ({
      line: `${start} -v -dM -E ${source}`,
      files: { [source]: '' },
      driverName: language.driverName,
    }));
  },
  objection(answer, id) {
    const macros = parseMacros(answer);
    if (macros.has('_MSC_VER')) {
      return { text: "targets Microsoft's ABI with GCC's command line. Use clang-cl, or MinGW.", isFatal: true };
    }
    const lookalike = lookalikeOf(macros);
    return lookalike ? { text: `is ${lookalike}, which tsmake takes for ${id}.`, isFatal: false } : undefined;
  },
  targetFacts(build) {
    const macros = parseMacros(build.answer);
    return { ...abiFacts(macros), ...implicitFacts(build, macros.has('__ELF__')) };
  },
};

/** The first version to take each spelling after -std=c or -std=gnu, newest first. */
type Spellings = readonly (readonly [since: Bytes, suffix: Bytes])[];

interface Marks {
  /** The macros that hold its version. The first one marks the family. */
  readonly versionMacros: readonly Bytes[];
  /** Matches what --version prints, which is all that is asked of it as an assembler. */
  readonly banner: RegExp;
  /** By language and level. A standard that is not listed, here or for the base language, has always been spelled by its level. */
  readonly standards: Readonly<Record<string, Spellings>>;
}

/** What is alike in the drivers for C and its relatives. */
export function cDriver({ versionMacros, banner, standards }: Marks): Omit<Family, 'id' | 'variables'> {
  return {
    frontend: GNU_FRONTEND,
    compiles: (language) => Boolean(language.headers ?? language.borrowsFrom),
    identify: (answer, language) =>
      language.kind === 'assembler'
        ? byBanner(banner)(answer)
        : identityFacts(language, versionMacros, parseMacros(answer)),
    buildTypeFlags: {
      DEBUG: '-g',
      MINSIZEREL: '-Os -DNDEBUG',
      RELEASE: '-O3 -DNDEBUG',
      RELWITHDEBINFO: '-O2 -g -DNDEBUG',
    },
    standardOptions(compiler, level) {
      const { name, base } = compiler.language;
      const dialect = base?.name ?? name;
      const listed = standards[name + level] ?? standards[dialect + level];
      const spellings = listed ?? [['0', dialect === 'CXX' ? `++${level}` : level]];
      const suffix = spellings.find(([first]) => since(compiler, first))?.[1];
      return suffix === undefined ? undefined : [`-std=c${suffix}`, `-std=gnu${suffix}`];
    },
  };
}

/** Prints the C++ compiler's own macros. */
function predefinesCommand({ id }: Family, read: (variable: Bytes) => Bytes): Bytes {
  const target = id === 'Clang' ? read('CMAKE_CXX_COMPILER_TARGET') : '';
  const start = [read('CMAKE_CXX_COMPILER'), ...splitShellWords(read('CMAKE_CXX_COMPILER_ARG1'))];
  return [...start, '-w', '-dM', '-E', ...(target ? [`--target=${target}`] : []), '-x', 'c++', '/dev/null'].join(';');
}

/** What every driver with GCC's command line takes. */
export function driverVariables({ family, language }: Compiler, read: (variable: Bytes) => Bytes): Variables {
  const [ar, ranlib] = ['AR', 'RANLIB'].map((tool) => read(`CMAKE_${language.name}_COMPILER_${tool}`));
  return {
    'CMAKE_{L}_VERBOSE_FLAG': '-v',
    'CMAKE_{L}_COMPILE_OPTIONS_PIC': '-fPIC',
    'CMAKE_{L}_COMPILE_OPTIONS_SYSROOT': '--sysroot=',
    'CMAKE_{L}_COMPILE_OPTIONS_WARNING_AS_ERROR': '-Werror',
    'CMAKE_{L}_COMPILE_OPTIONS_INVALID_PCH': '-Winvalid-pch',
    'CMAKE_{L}_CREATE_PREPROCESSED_SOURCE': `${COMPILE} -E <SOURCE> > <PREPROCESSED_SOURCE>`,
    'CMAKE_{L}_CREATE_ASSEMBLY_SOURCE': `${COMPILE} -S <SOURCE> -o <ASSEMBLY_SOURCE>`,
    'CMAKE_DEPFILE_FLAGS_{L}': '-MD -MT <DEP_TARGET> -MF <DEP_FILE>',
    'CMAKE_INCLUDE_SYSTEM_FLAG_{L}': '-isystem ',
    'CMAKE_SHARED_LIBRARY_{L}_FLAGS': '-fPIC',
    'CMAKE_SHARED_LIBRARY_CREATE_{L}_FLAGS': '-shared',
    ...when(language.kind === 'compiler', {
      // The rule of a language with a base has -x already.
      'CMAKE_{L}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE': language.base ? undefined : `-x;${language.driverName}`,
      'CMAKE_{L}_COMPILE_OPTIONS_PIE': '-fPIE',
      'CMAKE_{L}_COMPILE_OPTIONS_VISIBILITY': '-fvisibility=',
      'CMAKE_{L}_LINK_OPTIONS_PIE': '-fPIE;-pie',
      'CMAKE_{L}_LINK_OPTIONS_NO_PIE': '-no-pie',
      'CMAKE_{L}_ARCHIVE_CREATE_IPO': `"${ar}" qc <TARGET> <LINK_FLAGS> <OBJECTS>`,
      'CMAKE_{L}_ARCHIVE_APPEND_IPO': `"${ar}" q <TARGET> <LINK_FLAGS> <OBJECTS>`,
      'CMAKE_{L}_ARCHIVE_FINISH_IPO': `"${ranlib}" <TARGET>`,
      '_CMAKE_{L}_IPO_SUPPORTED_BY_CMAKE': 'YES',
      '_CMAKE_{L}_IPO_MAY_BE_SUPPORTED_BY_COMPILER': language.hasLinkTimeOptimization ? 'YES' : 'NO',
      '_CMAKE_{L}_PIE_MAY_BE_SUPPORTED_BY_LINKER': 'YES',
    }),
    ...when(language.name === 'CXX', {
      CMAKE_CXX_COMPILE_OPTIONS_VISIBILITY_INLINES_HIDDEN: '-fvisibility-inlines-hidden',
      CMAKE_CXX_COMPILER_PREDEFINES_COMMAND: predefinesCommand(family, read),
    }),
  };
}

export const CLASSIC_LINKERS: Variables = {
  'CMAKE_{L}_USING_LINKER_SYSTEM': '',
  'CMAKE_{L}_USING_LINKER_BFD': '-fuse-ld=bfd',
  'CMAKE_{L}_USING_LINKER_GOLD': '-fuse-ld=gold',
  'CMAKE_{L}_USING_LINKER_LLD': '-fuse-ld=lld',
};
