// Enables languages: detects their compilers side by side, or reads what an earlier run detected.

import { type Language, languageNamed } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { baselines, unsavedFacts } from '../checks/lower/baseline';
import { probesOf } from '../checks/probes';
import { checkRunnerOf } from '../checks/runner';
import { unique } from '../language/values/lists';
import type { Context } from '../model/context';
import { searchCompilerSysroot } from './compiler-sysroot';
import { firstBuildFacts, guessFirstBuild, startFirstBuild } from './first-build';
import { callOf, type Detection, findUntriedCompiler, startIdentifying } from './identify';
import { compilerOf, loadLinkerRules, loadRules } from './language-rules';
import { enableProjectLanguage, requireDefinition } from './project-languages';
import { compilerFile, compilerFileText, setAll } from './saved-facts';
import { loadSystem, platformOf } from './system';

const knownAmong = (names: readonly Bytes[]): Language[] => names.flatMap((name) => languageNamed(name) ?? []);

function detect(cx: Context, languages: readonly Language[], named: readonly Bytes[]): Detection[] {
  // One that is chosen by the others' families must wait for them.
  const later = languages.findIndex((language, at) => at > 0 && language.programsByFamily);
  if (later > 0) return [languages.slice(0, later), languages.slice(later)].flatMap((part) => detect(cx, part, named));
  // Locating a compiler sets an environment variable, which would wait for the probes that have started.
  const compilers = languages.filter((language) => language.kind !== 'untried');
  const calls = compilers.map((language) => callOf(cx, language));
  const started = new Map(compilers.map((language, at) => [language, startIdentifying(cx, language, calls[at])]));
  // After every identification has started, so that a guess delays none.
  for (const [at, language] of compilers.entries()) guessFirstBuild(cx, language, calls[at]);
  return languages.map(
    (language) => started.get(language)?.() ?? findUntriedCompiler(cx, language, named.includes(language.name)),
  );
}

/** A compiler's file is written only once it is whole, so that a run that was killed leaves none. */
function tryAndSave(cx: Context, detections: readonly Detection[]): void {
  const unsaved = cx.project.part(unsavedFacts);
  for (const { language, facts } of detections) unsaved.set(language.name, facts);
  cx.project.part(baselines).forget();
  const builds = detections.map(({ language }) => startFirstBuild(cx, language));
  const awaited = builds.findLast((build) => build && !build.result);
  if (awaited) checkRunnerOf(cx).meanwhile?.(cx, awaited);
  for (const [at, detection] of detections.entries()) {
    const { language, facts } = detection;
    const build = builds[at];
    const learnt = build && firstBuildFacts(cx, detection, probesOf(cx).wait(build));
    const all = { ...facts, ...learnt, 'CMAKE_{L}_COMPILER_WORKS': 'TRUE' };
    cx.files.replace(compilerFile(cx, language.name), compilerFileText(language, all));
    unsaved.delete(language.name);
    cx.include(compilerFile(cx, language.name));
  }
}

function enableTogether(cx: Context, languages: readonly Language[], named: readonly Bytes[]): void {
  const fresh = languages.filter(({ name }) => cx.scope.get(`CMAKE_${name}_INFORMATION_LOADED`) === undefined);
  if (fresh.length === 0) return;
  const unsaved = cx.project.part(unsavedFacts);
  const unknown = fresh.filter(({ name }) => !unsaved.has(name) && !cx.files.exists(compilerFile(cx, name)));
  for (const { name } of fresh.filter((language) => !unknown.includes(language))) {
    const facts = unsaved.get(name);
    if (facts) setAll(cx, facts, name);
    else cx.include(compilerFile(cx, name));
  }
  const detections = detect(cx, unknown, named);
  // The rules of the others may depend on what the compilers' test builds show.
  for (const language of fresh) if (language.kind === 'compiler') loadRules(cx, language);
  for (const { name } of fresh) if (!cx.project.languages.includes(name)) cx.project.languages.push(name);
  tryAndSave(cx, detections);
  for (const language of fresh) (language.kind === 'compiler' ? loadLinkerRules : loadRules)(cx, language);
  searchCompilerSysroot(cx);
  cx.project.part(baselines).forget();
}

export function enableLanguages(cx: Context, names: readonly Bytes[]): void {
  const languages = knownAmong(unique(names));
  const others = unique(names).filter((name) => name !== 'NONE' && !languageNamed(name));
  loadSystem(cx);
  for (const name of others) requireDefinition(cx, name);
  enableTogether(cx, languages, names);
  // The project of a compiler's first build has no use for them, and must not detect them.
  if (
    cx.project.part(unsavedFacts).size === 0 &&
    languages.some((language) => compilerOf(cx, language)?.family.frontend.variant)
  ) {
    enableTogether(cx, knownAmong(platformOf(cx).impliedLanguages), names);
  }
  for (const name of others) enableProjectLanguage(cx, name);
}
