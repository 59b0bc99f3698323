// Enables languages: detects their compilers side by side, or reads what an earlier run detected.

import { LANGUAGES, type Language, languageNamed } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { baseline } from '../checks/lower/baseline';
import { probesOf } from '../checks/probes';
import { checkRunnerOf } from '../checks/runner';
import { FatalError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { unique } from '../language/values/lists';
import type { Context } from '../model/context';
import { searchCompilerSysroot } from './compiler-sysroot';
import { firstBuildFacts, guessFirstBuild, startFirstBuild } from './first-build';
import { callOf, type Detection, findResourceCompiler, startIdentifying } from './identify';
import { compilerOf, loadLinkerRules, loadRules } from './language-rules';
import { compilerFile, compilerFileText } from './saved-facts';
import { loadSystem, platformOf } from './system';

function languageOrError(name: Bytes): Language {
  const language = languageNamed(name);
  if (language) return language;
  const known = LANGUAGES.map((each) => each.name);
  throw new FatalError(
    `tsmake cannot build the language "${name}". It knows ${known.join(', ')}.${didYouMean(name, known)}`,
  );
}

function detect(cx: Context, languages: readonly Language[], named: readonly Bytes[]): Detection[] {
  // Locating a compiler sets an environment variable, which would wait for the probes that have started.
  const compilers = languages.filter((language) => language.kind !== 'resources');
  const calls = compilers.map((language) => callOf(cx, language));
  const started = new Map(compilers.map((language, at) => [language, startIdentifying(cx, language, calls[at])]));
  // After every identification has started, so that a guess delays none.
  for (const [at, language] of compilers.entries()) guessFirstBuild(cx, language, calls[at]);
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
      cx.files.replace(compilerFile(cx, language.name), compilerFileText(language, all));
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
  if (languages.some((language) => compilerOf(cx, language)?.family.frontend.variant === 'GNU')) {
    enableTogether(cx, platformOf(cx).impliedLanguages.map(languageOrError), names);
  }
}
