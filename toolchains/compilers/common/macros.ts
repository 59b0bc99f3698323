// What a compiler's predefined macros say about it and about its target.

import type { Bytes } from '../../../lib/base/bytes';
import type { Language } from '../../languages';
import type { Variables } from '../../variables';

type Macros = ReadonlyMap<Bytes, Bytes>;

/** Reads what `-dM -E` prints. */
export function parseMacros(output: Bytes): Macros {
  return new Map(Array.from(output.matchAll(/^#define (\w+) (.*)$/gm), (match) => [match[1], match[2]]));
}

/** In each table, the first macro that is defined decides. */
type ByMacro = Readonly<Record<string, Bytes>>;

export const CLANG_MACROS = ['__clang_major__', '__clang_minor__', '__clang_patchlevel__'];

const PLATFORM_IDS: ByMacro = {
  __linux__: 'Linux',
  __MINGW32__: 'MinGW',
  _WIN32: 'Windows',
  __APPLE__: 'Darwin',
  __FreeBSD__: 'FreeBSD',
  __NetBSD__: 'NetBSD',
};

const ARCHITECTURES: ByMacro = {
  __x86_64__: 'x86_64',
  __i386__: 'i686',
  __arm64__: 'arm64',
  __aarch64__: 'aarch64',
  __wasm32__: 'wasm32',
  __wasm64__: 'wasm64',
  __s390x__: 's390x',
  __loongarch64: 'loongarch64',
};

/** Compilers that define the macros of GCC or Clang without being either. */
const LOOKALIKES: ByMacro = {
  __INTEL_LLVM_COMPILER: "Intel's oneAPI compiler",
  __INTEL_COMPILER: "Intel's classic compiler",
  __NVCOMPILER: "NVIDIA's HPC compiler",
  __ARMCC_VERSION: "Arm's compiler",
  __apple_build_version__: "Apple's Clang",
  __ibmxl__: "IBM's XL compiler",
  __open_xl__: "IBM's Open XL compiler",
  __ti__: "TI's compiler",
};

function lookUp(table: ByMacro, macros: Macros): Bytes {
  return Object.entries(table).find(([macro]) => macros.has(macro))?.[1] ?? '';
}

export function lookalikeOf(macros: Macros): Bytes {
  return lookUp(LOOKALIKES, macros);
}

const isBigEndian = (macros: Macros): boolean => macros.get('__BYTE_ORDER__') === '__ORDER_BIG_ENDIAN__';

function architectureOf(macros: Macros): Bytes {
  const bits = macros.get('__SIZEOF_POINTER__') === '8' ? '64' : '';
  if (macros.has('__arm__')) return macros.has('__linux__') ? `armv${macros.get('__ARM_ARCH')}` : '';
  if (macros.has('__riscv')) return `riscv${bits || '32'}`;
  if (macros.has('__powerpc__')) return `ppc${bits}${isBigEndian(macros) ? '' : 'le'}`;
  if (macros.has('__mips__')) return `mips${bits}${isBigEndian(macros) ? '' : 'el'}`;
  return lookUp(ARCHITECTURES, macros);
}

/** Undefined if the first of `versionMacros` is not defined. */
export function identityFacts(
  language: Language,
  versionMacros: readonly Bytes[],
  macros: Macros,
): Variables | undefined {
  if (!macros.has(versionMacros[0])) return undefined;
  const stamp = Number.parseInt(macros.get('__cplusplus') ?? macros.get('__STDC_VERSION__') ?? '0', 10);
  return {
    'CMAKE_{L}_COMPILER_VERSION': versionMacros.map((macro) => macros.get(macro) ?? '0').join('.'),
    'CMAKE_{L}_COMPILER_FRONTEND_VARIANT': 'GNU',
    'CMAKE_{L}_COMPILER_ARCHITECTURE_ID': architectureOf(macros),
    'CMAKE_{L}_PLATFORM_ID': lookUp(PLATFORM_IDS, macros),
    'CMAKE_{L}_STANDARD_COMPUTED_DEFAULT': language.standards?.find((each) => stamp <= each.published)?.level,
    'CMAKE_{L}_EXTENSIONS_COMPUTED_DEFAULT': macros.has('__STRICT_ANSI__') ? 'OFF' : 'ON',
  };
}

export function abiFacts(macros: Macros): Variables {
  const pointerSize = macros.get('__SIZEOF_POINTER__');
  const elf = macros.has('__x86_64__') && pointerSize === '4' ? 'ELF X32' : 'ELF';
  const abi = macros.has('__ELF__') ? elf : '';
  return {
    'CMAKE_{L}_SIZEOF_DATA_PTR': pointerSize,
    'CMAKE_{L}_BYTE_ORDER': isBigEndian(macros) ? 'BIG_ENDIAN' : 'LITTLE_ENDIAN',
    'CMAKE_{L}_COMPILER_ABI': abi,
    CMAKE_SIZEOF_VOID_P: pointerSize,
    CMAKE_INTERNAL_PLATFORM_ABI: abi || undefined,
  };
}
