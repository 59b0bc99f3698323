// FortranCInterface: how the Fortran compiler spells its symbols, and macros with which C can name them.

import { type Bytes, lower, upper } from '../../base/bytes';
import type { TestBuild } from '../../checks/lower/test-build';
import { checkRunnerOf } from '../../checks/runner';
import { FatalError } from '../../diagnostics/errors';
import { asSetCalls, factsFolder, setAll } from '../../enable/saved-facts';
import { command } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import { enabledLanguage } from '../checks/common';
import { defineFunctions } from './functions';

const NAME = 'FortranCInterface';

/** A compiler may treat a name with an underscore in another way. */
const KINDS = [
  { kind: 'GLOBAL', module: '', routine: 'mysub' },
  { kind: 'GLOBAL_', module: '', routine: 'my_sub' },
  { kind: 'MODULE', module: 'mymodule', routine: 'mysub' },
  { kind: 'MODULE_', module: 'my_module', routine: 'my_sub' },
] as const;

type Kind = (typeof KINDS)[number];

const fixedForm = (...lines: Bytes[]): Bytes => lines.map((line) => `      ${line}\n`).join('');

function sample({ module, routine }: Kind): Bytes {
  const body = [`subroutine ${routine}`, `end subroutine ${routine}`];
  return fixedForm(...(module ? [`module ${module}`, 'contains', ...body, `end module ${module}`] : body));
}

/** The facts about one kind, from the names in the symbol index of an archive. */
function manglingOf({ kind, module, routine }: Kind, symbols: readonly Bytes[]): Record<Bytes, Bytes> {
  const names = module ? `${module}|${routine}` : routine;
  const pattern = new RegExp(`^(.*?)(${names})${module ? `(.*?)(${names})` : '()()'}([_$]*)$`, 'i');
  const symbol = symbols.find((each) => pattern.test(each) && (module !== '' || !/my_?module/i.test(each)));
  const [, prefix, first, middle, second, suffix] = pattern.exec(symbol ?? '') ?? [];
  if (!symbol) return {};
  const isUpper = first === upper(first);
  const parameter = (name: Bytes): Bytes =>
    name && `${lower(name) === module ? 'mod_' : ''}${isUpper ? 'NAME' : 'name'}`;
  const body = [prefix, parameter(first), middle, parameter(second), suffix].filter(Boolean).join('##');
  const facts = {
    SYMBOL: symbol,
    PREFIX: prefix,
    SUFFIX: suffix,
    CASE: isUpper ? 'UPPER' : 'LOWER',
    MACRO: `${module ? '(mod_name,name, mod_NAME,NAME)' : '(name,NAME)'} ${body}`,
    ...(module && { MIDDLE: middle, ORDER: lower(first) === module ? 'MODULE_THEN_SYMBOL' : 'SYMBOL_THEN_MODULE' }),
  };
  return Object.fromEntries(Object.entries(facts).map(([key, value]) => [`${NAME}_${kind}_${key}`, value]));
}

/** Builds a C function along with the Fortran routines, to learn what the system puts before every symbol. */
function definedSymbols(cx: Context): Bytes[] {
  const build: TestBuild = {
    files: { 'mark.c': 'void my_c_mark(void);\nvoid my_c_mark(void) {}\n', 'names.f': KINDS.map(sample).join('') },
    overrides: { CMAKE_TRY_COMPILE_TARGET_TYPE: 'STATIC_LIBRARY' },
    wants: 'binary',
  };
  const { product = '' } = checkRunnerOf(cx).now(cx, { variable: `${NAME}_COMPILED`, build, title: undefined });
  // The index comes first in the archive.
  const words = product.match(/[\w$.]+(?=\0)/g) ?? [];
  const lead = words.find((word) => word.endsWith('my_c_mark'))?.endsWith('_my_c_mark') ? '_' : '';
  return words.flatMap((word) => (word.startsWith(lead) ? word.slice(lead.length) : []));
}

function detect(cx: Context): void {
  const flags = ['C', 'Fortran'].map((language) => cx.text(`CMAKE_${language}_FLAGS`)).join(';');
  const saved = `${factsFolder(cx)}/${NAME}.cmake`;
  if (cx.files.exists(saved)) cx.include(saved);
  if (cx.get(`_${NAME}_FLAGS`) === flags && cx.isTrue(`${NAME}_GLOBAL_FOUND`)) return;
  report(cx, 'STATUS', 'Detecting Fortran/C Interface');
  const symbols = definedSymbols(cx);
  const facts = Object.assign({ [`_${NAME}_FLAGS`]: flags }, ...KINDS.map((kind) => manglingOf(kind, symbols)));
  const found = ['GLOBAL', 'MODULE'].filter(
    (kind) => facts[`${NAME}_${kind}_MACRO`] && facts[`${NAME}_${kind}__MACRO`],
  );
  for (const kind of ['GLOBAL', 'MODULE']) facts[`${NAME}_${kind}_FOUND`] = found.includes(kind) ? '1' : '';
  setAll(cx, facts);
  cx.files.replace(saved, asSetCalls(facts));
  const result = found.length > 0 ? `Found ${found.join(' and ')} mangling` : 'Failed to recognize symbols';
  report(cx, 'STATUS', `Detecting Fortran/C Interface - ${result}`);
}

