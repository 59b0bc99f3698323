// The checks for symbols, functions, variables, members and prototypes.

import type { Language } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { withoutErrorFlags } from '../../checks/lower/test-build';
import { INDEX } from '../../checks/run/snippets';
import { checkRunnerOf } from '../../checks/runner';
import { expectArguments, MANY, parseStrictly } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';
import {
  defaultLanguage,
  enabledLanguage,
  includeLines,
  isAnswered,
  lookFor,
  performTest,
  requiredBuild,
  type Sources,
  snippetOfSource,
  testTitle,
  titleUnlessQuiet,
  wholeSource,
} from './common';

function lookForSymbol(cx: Context, language: Language, [symbol, headers, variable]: readonly Bytes[]): void {
  const use = `  return ((int *)(&${symbol}))[${INDEX}];\n`;
  const mayBeMacro = /^\w+$/.test(symbol);
  const body = mayBeMacro ? `#ifdef ${symbol}\n  (void)${INDEX};\n  return 0;\n#else\n${use}#endif\n` : use;
  const sources = snippetOfSource(language, {
    kind: 'symbol',
    head: includeLines(splitList(headers)),
    body,
    subject: symbol,
  });
  // Taking a function's address as data draws a pedantic warning.
  const flags = `CMAKE_${language.name}_FLAGS`;
  const build = { ...requiredBuild(cx, sources), overrides: { [flags]: withoutErrorFlags(cx.text(flags)) } };
  lookFor(cx, symbol, variable, build, `Have symbol ${symbol}`);
}

export function checkSymbolExists(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'check_symbol_exists(<symbol> <headers> <variable>)');
  if (!isAnswered(cx, args[2])) lookForSymbol(cx, defaultLanguage(cx), args);
}

export function checkCxxSymbolExists(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'check_cxx_symbol_exists(<symbol> <headers> <variable>)');
  if (!isAnswered(cx, args[2])) lookForSymbol(cx, enabledLanguage(cx, 'CXX'), args);
}

/** Declares the function with a type of its own, so that only the linker decides. */
function callOf(cx: Context, name: Bytes): Sources {
  const language = defaultLanguage(cx);
  const declaration = `${language.name === 'CXX' ? 'extern "C" ' : ''}char ${name}(void);\n`;
  const body = `  ${name}();\n  return ${INDEX};\n`;
  return snippetOfSource(language, { kind: 'function', head: '', declaration, body, subject: name });
}

export function checkFunctionExists(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'check_function_exists(<function> <variable>)');
  const [name, variable] = args;
  if (!isAnswered(cx, variable))
    lookFor(cx, name, variable, requiredBuild(cx, callOf(cx, name)), `Have function ${name}`);
}

export function checkLibraryExists(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 4, MANY, 'check_library_exists(<library> <function> <folder> <variable>)');
  const [library, name, folder, variable] = args;
  if (isAnswered(cx, variable)) return;
  const folders = [...splitList(folder), ...cx.list('CMAKE_REQUIRED_LINK_DIRECTORIES')].join(';');
  const build = requiredBuild(cx, callOf(cx, name), { INCLUDE_DIRECTORIES: '', LINK_DIRECTORIES: folders });
  const linkLibraries = [library, ...(build.linkLibraries ?? [])];
  lookFor(cx, `${name} in ${library}`, variable, { ...build, linkLibraries }, `Have library ${library}`);
}

export function checkVariableExists(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'check_variable_exists(<name> <variable>)');
  const [name, variable] = args;
  if (isAnswered(cx, variable)) return;
  const text = `extern int ${name};\nint main(void) { return ${name}; }\n`;
  const build = requiredBuild(cx, wholeSource(enabledLanguage(cx, 'C'), text), { INCLUDE_DIRECTORIES: '' });
  lookFor(cx, name, variable, build, `Have variable ${name}`);
}

export function checkStructHasMember(args: readonly Bytes[], cx: Context): void {
  expectArguments(
    args,
    4,
    MANY,
    'check_struct_has_member(<struct> <member> <headers> <variable> [LANGUAGE <language>])',
  );
  const [struct, member, headers, variable] = args;
  const { LANGUAGE = 'C' } = parseStrictly({ LANGUAGE: 'value' }, args, 4);
  if (isAnswered(cx, variable)) return;
  const body = `  (void)sizeof(((${struct} *)0)->${member});\n  return ${INDEX};\n`;
  const sources = snippetOfSource(
    enabledLanguage(cx, LANGUAGE),
    { kind: 'member', head: includeLines(splitList(headers)), body, subject: member },
    struct,
  );
  performTest(cx, { variable, build: requiredBuild(cx, sources), title: testTitle(cx, variable) });
}

export function checkPrototypeDefinition(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 5, MANY, 'check_prototype_definition(<function> <prototype> <return> <headers> <variable>)');
  const [name, prototype, returned, headers, variable] = args;
  if (isAnswered(cx, variable)) return;
  const text =
    `${includeLines(splitList(headers))}\nstatic void declared(void) { (void)&${name}; }\n` +
    `#ifndef ${name}\n${prototype} { return ${returned}; }\n#endif\nint main(void) { declared(); return 0; }\n`;
  const build = requiredBuild(cx, wholeSource(enabledLanguage(cx, 'C'), text));
  const check = { variable, build, title: titleUnlessQuiet(cx, `Checking prototype ${name} for ${variable}`) };
  const help = `Have correct prototype for ${name}`;
  checkRunnerOf(cx).later(cx, check, ({ ok }) => ({ value: ok ? '1' : '0', help, word: ok ? 'True' : 'False' }));
}
