// WriteCompilerDetectionHeader: a header of macros that say which language features the compiler has.

import { featuresOf, languageNamed } from '../../../toolchains/languages';
import { type Bytes, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { parseStrictly } from '../../language/keywords';
import { unique } from '../../language/values/lists';
import type { Context } from '../../model/context';

const OPTIONS = {
  FILE: 'value',
  PREFIX: 'value',
  OUTPUT_FILES_VAR: 'value',
  OUTPUT_DIR: 'value',
  COMPILERS: 'list',
  FEATURES: 'list',
  BARE_FEATURES: 'list',
  VERSION: 'value',
  PROLOG: 'value',
  EPILOG: 'value',
  ALLOW_UNKNOWN_COMPILERS: 'flag',
  ALLOW_UNKNOWN_COMPILER_VERSIONS: 'flag',
} as const;

const LANGUAGES = {
  C: { present: '!defined(__cplusplus)', version: '__STDC_VERSION__' },
  CXX: { present: 'defined(__cplusplus)', version: '__cplusplus' },
};

/** How the preprocessor recognises a compiler, and the macros of its version. */
const COMPILERS: Readonly<Record<string, readonly [test: string, ...version: string[]]>> = {
  Clang: ['defined(__clang__)', '__clang_major__', '__clang_minor__', '__clang_patchlevel__'],
  GNU: ['defined(__GNUC__) && !defined(__clang__)', '__GNUC__', '__GNUC_MINOR__', '__GNUC_PATCHLEVEL__'],
};

/** It may stand in a class, where no name can be declared twice. */
const ASSERTION = 'typedef char @_ASSERTION_AT(__LINE__)[(X) ? 1 : -1] __attribute__((__unused__))';

/** For a feature: each macro, with its text where the feature is there and where it is not. `@` is the prefix. */
const MACROS: Readonly<Record<string, readonly (readonly [name: string, present: string, absent: string])[]>> = {
  c_restrict: [['RESTRICT', 'restrict', '']],
  cxx_alignas: [['ALIGNAS(X)', 'alignas(X)', '__attribute__((__aligned__(X)))']],
  cxx_alignof: [['ALIGNOF(X)', 'alignof(X)', '__alignof__(X)']],
  cxx_attribute_deprecated: [
    ['DEPRECATED', '[[deprecated]]', '__attribute__((__deprecated__))'],
    ['DEPRECATED_MSG(MSG)', '[[deprecated(MSG)]]', '__attribute__((__deprecated__(MSG)))'],
  ],
  cxx_constexpr: [['CONSTEXPR', 'constexpr', '']],
  cxx_deleted_functions: [['DELETED_FUNCTION', '= delete', '']],
  cxx_extern_templates: [['EXTERN_TEMPLATE', 'extern', '']],
  cxx_final: [['FINAL', 'final', '']],
  cxx_noexcept: [
    ['NOEXCEPT', 'noexcept', ''],
    ['NOEXCEPT_EXPR(X)', 'noexcept(X)', ''],
  ],
  cxx_nullptr: [['NULLPTR', 'nullptr', '__null']],
  cxx_override: [['OVERRIDE', 'override', '']],
  cxx_static_assert: [
    ['STATIC_ASSERT(X)', 'static_assert(X, #X)', ASSERTION],
    ['STATIC_ASSERT_MSG(X, MSG)', 'static_assert(X, MSG)', ASSERTION],
    ['ASSERTION_AT(LINE)', '', '@_ASSERTION_NAME(LINE)'],
    ['ASSERTION_NAME(LINE)', '', '@_assertion_##LINE'],
  ],
  cxx_thread_local: [['THREAD_LOCAL', 'thread_local', '__thread']],
};

function choose(test: Bytes, yes: readonly Bytes[], no: readonly Bytes[]): Bytes[] {
  const defines = (texts: readonly Bytes[]): Bytes[] => texts.map((text) => `#  define ${text}`);
  return [`#if ${test}`, ...defines(yes), '#else', ...defines(no), '#endif', ''];
}

/** Every GCC and Clang in use has all the features of the standard that it claims. */
function featureTest(feature: Bytes): Bytes {
  for (const [language, { present, version }] of Object.entries(LANGUAGES)) {
    const standards = languageNamed(language)?.standards ?? [];
    const level = standards.findIndex((standard) => featuresOf(language, standard).includes(feature));
    if (level === 0) return present;
    if (level > 0) return `${present} && defined(${version}) && ${version} >= ${standards[level].published}L`;
  }
  throw new UserError(`Unknown feature "${feature}".`);
}

/** A compiler that fails the test `isListed` counts as lacking the feature. */
function featureCode(prefix: Bytes, feature: Bytes, bare: boolean, isListed: Bytes): Bytes[] {
  const flag = `${prefix}_COMPILER_${upper(feature)}`;
  const macros = MACROS[feature] ?? [];
  const [, keyword, substitute] = macros[0] ?? [];
  if (bare && !/^[a-z]+$/.test(keyword ?? '')) throw new UserError(`"${feature}" cannot be among the BARE_FEATURES.`);
  const choice = choose(
    `(${isListed}) && ${featureTest(feature)}`,
    [`${flag} 1`, ...macros.map(([name, present]) => `${prefix}_${name} ${present}`)],
    [
      `${flag} 0`,
      ...macros.map(([name, , absent]) => `${prefix}_${name} ${absent.replace('@', () => prefix)}`),
      ...(bare ? [`${keyword} ${substitute}`] : []),
    ],
  );
  // Each language sees only its own features.
  return [`#if ${LANGUAGES[feature.startsWith('cxx_') ? 'CXX' : 'C'].present}`, ...choice, '#endif', ''];
}

function compilerCode(prefix: Bytes, id: Bytes): Bytes[] {
  const [test, ...version] = Object.hasOwn(COMPILERS, id) ? COMPILERS[id] : ['0'];
  const numbers = version.map(
    (macro, index) => `${prefix}_COMPILER_VERSION_${['MAJOR', 'MINOR', 'PATCH'][index]} ${macro}`,
  );
  return choose(test, [`${prefix}_COMPILER_IS_${id} 1`, ...numbers], [`${prefix}_COMPILER_IS_${id} 0`]);
}

function writeHeader(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(OPTIONS, args);
  const { FILE, PREFIX, FEATURES = [], BARE_FEATURES = [], PROLOG = '', EPILOG = '' } = options;
  const features = unique([...FEATURES, ...BARE_FEATURES]).filter((feature) => !/^c(xx)?_std_/.test(feature));
  if (!FILE || !PREFIX || !options.COMPILERS?.length || FEATURES.length + BARE_FEATURES.length === 0) {
    throw new UserError('FILE, PREFIX, COMPILERS and FEATURES are all needed.');
  }
  const guard = `${PREFIX}_COMPILER_DETECTION_H`;
  const isListed = options.COMPILERS.map((id) => `${PREFIX}_COMPILER_IS_${id}`).join(' || ');
  const unknown = [
    `#if !(${isListed})`,
    '#  error This header knows only GCC and Clang, and only those among its COMPILERS',
    '#endif',
    '',
  ];
  const lines = [
    '/* Which language features the compiler has. Written by write_compiler_detection_header(). */\n',
    `#ifndef ${guard}\n#define ${guard}\n${PROLOG}`,
    ...unique([...Object.keys(COMPILERS), ...options.COMPILERS]).flatMap((id) => compilerCode(PREFIX, id)),
    ...(options.ALLOW_UNKNOWN_COMPILERS ? [] : unknown),
    // As in CMake, only FEATURES are detected, so the keyword of one that is only bare is always replaced.
    ...features.flatMap((feature) =>
      featureCode(PREFIX, feature, BARE_FEATURES.includes(feature), FEATURES.includes(feature) ? isListed : '0'),
    ),
    `${EPILOG}\n#endif\n`,
  ];
  cx.files.replaceIfDifferent(cx.binaryPath(FILE), lines.join('\n'));
  cx.project.configureOutputs.add(cx.binaryPath(FILE));
  // One header holds it all.
  if (options.OUTPUT_FILES_VAR) cx.set(options.OUTPUT_FILES_VAR, '');
}

export function compilerDetectionHeader(cx: Context): void {
  if (cx.policy('CMP0120')) throw new UserError('Policy CMP0120 removes the module WriteCompilerDetectionHeader.');
  cx.warnIfUnset('CMP0120', 'the module WriteCompilerDetectionHeader is still available.');
  cx.runtime.define('write_compiler_detection_header', writeHeader);
}
