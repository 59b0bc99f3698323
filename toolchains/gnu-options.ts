// The options of GCC and Clang whose whole effect is known. None of them can name a program or an output, and any
// file that one names is read by the preprocessor or the linker, which both say what they read.

import type { Bytes } from '../lib/base/bytes';

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

/** Choose among a compiler's sets of headers and libraries. */
const TARGET = anyOf(String.raw`
  -m(?:32|64|x32|thumb|arm|(?:no-)?thumb-interwork|(?:big|little)-endian|(?:soft|hard)-float|(?:no-)?unaligned-access)
  -m(?:arch|tune|cpu|fpu|float-abi|abi|cmodel)=[\w.+-]+ --target=[\w.-]+
  --(?:sysroot|gcc-toolchain|gcc-install-dir)=/.* -f(?:no-)?(?:pic|PIC|pie|PIE|exceptions|rtti) -(?:no-)?pie -pthreads?
  -stdlib=lib(?:std)?c\+\+ -nostdinc(?:\+\+)?`);

/** Bring in run-time libraries, or change how symbols are resolved. */
const RUNTIME = anyOf(String.raw`
  -static(?:-pie|-libgcc|-libstdc\+\+)? -shared -nostdlib(?:\+\+)? -nostartfiles -nodefaultlibs -fopenmp(?:=lib\w+)?
  -f(?:no-)?sanitize(?:-recover|-trap)?=[a-z,-]+ -fuse-ld=\w+ --?(?:rtlib|unwindlib)=[\w-]+ -fsplit-stack
  -flto(?:=(?:auto|full|thin|\d+))? -fno-lto`);

export const optimizesAtLinkTime = (option: Bytes): boolean => option.startsWith('-flto');

const CODE_SWITCHES = anyOf(String.raw`
  aligned-(?:new|allocation) asm associative-math (?:asynchronous-)?unwind-tables blocks builtin(?:-\w+)? char8_t
  check-new color-diagnostics common concepts coroutines (?:data|function)-sections delete-null-pointer-checks
  diagnostics-(?:color|show-\w+) dollars-in-identifiers elide-constructors fast-math fat-lto-objects
  finite-math-only float-store
  ipa-[a-z-]+ lax-vector-conversions (?:un)?signed-bitfields strength-reduce zero-initialized-in-bss
  freestanding gnu89-inline gnu-keywords ident inline(?:-functions)? jump-tables math-errno merge-all-constants
  ms-extensions omit-frame-pointer openmp-simd operator-names optimize-sibling-calls permissive plt rounding-math
  semantic-interposition short-(?:enums|wchar) (?:un)?signed-(?:char|zeros) sized-deallocation stack-check
  stack-clash-protection stack-protector(?:-all|-strong)? strict-(?:aliasing|overflow|enums) threadsafe-statics
  trapping-math trapv tree-[a-z-]+ unroll-loops unsafe-math-optimizations use-cxa-atexit
  var-tracking(?:-assignments)? visibility-inlines-hidden wrapv`);

const CODE_SETTINGS = anyOf(String.raw`
  abi-version align-\w+ cf-protection comment-block-commands (?:constexpr|template)-[a-z-]+ diagnostics-color error-limit excess-precision
  fp-contract max-errors message-length strict-flex-arrays tls-model trivial-auto-var-init visibility
  zero-call-used-regs`);

const INSTRUCTION_SETS = anyOf(String.raw`
  3dnow adx aes altivec amx-\w+ avx\w* bmi2? crc32 cx16 f16c fma4? fxsr gfni lasx lsx lzcnt mmx movbe pclmul popcnt
  prfchw rdrnd rdseed red-zone omit-leaf-frame-pointer sha s?sse[\w.]* vaes vpclmulqdq vsx xop xsave\w*`);

/** Change how one source is read or translated. */
const CODE = anyOf(String.raw`
  -O(?:[0-3sgz]|fast)? -g(?:[0-3]|gdb[0-3]?|dwarf(?:-\d)?)? -std=[\w+:]+ -ansi -pipe -Qunused-arguments -E -dM
  -f(?:no-)?${CODE_SWITCHES} -f${CODE_SETTINGS}(?:=[\w-]+)? -f(?:file|debug|macro)-prefix-map=.*
  -m(?:no-)?${INSTRUCTION_SETS} -m(?:fpmath|branch-protection)=[\w+-]+ -Wa,--noexecstack`);

const LINKER_WORD = anyOf(String.raw`
  --(?:no-)?(?:as-needed|gc-sections|export-dynamic) --(?:en|dis)able-new-dtags --no-undefined -O[0-2] -z,[a-z-]+(?:=\w+)?
  --(?:hash-style|build-id|sort-common)(?:=\w+)? -Bsymbolic(?:-functions)? -rpath(?:-link)?[,=]/[^,$]*`);

/** As errors, these depend on one place in a source and on nothing around it. */
const LOCAL_ERRORS = anyOf(`
  format format-security implicit implicit-function-declaration implicit-int incompatible-pointer-types int-conversion
  partial-availability pointer-arith return-type unguarded-availability(?:-new)? unknown-warning-option vla`);

/** Absolute, or inside the folder in which the command runs. */
const FOLDER = String.raw`(?:/.*|\.(?:/(?!.*\.\.).*)?)`;

/** The first that fits counts. An option whose value is the next word is joined to it. */
const KINDS = {
  warning: String.raw`-w|-W|-W(?!error|fatal)[a-z][\w+=-]*|-Werror=${LOCAL_ERRORS}|-pedantic`,
  /** Makes errors of warnings, some of which other code in the same source can silence. */
  strictness: String.raw`-W(?:error(?:[=-][\w+=-]+)?|fatal-errors)|-pedantic-errors`,
  macro: '-[DU][A-Za-z_].*',
  code: CODE,
  target: TARGET,
  runtime: RUNTIME,
  includeFolder: `-(?:I|isystem|iquote|idirafter)${FOLDER}`,
  libraryFolder: `-L${FOLDER}`,
  library: String.raw`-l:?[\w.+-]+`,
  linker: `-rdynamic|-s|-Wl(?:,${LINKER_WORD})+`,
  /** A source, an object or a library, or nothing at all. */
  file: '/.*',
  verbose: '-v|-Wl,-v',
} as const;

export type OptionKind = keyof typeof KINDS;

let patterns: (readonly [OptionKind, RegExp])[] | undefined;

export function kindOfOption(word: Bytes): OptionKind | undefined {
  patterns ??= Object.entries(KINDS).map(([kind, source]) => [kind as OptionKind, new RegExp(`^(?:${source})$`)]);
  return patterns.find(([, pattern]) => pattern.test(word))?.[0];
}

/** The options whose value may be the next word, and how the two are joined. */
export const SEPARATE_OPTIONS: ReadonlyMap<Bytes, Bytes> = new Map([
  ...['-D', '-U', '-I', '-L', '-l', '-isystem', '-iquote', '-idirafter'].map((option) => [option, option] as const),
  ['-target', '--target='],
  ['--sysroot', '--sysroot='],
  ['-Xlinker', '-Wl,'],
  ['-z', '-Wl,-z,'],
]);
