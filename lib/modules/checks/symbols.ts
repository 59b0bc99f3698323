// The checks for symbols, functions, variables, members and prototypes.

import type { Language } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { withoutErrorFlags } from '../../checks/lower/test-build';
import { INDEX } from '../../checks/run/snippets';
import { checkRunnerOf } from '../../checks/runner';
import { command } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';
import {
  defaultLanguage,
  enabledLanguage,
  IN_LANGUAGE,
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

export const checkSymbolExists = command<Context>(
  '<symbol> <headers> <new entry> [...]',
  'Checks whether headers have a macro, or a function or variable that links.',
  (args, cx) => {
    if (!isAnswered(cx, args[2])) lookForSymbol(cx, defaultLanguage(cx), args);
  },
);

export const checkCxxSymbolExists = command<Context>(
  '<symbol> <headers> <new entry> [...]',
  'Checks for a symbol in C++.',
  (args, cx) => {
    if (!isAnswered(cx, args[2])) lookForSymbol(cx, enabledLanguage(cx, 'CXX'), args);
  },
);

/** Declares the function with a type of its own, so that only the linker decides. */
function callOf(cx: Context, name: Bytes): Sources {
  const language = defaultLanguage(cx);
  const declaration = `${language.name === 'CXX' ? 'extern "C" ' : ''}char ${name}(void);\n`;
  const body = `  ${name}();\n  return ${INDEX};\n`;
  return snippetOfSource(language, { kind: 'function', head: '', declaration, body, subject: name });
}

export const checkFunctionExists = command<Context>(
  '<name> <new entry> [...]',
  'Checks whether a C function links, without a header.',
  (args, cx) => {
    const [name, variable] = args;
    if (!isAnswered(cx, variable))
      lookFor(cx, name, variable, requiredBuild(cx, callOf(cx, name)), `Have function ${name}`);
  },
);

export const checkFortranFunctionExists = command<Context>(
  '<name> <new entry> [...]',
  'Checks whether a Fortran routine links.',
  (args, cx) => {
    const [name, variable] = args;
    if (isAnswered(cx, variable)) return;
    const program = ['program caller', `external ${name}`, `call ${name}()`, 'end'].map((line) => `      ${line}\n`);
    const sources = wholeSource(enabledLanguage(cx, 'Fortran'), program.join(''), 'f');
    const build = requiredBuild(cx, sources, { COMPILE_DEFINITIONS: '', INCLUDE_DIRECTORIES: '' });
    lookFor(cx, `Fortran ${name}`, variable, { ...build, definitions: [] }, `Have Fortran function ${name}`);
  },
);

export const checkLibraryExists = command<Context>(
  '<library> <name> <folder> <new entry> [...]',
  'Checks whether a library has a C function.',
  (args, cx) => {
    const [library, name, folder, variable] = args;
    if (isAnswered(cx, variable)) return;
    const folders = [...splitList(folder), ...cx.list('CMAKE_REQUIRED_LINK_DIRECTORIES')].join(';');
    const build = requiredBuild(cx, callOf(cx, name), { INCLUDE_DIRECTORIES: '', LINK_DIRECTORIES: folders });
    const linkLibraries = [library, ...(build.linkLibraries ?? [])];
    lookFor(cx, `${name} in ${library}`, variable, { ...build, linkLibraries }, `Have library ${library}`);
  },
);

export const checkVariableExists = command<Context>(
  '<name> <new entry> [...]',
  'Checks whether a C variable links.',
  (args, cx) => {
    const [name, variable] = args;
    if (isAnswered(cx, variable)) return;
    const text = `extern int ${name};\nint main(void) { return ${name}; }\n`;
    const build = requiredBuild(cx, wholeSource(enabledLanguage(cx, 'C'), text), { INCLUDE_DIRECTORIES: '' });
    lookFor(cx, name, variable, build, `Have variable ${name}`);
  },
);

export const checkStructHasMember = command<Context>(
  '<struct> <member> <headers> <new entry>',
  'Checks whether a type has a member.',
  IN_LANGUAGE,
  (args, cx) => {
    const [struct, member, headers, variable] = args;
    const { LANGUAGE = 'C' } = parseStrictly(IN_LANGUAGE, args, 4);
    if (isAnswered(cx, variable)) return;
    const body = `  (void)sizeof(((${struct} *)0)->${member});\n  return ${INDEX};\n`;
    const sources = snippetOfSource(
      enabledLanguage(cx, LANGUAGE),
      { kind: 'member', head: includeLines(splitList(headers)), body, subject: member },
      struct,
    );
    performTest(cx, { variable, build: requiredBuild(cx, sources), title: testTitle(cx, variable) });
  },
);

export const checkPrototypeDefinition = command<Context>(
  '<name> <prototype> <return value> <headers> <new entry> [...]',
  'Checks whether headers declare a function in this way.',
  (args, cx) => {
    const [name, prototype, returned, headers, variable] = args;
    if (isAnswered(cx, variable)) return;
    const text =
      `${includeLines(splitList(headers))}\nstatic void declared(void) { (void)&${name}; }\n` +
      `#ifndef ${name}\n${prototype} { return ${returned}; }\n#endif\nint main(void) { declared(); return 0; }\n`;
    const build = requiredBuild(cx, wholeSource(enabledLanguage(cx, 'C'), text));
    const check = { variable, build, title: titleUnlessQuiet(cx, `Checking prototype ${name} for ${variable}`) };
    const help = `Have correct prototype for ${name}`;
    checkRunnerOf(cx).later(cx, check, ({ ok }) => ({ value: ok ? '1' : '0', help, word: ok ? 'True' : 'False' }));
  },
);
