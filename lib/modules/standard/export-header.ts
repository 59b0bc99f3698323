// GenerateExportHeader: a header of macros that say which symbols a library shows.

import { type Bytes, lower, toCIdentifier, upper } from '../../base/bytes';
import { requireTarget } from '../../commands/project/target-registry';
import { expectArguments, MANY, type Parsed, parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import type { Target } from '../../model/target';
import { defineFunctions } from './functions';

const OPTIONS = {
  BASE_NAME: 'value',
  PREFIX_NAME: 'value',
  EXPORT_FILE_NAME: 'value',
  EXPORT_MACRO_NAME: 'value',
  NO_EXPORT_MACRO_NAME: 'value',
  DEPRECATED_MACRO_NAME: 'value',
  NO_DEPRECATED_MACRO_NAME: 'value',
  DEFINE_NO_DEPRECATED: 'flag',
  STATIC_DEFINE: 'value',
  CUSTOM_CONTENT_FROM_VARIABLE: 'value',
  INCLUDE_GUARD_NAME: 'value',
} as const;

const LIBRARY_TYPES = ['STATIC_LIBRARY', 'SHARED_LIBRARY', 'MODULE_LIBRARY', 'OBJECT_LIBRARY'];
const DEPRECATED_ATTRIBUTE = '__attribute__ ((__deprecated__))';
const DEPRECATED_DECLSPEC = '__declspec(deprecated)';

function checkLanguage(cx: Context): Bytes {
  return cx.project.languages.includes('CXX') ? 'CXX' : 'C';
}

function usesDeclspec(cx: Context): boolean {
  return cx.isTrue('WIN32') || cx.isTrue('CYGWIN');
}

function checkVisibility(cx: Context): void {
  if (usesDeclspec(cx)) return;
  const language = checkLanguage(cx);
  cx.invoke('check_compiler_flag', language, '-fvisibility=hidden', 'COMPILER_HAS_HIDDEN_VISIBILITY');
  cx.invoke('check_compiler_flag', language, '-fvisibility-inlines-hidden', 'COMPILER_HAS_HIDDEN_INLINE_VISIBILITY');
}

function deprecationMark(cx: Context): Bytes {
  const accepts = (mark: Bytes, result: Bytes): boolean => {
    const source = `${mark} int outdated(void) { return 0; }\nint main(void) { return outdated(); }`;
    cx.invoke('check_source_compiles', checkLanguage(cx), source, result);
    return cx.isTrue(result);
  };
  if (!accepts(DEPRECATED_ATTRIBUTE, 'COMPILER_HAS_DEPRECATED_ATTR')) {
    return accepts(DEPRECATED_DECLSPEC, 'COMPILER_HAS_DEPRECATED') ? DEPRECATED_DECLSPEC : '';
  }
  cx.setCache('COMPILER_HAS_DEPRECATED', '1', 'INTERNAL', 'Whether symbols can be marked as deprecated');
  return cx.isTrue('WIN32') ? DEPRECATED_DECLSPEC : DEPRECATED_ATTRIBUTE;
}

function visibilityMarks(cx: Context, target: Target): [building: Bytes, using: Bytes, hidden: Bytes] {
  if (target.type === 'STATIC_LIBRARY') return ['', '', ''];
  if (usesDeclspec(cx)) return ['__declspec(dllexport)', '__declspec(dllimport)', ''];
  if (!cx.isTrue('COMPILER_HAS_HIDDEN_VISIBILITY')) return ['', '', ''];
  const mark = (visibility: string): Bytes => `__attribute__((visibility("${visibility}")))`;
  return [mark('default'), mark('default'), mark('hidden')];
}

/** The values of the template's variables. */
function headerValues(
  cx: Context,
  target: Target,
  base: Bytes,
  options: Parsed<typeof OPTIONS>,
): Record<string, Bytes> {
  const macro = (given: Bytes | undefined, suffix: string): Bytes =>
    toCIdentifier((options.PREFIX_NAME ?? '') + (given ?? `${upper(base)}_${suffix}`));
  const shown = macro(options.EXPORT_MACRO_NAME, 'EXPORT');
  const [DEFINE_EXPORT, DEFINE_IMPORT, DEFINE_NO_EXPORT] = visibilityMarks(cx, target);
  return {
    DEFINE_EXPORT,
    DEFINE_IMPORT,
    DEFINE_NO_EXPORT,
    DEFINE_DEPRECATED: deprecationMark(cx),
    DEFINE_NO_DEPRECATED: options.DEFINE_NO_DEPRECATED ? '1' : '0',
    EXPORT_MACRO_NAME: shown,
    NO_EXPORT_MACRO_NAME: macro(options.NO_EXPORT_MACRO_NAME, 'NO_EXPORT'),
    DEPRECATED_MACRO_NAME: macro(options.DEPRECATED_MACRO_NAME, 'DEPRECATED'),
    NO_DEPRECATED_MACRO_NAME: macro(options.NO_DEPRECATED_MACRO_NAME, 'NO_DEPRECATED'),
    STATIC_DEFINE: macro(options.STATIC_DEFINE, 'STATIC_DEFINE'),
    INCLUDE_GUARD_NAME: options.INCLUDE_GUARD_NAME ?? `${shown}_H`,
    EXPORT_IMPORT_CONDITION: toCIdentifier(target.properties.get('DEFINE_SYMBOL') || `${target.name}_EXPORTS`),
    CUSTOM_CONTENT: options.CUSTOM_CONTENT_FROM_VARIABLE ? cx.text(options.CUSTOM_CONTENT_FROM_VARIABLE) : '',
  };
}

function generateExportHeader(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'generate_export_header(<target> [<option>...])');
  const target = requireTarget(args[0], cx);
  if (!LIBRARY_TYPES.includes(target.type)) {
    cx.warn(`"${target.name}" is not a library with sources, so it gets no export header.`);
    return;
  }
  const options = parseWithoutStrays(OPTIONS, args, 1);
  checkVisibility(cx);
  const base = options.BASE_NAME ?? args[0];
  const path = cx.binaryPath(options.EXPORT_FILE_NAME ?? `${lower(base)}_export.h`);
  const values = headerValues(cx, target, base, options);
  const template = cx.files.read(`${cx.project.installation.root}/Modules/exportheader.cmake.in`);
  cx.files.replaceIfDifferent(
    path,
    template.replace(/@(\w+)@/g, (_, name: Bytes) => values[name]),
  );
  cx.project.configureOutputs.add(path);
}

function addCompilerExportFlags([result]: readonly Bytes[], cx: Context): void {
  cx.advise('deprecated', 'Set the properties CXX_VISIBILITY_PRESET and VISIBILITY_INLINES_HIDDEN instead.');
  checkVisibility(cx);
  if (!cx.isTrue('COMPILER_HAS_HIDDEN_VISIBILITY')) return;
  const flags = `-fvisibility=hidden${cx.isTrue('COMPILER_HAS_HIDDEN_INLINE_VISIBILITY') ? ' -fvisibility-inlines-hidden' : ''}`;
  if (result) cx.set(result, flags);
  else cx.set('CMAKE_CXX_FLAGS', `${cx.text('CMAKE_CXX_FLAGS')} ${flags}`);
}

export function exportHeader(cx: Context): void {
  // Projects go on to use the commands of the last two.
  for (const module of ['CheckCompilerFlag', 'CheckSourceCompiles', 'CheckCCompilerFlag', 'CheckCXXCompilerFlag']) {
    cx.session.runNativeModule(module, cx);
  }
  defineFunctions(cx, {
    generate_export_header: generateExportHeader,
    add_compiler_export_flags: addCompilerExportFlags,
  });
}
