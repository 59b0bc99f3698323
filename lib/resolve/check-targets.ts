// The faults that show only once the whole project has been read.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { addIfNew } from '../language/collections';
import { isNotFound } from '../language/values';
import type { Target } from '../model/target';
import { compilesSources, isBuilt } from '../model/target-kinds';
import { missingTarget } from './build-dependencies';
import { buildGraph } from './build-order';
import { agreedValue, compatibleProperties, declaresCompatibility } from './compatible';
import { generationNeeds } from './custom-commands';
import { linkLanguage } from './languages';
import { directLinks } from './link-items';
import { producersIn } from './outputs';
import { allTargets, isDeclared, type Query, type Session } from './session';
import { sources } from './sources';

type Check = (session: Session, target: Target) => void;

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

const checkSources: Check = (session, target) => {
  const all = sources(session, target);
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

const checkLinkLanguage: Check = (session, target) => {
  if (compilesSources(target) && linkLanguage(session, target) === '') {
    const problem = `Target "${target.name}" has no source in an enabled language, so it is not known how to link it.`;
    throw new UserError(`${problem} Enable the language in project(), or set the LINKER_LANGUAGE property.`);
  }
};

const checkCompatibility: Check = (session, target) => {
  if (!compilesSources(target)) return;
  for (const [property, kind] of compatibleProperties(session, target)) agreedValue(session, target, property, kind);
};

const warnOfDeprecated: Check = (session, target) => {
  for (const { value, target: linked, backtrace } of directLinks(session, target, 'link')) {
    const note = linked?.properties.get('DEPRECATION');
    if (note)
      session.reporter.advise(
        'author',
        `"${target.name}" links to "${value}", which is deprecated:\n  ${note}`,
        backtrace,
      );
  }
};

const checkLinkNames: Check = (session, target) => {
  const error = missingTarget(session, target);
  if (error) throw error;
};

/** Reports every fault of the first stage that has any, as later stages would only repeat them. */
export function checkTargets(session: Session): boolean {
  const all = allTargets(session.project);
  const built = all.filter(isBuilt);
  const said = new Set<string>();
  const passes = <T>(subjects: readonly T[], check: Query<T, unknown>): boolean => {
    for (const subject of subjects) {
      try {
        check(session, subject);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        if (addIfNew(said, error.message)) session.reporter.error(error.message, error.backtrace);
      }
    }
    return said.size === 0;
  };
  return (
    passes(session.project.directories, producersIn) &&
    passes(built, checkAllFound) &&
    passes(built, generationNeeds) &&
    passes(built, checkSources) &&
    passes([undefined], buildGraph) &&
    passes(all, checkLinkNames) &&
    passes(isDeclared(session, 'DEPRECATION') ? built : [], warnOfDeprecated) &&
    passes(built, checkLinkLanguage) &&
    passes(declaresCompatibility(session) ? built : [], checkCompatibility)
  );
}