const HEADER = {
  MACRO_NAMESPACE: 'value <prefix>: Starts the names of the macros.',
  SYMBOL_NAMESPACE: 'value <prefix>: Starts the names that SYMBOLS defines.',
  SYMBOLS: 'list <symbol>: Routines to define a name for. One in a module is <module>:<routine>.',
} as const;

const header = command<Context>(
  '<file>',
  "Writes a C header with macros that spell Fortran's symbols.",
  HEADER,
  (args, cx) => {
    const { MACRO_NAMESPACE: start = `${NAME}_`, SYMBOL_NAMESPACE = '', SYMBOLS = [] } = parseStrictly(HEADER, args, 1);
    const macroOf = (kind: Bytes): Bytes => cx.text(`${NAME}_${kind}_MACRO`);
    const macros = KINDS.flatMap(({ kind }) => (macroOf(kind) ? `#define ${start}${kind}${macroOf(kind)}\n` : []));
    const names = SYMBOLS.flatMap((symbol) => {
      const parts = symbol.split(':');
      const kind = (parts.length > 1 ? 'MODULE' : 'GLOBAL') + (parts[parts.length - 1].includes('_') ? '_' : '');
      const words = parts.join(',');
      if (macroOf(kind))
        return `#define ${SYMBOL_NAMESPACE}${parts.join('_')} ${start}${kind}(${lower(words)}, ${upper(words)})\n`;
      cx.warn(`It is not known how the Fortran compiler spells "${symbol}".`);
      return [];
    });
    const guard = `${start}HEADER_INCLUDED`;
    const sections = [`#ifndef ${guard}\n#define ${guard}\n`, macros.join(''), names.join(''), '#endif\n'];
    cx.files.replaceIfDifferent(cx.binaryPath(args[0]), sections.filter(Boolean).join('\n'));
  },
);

const VERIFY = { CXX: 'flag: Tries C++ too.', QUIET: 'flag: A failure is no error.' } as const;

function mixedProgram(cx: Context, withCxx: boolean): TestBuild['files'] {
  const call = `#define SYMBOL${cx.get(`${NAME}_GLOBAL_MACRO`) ?? '(name,NAME) name'}\nvoid SYMBOL(greet, GREET)(void);\n`;
  const cxx = '#include <string>\nextern "C" int from_cxx() { return static_cast<int>(std::string(40, 0).size()); }\n';
  const result = withCxx ? 'from_cxx() != 40' : '0';
  return {
    'greet.f': fixedForm('subroutine greet', "print *, 'Hello'", 'end'),
    'main.c': `${call}int from_cxx(void);\nint main(void) { SYMBOL(greet, GREET)(); return ${result}; }\n`,
    ...(withCxx && { 'part.cxx': cxx }),
  };
}

const verify = command<Context>('', 'Checks that Fortran and C can be linked into one program.', VERIFY, (args, cx) => {
  const { CXX, QUIET } = parseStrictly(VERIFY, args);
  const { name } = enabledLanguage(cx, CXX ? 'CXX' : 'C');
  const [variable, title] = [`${NAME}_VERIFIED_${name}`, `Verifying Fortran/${name} Compiler Compatibility`];
  let output = '';
  if (cx.get(variable) === undefined) {
    const build: TestBuild = {
      files: mixedProgram(cx, CXX),
      properties: { LINKER_LANGUAGE: name },
      overrides: { CMAKE_TRY_COMPILE_CONFIGURATION: 'Release', CMAKE_TRY_COMPILE_TARGET_TYPE: 'EXECUTABLE' },
    };
    const result = checkRunnerOf(cx).now(cx, { variable, build, title });
    report(cx, 'STATUS', `${title} - ${result.ok ? 'Success' : 'Failed'}`);
    cx.setCache(variable, result.ok ? '1' : '0', 'INTERNAL', `Fortran/${name} compatibility`);
    output = result.output;
  }
  if (cx.isTrue(variable) || QUIET) return;
  // The user is about to change a compiler or its flags, and the next run must try them.
  cx.cache.remove(variable);
  const [fortran, other] = ['Fortran', name].map((language) => cx.text(`CMAKE_${language}_COMPILER`));
  throw new FatalError(`What "${fortran}" and "${other}" compile cannot be linked into one program.\n${output}`);
});

export function fortranCInterface(cx: Context): void {
  for (const language of ['C', 'Fortran']) enabledLanguage(cx, language);
  defineFunctions(cx, { fortrancinterface_header: header, fortrancinterface_verify: verify });
  detect(cx);
}
