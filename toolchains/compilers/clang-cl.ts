// Clang with the command line of Microsoft's cl. It links through lld-link, which the build runs itself.

import type { Bytes } from '../../lib/base/bytes';
import { quoteForShell } from '../../lib/base/shell';
import { type Variables, when } from '../variables';
import { abiFacts, CLANG_MACROS, identityFacts, parseMacros } from './common/macros';
import { type Compiler, type Family, type Frontend, since } from './family';

type Read = (variable: Bytes) => Bytes;

const MSVC_FRONTEND: Frontend = {
  variant: 'MSVC',
  questions(language, { command, flags, target }) {
    const source = `empty.${language.kind === 'compiler' ? language.extension : 'c'}`;
    const start = target ? `${command} ${quoteForShell(`--target=${target}`)}` : command;
    // Last without the flags, in case they are at fault.
    return [`${start} ${flags}`, start].map((each) => ({
      line: `${each} /clang:-dM /E ${source}`,
      files: { [source]: '' },
    }));
  },
  targetFacts: ({ answer }) => abiFacts(parseMacros(answer)),
};

/** The first macro that is defined decides. */
const ARCHITECTURES = { _M_ARM64EC: 'ARM64EC', _M_X64: 'x64', _M_IX86: 'X86', _M_ARM64: 'ARM64', _M_ARM: 'ARMV7' };

/** By the first MSVC_VERSION that has it, newest first. */
const TOOLSETS = [
  [1950, '145'],
  [1930, '143'],
  [1920, '142'],
  [1910, '141'],
  [1900, '140'],
] as const;

/** The first version to know each standard, and its option. The oldest ones need none. */
const STANDARDS: Readonly<Record<string, readonly (readonly [since: Bytes, option: Bytes])[]>> = {
  C90: [['0', '']],
  C99: [['0', '']],
  C11: [
    ['13', '/std:c11'],
    ['0', ''],
  ],
  C17: [['13', '/std:c17']],
  C23: [['18', '-clang:-std=c23']],
  CXX98: [['0', '']],
  CXX11: [['0', '']],
  CXX14: [['0', '-std:c++14']],
  CXX17: [['6', '-std:c++17']],
  CXX20: [
    ['13', '-std:c++20'],
    ['6', '-std:c++latest'],
  ],
  CXX23: [
    ['17', '-clang:-std=c++23'],
    ['13', '-std:c++latest'],
  ],
  CXX26: [['17', '-std:c++latest']],
};

/** The options for the values of the MSVC_ target properties. */
const CHOICES: Readonly<Record<string, Bytes>> = {
  RUNTIME_LIBRARY_MultiThreaded: '-MT',
  RUNTIME_LIBRARY_MultiThreadedDLL: '-MD',
  RUNTIME_LIBRARY_MultiThreadedDebug: '-MTd',
  RUNTIME_LIBRARY_MultiThreadedDebugDLL: '-MDd',
  RUNTIME_CHECKS_PossibleDataLoss: '-RTCc',
  RUNTIME_CHECKS_StackFrameErrorCheck: '-RTCs',
  RUNTIME_CHECKS_UninitializedVariable: '-RTCu',
  RUNTIME_CHECKS_RTCsu: '-RTC1',
  DEBUG_INFORMATION_FORMAT_Embedded: '-Z7',
  DEBUG_INFORMATION_FORMAT_ProgramDatabase: '-Zi',
};

const LIBRARIES = 'kernel32 user32 gdi32 winspool shell32 ole32 oleaut32 uuid comdlg32 advapi32';

/** Adds to the first value of a cache entry, after what a toolchain file has put there. */
function initially(read: Read, flags: Readonly<Record<string, readonly (Bytes | false)[]>>): Variables {
  return Object.fromEntries(
    Object.entries(flags).map(([name, words]) => {
      const variable = `CMAKE_${name}_INIT`;
      return [variable, [read(variable), ...words].filter(Boolean).join(' ')];
    }),
  );
}

