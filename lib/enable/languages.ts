// Enables languages: detects their compilers side by side, or reads what an earlier run detected.

import { type Family, familyNamed } from '../../toolchains/compilers';
import { abiFacts, familyOf, identityFacts, lookalikeOf, type Macros, parseMacros } from '../../toolchains/identity';
import { LANGUAGES, type Language, languageNamed } from '../../toolchains/languages';
import type { Variables } from '../../toolchains/variables';
import { type Bytes, trim } from '../base/bytes';
import { quoteForShell } from '../base/shell';
import { lowerToProbe } from '../checks/lower';
import { baseline } from '../checks/lower/baseline';
import { withoutErrorFlags } from '../checks/lower/test-build';
import { probesOf } from '../checks/probes';
import type { ProbeResult } from '../checks/run/probe';
import { EMPTY_PROGRAM } from '../checks/run/probe';
import type { Ticket } from '../checks/run/queue';
import { checkRunnerOf } from '../checks/runner';
import { FatalError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { unique } from '../language/values/lists';
import { truth } from '../language/values/truth';
import type { Context } from '../model/context';
import { report } from '../model/messages';
import { searchCompilerSysroot, sysrootFacts } from './compiler-sysroot';
import { assemblerId, identityProbe, implicitFacts, likelyFirstProbe } from './detection';
import { includeIfPresent } from './injection';
import { initialFlags, loadLinkerRules, loadRules } from './language-rules';
import { locateCompiler, locateResourceCompiler, locateTools } from './locate';
import { asSetCalls, compilerFile, setAll } from './saved-facts';
import { loadSystem, platformOf } from './system';

interface Detection {
  readonly language: Language;
  readonly macros: Macros;
  readonly facts: Variables;
}

function languageOrError(name: Bytes): Language {
  const language = languageNamed(name);
  if (language) return language;
  const known = LANGUAGES.map((each) => each.name);
  throw new FatalError(
    `tsmake cannot build the language "${name}". It knows ${known.join(', ')}.${didYouMean(name, known)}`,
  );
}

/** The compiler with the flags that it will be given, and then without them in case they are at fault. */
function identifyingCommands(cx: Context, language: Language): Bytes[] {
  const prefix = `CMAKE_${language.name}`;
  includeIfPresent(cx, `Platform/${cx.text('CMAKE_SYSTEM_NAME')}-Determine-${language.name}`);
  const compiler = locateCompiler(cx, language);
  const bare = `${quoteForShell(compiler.path)} ${compiler.arguments}`;
  if (language.kind === 'assembler') return [bare];
  const flags = cx.get(`${prefix}_FLAGS`) ?? initialFlags(cx, `${prefix}_FLAGS`, language.flagsEnv);
  const target = cx.text(`${prefix}_COMPILER_TARGET`);
  const targeted = target ? [`${bare} ${quoteForShell(`--target=${target}`)} ${flags}`] : [];
  return [...targeted, `${bare} ${flags}`, bare];
}

/** Starts the first command at once. The function that it returns waits for the answer. */
function startIdentifying(cx: Context, language: Language, commands: readonly Bytes[]): () => Detection {
  const queue = probesOf(cx);
  const [first, ...fallbacks] = commands.map((command) => identityProbe(language, command));
  const ticket = queue.submit(first);
  return () => {
    let result = queue.wait(ticket);
    for (const probe of fallbacks) if (!result.ok) result = queue.wait(queue.submit(probe));
    return identify(cx, language, result.output);
  };
}

/** Runs after every identification has started, so that it delays none. */
function guessFirstBuild(cx: Context, language: Language, [command]: readonly Bytes[]): void {
  const queue = probesOf(cx);
  const compiler = trim(command);
  const isPlain = language.kind === 'compiler' && !compiler.includes(' ') && !cx.isOn('CMAKE_CROSSCOMPILING');
  if (isPlain && queue.isBusy && queue.options.ahead) queue.submit(likelyFirstProbe(language, compiler), true);
}

/** What is saved of every compiler, identified or not. */
function commonFacts(cx: Context, language: Language): Variables {
  return {
    'CMAKE_{L}_COMPILER': cx.text(`CMAKE_${language.name}_COMPILER`),
    'CMAKE_{L}_COMPILER_ARG1': cx.text(`CMAKE_${language.name}_COMPILER_ARG1`),
    'CMAKE_{L}_COMPILER_ENV_VAR': language.compilerEnv,
    'CMAKE_{L}_COMPILER_LOADED': '1',
    ...language.facts,
  };
}

function findResourceCompiler(cx: Context, language: Language, isRequired: boolean): Detection {
  locateResourceCompiler(cx, language, isRequired);
  const facts = commonFacts(cx, language);
  setAll(cx, facts, language.name);
  return { language, macros: new Map(), facts };
}

function objectToForeignCompiler(cx: Context, { name }: Language, macros: Macros): void {
  const subject = `The ${name} compiler "${cx.text(`CMAKE_${name}_COMPILER`)}"`;
  if (macros.has('_MSC_VER')) {
    throw new FatalError(`${subject} targets Microsoft's ABI. tsmake builds for Windows only through MinGW.`);
  }
  const lookalike = lookalikeOf(macros);
  if (lookalike) cx.warn(`${subject} is ${lookalike}, which tsmake takes for ${familyOf(macros)?.id}.`);
}

function identify(cx: Context, language: Language, output: Bytes): Detection {
  const prefix = `CMAKE_${language.name}`;
  const macros = parseMacros(output);
  objectToForeignCompiler(cx, language, macros);
  const detected = familyOf(macros);
  const identity = detected ? identityFacts(language, detected, macros) : {};
  const detectedId = language.kind === 'assembler' ? assemblerId(output) : (detected?.id ?? '');
  // A toolchain file may insist on an identity.
  const isForced = cx.isTrue(`${prefix}_COMPILER_ID_RUN`) && cx.isTrue(`${prefix}_COMPILER_ID`);
  const id = isForced ? cx.text(`${prefix}_COMPILER_ID`) : detectedId;
  const version = (isForced && cx.get(`${prefix}_COMPILER_VERSION`)) || (identity['CMAKE_{L}_COMPILER_VERSION'] ?? '');
  const family: Family | undefined = familyNamed(id);
  if (!isForced)
    report(
      cx,
      'STATUS',
      `The ${language.name} compiler identification is ${id || 'unknown'}${version && ` ${version}`}`,
    );
  if (language.kind === 'assembler') report(cx, 'STATUS', `Found assembler: ${cx.text(`${prefix}_COMPILER`)}`);
  const facts = {
    ...commonFacts(cx, language),
    'CMAKE_{L}_SIMULATE_ID': '',
    ...identity,
    'CMAKE_{L}_COMPILER_ID': id,
    'CMAKE_{L}_COMPILER_VERSION': version,
    'CMAKE_{L}_COMPILER_ID_RUN': '1',
    ...family?.facts(language),
    ...locateTools(cx, language, family, version),
  };
  setAll(cx, facts, language.name);
  cx.setCache('CMAKE_EXECUTABLE_FORMAT', platformOf(cx).executableFormat, 'INTERNAL', 'Executable file format');
  return { language, macros, facts };
}

const BARE_METAL_ADVICE =
  '\nIf programs cannot link without start-up code, set CMAKE_TRY_COMPILE_TARGET_TYPE to STATIC_LIBRARY in the toolchain file.';

function firstBuildFacts(cx: Context, { language, macros }: Detection, result: ProbeResult): Variables {
  const { name } = language;
  const compiler = cx.text(`CMAKE_${name}_COMPILER`);
  const say = (text: Bytes): void => report(cx, 'STATUS', text);
  say(`Detecting ${name} compiler ABI info`);
  say(`Detecting ${name} compiler ABI info - ${result.ok ? 'done' : 'failed'}`);
  const isVouchedFor = cx.isTrue(`CMAKE_${name}_COMPILER_WORKS`);
  say(`Check for working ${name} compiler: ${compiler} - ${result.ok || isVouchedFor ? 'skipped' : 'broken'}`);
  if (!result.ok && !isVouchedFor) {
    const lines = result.output.split('\n');
    const complaints = lines.filter((line) => /error|undefined|cannot|not found/i.test(line) && line.length < 400);
    const isBareMetal =
      cx.text('CMAKE_SYSTEM_NAME').startsWith('Generic') && !cx.isTrue('CMAKE_TRY_COMPILE_TARGET_TYPE');
    throw new FatalError(
      `The ${name} compiler "${compiler}" cannot build a simple program. It said:\n  ${(complaints.length > 0 ? complaints : lines).join('\n  ')}` +
        (isBareMetal ? BARE_METAL_ADVICE : ''),
    );
  }
  if (!cx.isTrue(`CMAKE_${name}_COMPILER_ID`)) {
    cx.warn(`The ${name} compiler "${compiler}" is neither GCC nor Clang, so tsmake knows none of its flags.`);
  }
  say(`Detecting ${name} compile features`);
  say(`Detecting ${name} compile features - done`);
  const fromEnvironment = (what: Bytes): Bytes[] =>
    (cx.host.env.get(`CMAKE_${name}_IMPLICIT_LINK_${what}_EXCLUDE`) ?? '').split(';');
  const learnt = {
    ...abiFacts(macros),
    ...sysrootFacts(cx, language, result.output),
    ...implicitFacts({
      output: result.output,
      architecturePattern: cx.text('CMAKE_LIBRARY_ARCHITECTURE_REGEX'),
      isElf: macros.has('__ELF__'),
      excludedLinkFolders: fromEnvironment('DIRECTORIES'),
      excludedLibraries: fromEnvironment('LIBRARIES'),
    }),
  };
  return { 'CMAKE_{L}_ABI_COMPILED': truth(result.ok), ...(result.ok ? learnt : {}) };
}

/** Starts building a small program, unless the language needs none. */
function startFirstBuild(cx: Context, language: Language): Ticket | undefined {
  if (language.kind !== 'compiler' || cx.isTrue(`CMAKE_${language.name}_COMPILER_FORCED`)) return undefined;
  const prefix = `CMAKE_${language.name}`;
  const links = cx.get('CMAKE_TRY_COMPILE_TARGET_TYPE') !== 'STATIC_LIBRARY';
  const build = {
    files: { [`src.${language.extension}`]: EMPTY_PROGRAM },
    variables: { COMPILE_DEFINITIONS: cx.text(`${prefix}_VERBOSE_FLAG`), [`${prefix}_STANDARD_LIBRARIES`]: '' },
    linkOptions: links ? cx.list(`${prefix}_VERBOSE_LINK_FLAG`) : [],
    overrides: { [`${prefix}_FLAGS`]: withoutErrorFlags(cx.text(`${prefix}_FLAGS`)) },
  };
  return probesOf(cx).submit(lowerToProbe(cx, build));
}

function detect(cx: Context, languages: readonly Language[], named: readonly Bytes[]): Detection[] {
  // Locating a compiler sets an environment variable, which would wait for the probes that have started.
  const compilers = languages.filter((language) => language.kind !== 'resources');
  const commands = compilers.map((language) => identifyingCommands(cx, language));
  const started = new Map(compilers.map((language, at) => [language, startIdentifying(cx, language, commands[at])]));
  for (const [at, language] of compilers.entries()) guessFirstBuild(cx, language, commands[at]);
  return languages.map(
    (language) => started.get(language)?.() ?? findResourceCompiler(cx, language, named.includes(language.name)),
  );
}

function enableTogether(cx: Context, languages: readonly Language[], named: readonly Bytes[]): void {
  const fresh = languages.filter(({ name }) => cx.scope.get(`CMAKE_${name}_INFORMATION_LOADED`) === undefined);
  if (fresh.length === 0) return;
  const isSaved = ({ name }: Language): boolean => cx.files.exists(compilerFile(cx, name));
  const kept = cx.project.part(baseline);

  let detections: Detection[] = [];
  kept.record(cx, () => {
    for (const language of fresh.filter(isSaved)) cx.include(compilerFile(cx, language.name));
    detections = detect(
      cx,
      fresh.filter((language) => !isSaved(language)),
      named,
    );
    // The rules of the others may depend on what the compilers' test builds show.
    for (const language of fresh) if (language.kind === 'compiler') loadRules(cx, language);
  });
  for (const { name } of fresh) if (!cx.project.languages.includes(name)) cx.project.languages.push(name);

  const builds = detections.map(({ language }) => startFirstBuild(cx, language));
  const awaited = builds.findLast((build) => build && !build.result);
  if (awaited) checkRunnerOf(cx).meanwhile?.(cx, awaited);
  kept.record(cx, () => {
    for (const [at, detection] of detections.entries()) {
      const { language, facts } = detection;
      const build = builds[at];
      const learnt = build && firstBuildFacts(cx, detection, probesOf(cx).wait(build));
      const all = { ...facts, ...learnt, 'CMAKE_{L}_COMPILER_WORKS': 'TRUE' };
      cx.files.replace(compilerFile(cx, language.name), asSetCalls(all, language.name));
      cx.include(compilerFile(cx, language.name));
    }
    for (const language of fresh) (language.kind === 'compiler' ? loadLinkerRules : loadRules)(cx, language);
    searchCompilerSysroot(cx);
  });
}

export function enableLanguages(cx: Context, names: readonly Bytes[]): void {
  const languages = unique(names.filter((name) => name !== 'NONE')).map(languageOrError);
  loadSystem(cx);
  enableTogether(cx, languages, names);
  if (languages.some(({ name }) => familyNamed(cx.text(`CMAKE_${name}_COMPILER_ID`)))) {
    enableTogether(cx, platformOf(cx).impliedLanguages.map(languageOrError), names);
  }
}
