// The faults that show only once the whole project has been read.

import type { Bytes } from '../base/bytes';
import { addIfNew } from '../base/collections';
import { UserError } from '../diagnostics/errors';
import { isNotFound } from '../language/values/truth';
import type { Target } from '../model/target';
import { compilesSources, isBuilt } from '../model/target-kinds';
import { directLinks } from './link/items';
import { buildGraph } from './order';
import { missingTarget } from './order/dependencies';
import { sources } from './sources';
import { generationNeeds } from './sources/custom-commands';
import { linkLanguage } from './sources/languages';
import { producersIn } from './sources/outputs';
import { allTargets, isDeclared, type Query, type ResolverState } from './state';
import { agreedValue, compatibleProperties, declaresCompatibility } from './usage/compatible';

type Check = (state: ResolverState, target: Target) => void;

function checkFound(target: Target, property: Bytes, use: string): void {
  if (!target.properties.entries(property).some(({ value }) => value.includes('NOTFOUND'))) return;
  const missing = target.properties.list(property).find(isNotFound);
  if (!missing) return;
  const variable = missing.replace(/^.*\/|-?NOTFOUND$/g, '');
  throw new UserError(
    `Target "${target.name}" ${use} ${missing}. Install what is missing, or set ${variable || 'its variable'}.`,
  );
}

const checkAllFound: Check = (_, target) => {
  checkFound(target, 'LINK_LIBRARIES', 'links to');
  checkFound(target, 'INCLUDE_DIRECTORIES', 'includes');
};

const checkSources: Check = (state, target) => {
  const all = sources(state, target);
  if (all.length === 0 && compilesSources(target)) {
    throw new UserError(`Target "${target.name}" has no sources.`, target.backtrace);
  }
  const linkerInput =
    target.type === 'OBJECT_LIBRARY' && all.find(({ path, kind }) => kind === 'other' && /\.def$/i.test(path));
  if (linkerInput) {
    const problem = `The object library "${target.name}" is not linked, so it cannot hold "${linkerInput.path}".`;
    throw new UserError(problem, target.backtrace);
  }
};

const checkLinkLanguage: Check = (state, target) => {
  if (compilesSources(target) && linkLanguage(state, target) === '') {
    const problem = `Target "${target.name}" has no source in an enabled language, so it is not known how to link it.`;
    throw new UserError(`${problem} Enable the language in project(), or set the LINKER_LANGUAGE property.`);
  }
};

const checkCompatibility: Check = (state, target) => {
  if (!compilesSources(target)) return;
  for (const [property, kind] of compatibleProperties(state, target)) agreedValue(state, target, property, kind);
};

const warnOfDeprecated: Check = (state, target) => {
  for (const { value, target: linked, backtrace } of directLinks(state, target, 'link')) {
    const note = linked?.properties.get('DEPRECATION');
    if (note)
      state.reporter.advise(
        'author',
        `"${target.name}" links to "${value}", which is deprecated:\n  ${note}`,
        backtrace,
      );
  }
};

const checkLinkNames: Check = (state, target) => {
  const error = missingTarget(state, target);
  if (error) throw error;
};

/** Reports every fault of the first stage that has any, as later stages would only repeat them. */
export function checkTargets(state: ResolverState): boolean {
  const all = allTargets(state.project);
  const built = all.filter(isBuilt);
  const said = new Set<string>();
  const passes = <T>(subjects: readonly T[], check: Query<T, unknown>): boolean => {
    for (const subject of subjects) {
      try {
        check(state, subject);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        if (addIfNew(said, error.message)) state.reporter.error(error.message, error.backtrace);
      }
    }
    return said.size === 0;
  };
  return (
    passes(state.project.directories, producersIn) &&
    passes(built, checkAllFound) &&
    passes(built, generationNeeds) &&
    passes(built, checkSources) &&
    passes([undefined], buildGraph) &&
    passes(all, checkLinkNames) &&
    passes(isDeclared(state, 'DEPRECATION') ? built : [], warnOfDeprecated) &&
    passes(built, checkLinkLanguage) &&
    passes(declaresCompatibility(state) ? built : [], checkCompatibility)
  );
}