/** Where a policy is OLD, what a target property would choose is among the flags of each build type. */
function compileFlags({ language: { name }, policies }: Compiler, read: Read): Variables {
  const [library, checks, format] = (['CMP0091', 'CMP0184', 'CMP0141'] as const).map((id) => policies.isNew(id));
  const released = !library && '/MD';
  const isCxx = name === 'CXX';
  return {
    CMAKE_MSVC_RUNTIME_LIBRARY_DEFAULT: library ? 'MultiThreaded$<$<CONFIG:Debug>:Debug>DLL' : '',
    CMAKE_MSVC_RUNTIME_CHECKS_DEFAULT: checks ? '$<$<CONFIG:Debug>:StackFrameErrorCheck;UninitializedVariable>' : '',
    CMAKE_MSVC_DEBUG_INFORMATION_FORMAT_DEFAULT: format ? '$<$<CONFIG:Debug,RelWithDebInfo>:ProgramDatabase>' : '',
    ...initially(read, {
      [`${name}_FLAGS`]: [
        '/DWIN32 /D_WINDOWS',
        !policies.isNew('CMP0092') && '/W3',
        isCxx && !policies.isNew('CMP0117') && '/GR',
        isCxx && '/EHsc',
      ],
      [`${name}_FLAGS_DEBUG`]: [!library && '/MDd', !format && '/Zi', '/Ob0 /Od', !checks && '/RTC1'],
      [`${name}_FLAGS_MINSIZEREL`]: [released, '/O1 /Ob1 /DNDEBUG'],
      [`${name}_FLAGS_RELEASE`]: [released, '/O2 /Ob2 /DNDEBUG'],
      [`${name}_FLAGS_RELWITHDEBINFO`]: [released, !format && '/Zi', '/O2 /Ob1 /DNDEBUG'],
    }),
  };
}

/** What holds for all languages. `machine` is set if it belongs among the user's flags. */
function systemVariables(compiler: Compiler, read: Read, machine: Bytes | false): Variables {
  const version = Number(read(`CMAKE_${compiler.language.name}_SIMULATE_VERSION`).replace('.', ''));
  const linkerFlags = ['EXE', 'SHARED', 'MODULE'].flatMap((kind) => [
    [`${kind}_LINKER_FLAGS`, [machine]],
    ...['DEBUG', 'RELWITHDEBINFO'].map((type) => [`${kind}_LINKER_FLAGS_${type}`, ['/debug /INCREMENTAL']]),
    ...['RELEASE', 'MINSIZEREL'].map((type) => [`${kind}_LINKER_FLAGS_${type}`, ['/INCREMENTAL:NO']]),
  ]);
  return {
    MSVC: '1',
    MSVC14: '1',
    MSVC_IDE: '0',
    MSVC_VERSION: String(version),
    MSVC_TOOLSET_VERSION: TOOLSETS.find(([first]) => version >= first)?.[1],
    CMAKE_CL_64: read(`CMAKE_${compiler.language.name}_COMPILER_ARCHITECTURE_ID`).includes('64') ? '1' : '0',
    CMAKE_CL_NOLOGO: '/nologo',
    CMAKE_BUILD_TYPE_INIT: 'Debug',
    CMAKE_LIBRARY_PATH_FLAG: '-LIBPATH:',
    CMAKE_LINK_LIBRARY_FLAG: '',
    CMAKE_LINK_DEF_FILE_FLAG: '/DEF:',
    CMAKE_LINK_LIBRARY_USING_WHOLE_ARCHIVE: 'LINKER:/WHOLEARCHIVE:<LIBRARY>',
    CMAKE_LINK_LIBRARY_USING_WHOLE_ARCHIVE_SUPPORTED: 'TRUE',
    CMAKE_LINK_LIBRARY_WHOLE_ARCHIVE_ATTRIBUTES: 'LIBRARY_TYPE=STATIC;DEDUPLICATION=YES;OVERRIDE=DEFAULT',
    CMAKE_LINK_PCH: 'ON',
    CMAKE_PCH_EXTENSION: '.pch',
    CMAKE_PCH_PROLOGUE: '#pragma clang system_header',
    CMAKE_SHARED_LIBRARY_CREATE_C_FLAGS: '',
    CMAKE_SUPPORT_WINDOWS_EXPORT_ALL_SYMBOLS: '1',
    CMAKE_RC_COMPILER_INIT: read('CMAKE_RC_COMPILER_INIT') || 'llvm-rc',
    ...initially(read, {
      ...Object.fromEntries(linkerFlags),
      STATIC_LINKER_FLAGS: [machine],
      RC_FLAGS: ['-DWIN32'],
      RC_FLAGS_DEBUG: ['-D_DEBUG'],
    }),
  };
}

