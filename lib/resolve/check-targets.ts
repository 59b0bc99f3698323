// The faults that show only once the whole project has been read.

import { UserError } from '../diagnostics/errors';
import { isNotFound } from '../language/values';
import type { Target } from '../model/target';
import { compilesSources, isBuilt } from '../model/target-kinds';
import { buildDependencies } from './build-order';
import { agreedValue, compatibleProperties } from './compatible';
import { linkLanguage } from './languages';
import { producersIn } from './outputs';
import { allTargets, type Query, type Session } from './session';
import { sources } from './sources';

type Check = (session: Session, target: Target) => void;

const checkAllFound: Check = (_, target) => {
  for (const [property, use] of [
    ['LINK_LIBRARIES', 'links to'],
    ['INCLUDE_DIRECTORIES', 'includes'],
  ]) {
    const value = target.properties.get(property);
    const missing = value?.includes('NOTFOUND') && target.properties.list(property).find(isNotFound);
    if (!missing) continue;
    const variable = missing.replace(/^.*\/|-?NOTFOUND$/g, '');
    throw new UserError(
      `Target "${target.name}" ${use} ${missing}. Install what is missing, or set ${variable || 'its variable'}.`,
    );
  }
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

/** Reports the faults of every target at the first stage that has any, as later ones would only repeat them. */
export function checkTargets(session: Session): boolean {
  const targets = allTargets(session.project).filter(isBuilt);
  const said = new Set<string>();
  const passes = <T>(check: Query<T, unknown>, subject: T): boolean => {
    try {
      check(session, subject);
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (said.size < said.add(error.message).size) session.reporter.error(error.message, error.backtrace);
      return false;
    }
  };
  const allPass = (check: Check): boolean => targets.filter((target) => !passes(check, target)).length === 0;
  return (
    session.project.directories.every((directory) => passes(producersIn, directory)) &&
    [checkAllFound, checkSources].every(allPass) &&
    targets.slice(0, 1).every((target) => passes(buildDependencies, target)) &&
    [checkLinkLanguage, checkCompatibility].every(allPass)
  );
}