function linkRules(read: Read, machine: Bytes): Variables {
  // A /MANIFEST option of the project's comes later, and so prevails.
  const link = (kind: Bytes, manifest: number): Bytes =>
    `<CMAKE_LINKER> /nologo <OBJECTS> /out:<TARGET> /implib:<TARGET_IMPLIB> /pdb:<TARGET_PDB>${kind} ` +
    `/version:<TARGET_VERSION_MAJOR>.<TARGET_VERSION_MINOR> /MANIFEST:EMBED,ID=${manifest} <MANIFESTS>${machine} ` +
    '<LINK_FLAGS> <LINK_LIBRARIES>';
  return {
    'CMAKE_{L}_LINK_EXECUTABLE': link('', 1),
    'CMAKE_{L}_CREATE_SHARED_LIBRARY': link(' /dll', 2),
    'CMAKE_{L}_CREATE_SHARED_MODULE': link(' /dll', 2),
    'CMAKE_{L}_CREATE_STATIC_LIBRARY': `<CMAKE_AR> /nologo${machine} <LINK_FLAGS> /out:<TARGET> <OBJECTS>`,
    'CMAKE_{L}_CREATE_CONSOLE_EXE': '/subsystem:console',
    'CMAKE_{L}_CREATE_WIN32_EXE': '/subsystem:windows',
    'CMAKE_{L}_LINK_MODE': 'LINKER',
    'CMAKE_{L}_LINK_DEF_FILE_FLAG': '/DEF:',
    'CMAKE_{L}_LINK_LIBRARIES_PROCESSING': 'ORDER=FORWARD;DEDUPLICATION=ALL',
    'CMAKE_{L}_LINK_OPTIONS_WARNING_AS_ERROR': 'LINKER:-WX',
    'CMAKE_{L}_LINKER_MANIFEST_FLAG': '/MANIFESTINPUT:',
    'CMAKE_{L}_LINKER_SUPPORTS_PDB': 'ON',
    'CMAKE_{L}_PLATFORM_LINKER_ID': 'MSVC',
    ...when(read('CMAKE_LINKER').includes('lld-link'), {
      'CMAKE_{L}_COMPILER_LINKER': read('CMAKE_LINKER'),
      'CMAKE_{L}_COMPILER_LINKER_ID': 'LLD',
      'CMAKE_{L}_COMPILER_LINKER_FRONTEND_VARIANT': 'MSVC',
    }),
    'CMAKE_{L}_USING_LINKER_LLD': read('CMAKE_LINKER_LLD'),
  };
}

function variables(compiler: Compiler, read: Read): Variables {
  const { language, policies } = compiler;
  const architecture = read(`CMAKE_${language.name}_COMPILER_ARCHITECTURE_ID`);
  const machine = `machine:${architecture.replace('ARMV7', 'ARM')}`;
  const isInRules = policies.isNew('CMP0197');
  const compile = `<CMAKE_{L}_COMPILER> /nologo${language.name === 'CXX' ? ' -TP' : ''} <DEFINES> <INCLUDES> <FLAGS>`;
  const choices = Object.entries(CHOICES).map(([name, option]) => [`CMAKE_{L}_COMPILE_OPTIONS_MSVC_${name}`, option]);
  const precompiled = '<PCH_HEADER>;/Fp<PCH_FILE>;/FI<PCH_HEADER>';
  return {
    // Only once: a project may change them between enabling two languages.
    ...when(!read('CMAKE_CL_NOLOGO'), systemVariables(compiler, read, !isInRules && `/${machine}`)),
    ...linkRules(read, isInRules ? ` -${machine}` : ''),
    ...Object.fromEntries(choices),
    'MSVC_{L}_ARCHITECTURE_ID': architecture,
    'CMAKE_{L}_COMPILE_OBJECT': `${compile} /Fo<OBJECT> /Fd<TARGET_COMPILE_PDB> -c -- <SOURCE>`,
    'CMAKE_{L}_COMPILE_OPTIONS_TARGET': '--target=',
    'CMAKE_{L}_COMPILE_OPTIONS_VFS_OVERLAY': '-Xclang;-ivfsoverlay;-Xclang',
    'CMAKE_{L}_COMPILE_OPTIONS_WARNING_AS_ERROR': '-WX',
    'CMAKE_DEPFILE_FLAGS_{L}': '-clang:-MD -clang:-MT<DEP_TARGET> -clang:-MF<DEP_FILE>',
    'CMAKE_INCLUDE_SYSTEM_FLAG_{L}': '-imsvc',
    ...when(language.kind === 'compiler', {
      ...compileFlags(compiler, read),
      'CMAKE_{L}_CREATE_PREPROCESSED_SOURCE': `${compile} -E -- <SOURCE> > <PREPROCESSED_SOURCE>`,
      'CMAKE_{L}_CREATE_ASSEMBLY_SOURCE': `${compile} /Fo/dev/null /FA /Fa<ASSEMBLY_SOURCE> -c -- <SOURCE>`,
      'CMAKE_{L}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE': language.name === 'C' ? '-TC' : undefined,
      'CMAKE_{L}_COMPILE_OPTIONS_CREATE_PCH': `/Yc${precompiled}`,
      'CMAKE_{L}_COMPILE_OPTIONS_USE_PCH': `/Yu${precompiled}`,
      'CMAKE_{L}_COMPILE_OPTIONS_IPO': '-flto=thin',
      '_CMAKE_{L}_IPO_SUPPORTED_BY_CMAKE': 'YES',
      '_CMAKE_{L}_IPO_MAY_BE_SUPPORTED_BY_COMPILER': 'YES',
      'CMAKE_{L}_CLANG_TIDY_DRIVER_MODE': 'cl',
      'CMAKE_{L}_INCLUDE_WHAT_YOU_USE_DRIVER_MODE': 'cl',
      'CMAKE_{L}_SHARED_LIBRARY_COMPILE_DEFINITIONS': '_WINDLL',
      'CMAKE_{L}_STANDARD_LIBRARIES_INIT': LIBRARIES.replace(/\w+/g, '$&.lib'),
    }),
  };
}

export const CLANG_CL: Family = {
  id: 'Clang',
  frontend: MSVC_FRONTEND,
  programs: /clang-cl/,
  compiles: ({ name }) => name === 'C' || name === 'CXX' || name === 'ASM',
  identify(answer, language) {
    const macros = parseMacros(answer);
    const simulated = macros.get('_MSC_VER');
    if (!simulated) return undefined;
    return {
      ...identityFacts(language, CLANG_MACROS, macros),
      'CMAKE_{L}_COMPILER_ARCHITECTURE_ID': Object.entries(ARCHITECTURES).find(([macro]) => macros.has(macro))?.[1],
      'CMAKE_{L}_SIMULATE_VERSION': `${simulated.slice(0, 2)}.${simulated.slice(2)}`,
    };
  },
  companions: { AR: 'llvm-ar', RANLIB: 'llvm-ranlib' },
  binutils: { AR: ['llvm-lib'], LINKER: ['lld-link'], LINKER_LLD: ['lld-link'], MT: ['llvm-mt'], NM: ['llvm-nm'] },
  facts: () => ({ 'CMAKE_{L}_COMPILER_FRONTEND_VARIANT': 'MSVC', 'CMAKE_{L}_SIMULATE_ID': 'MSVC' }),
  variables,
  standardOptions(compiler, level) {
    const option = STANDARDS[compiler.language.name + level]?.find(([first]) => since(compiler, first))?.[1];
    return option === undefined ? undefined : [option, option];
  },
};
