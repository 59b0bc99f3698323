// An imported target's properties and files in the configuration that the build uses.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { type ImportedConfiguration, importedConfiguration, importedProperty as propertyIn } from '../model/imported';
import type { Target } from '../model/target';
import { type Query, type ResolverState, remembered } from './state';

const configurationOf: Query<Target, ImportedConfiguration | undefined> = remembered((state, target) =>
  importedConfiguration(target, state.config),
);

export function importedProperty(state: ResolverState, target: Target, name: Bytes): Bytes | undefined {
  const chosen = configurationOf(state, target);
  return chosen && propertyIn(target, chosen.suffix, name);
}

export function importedFile(state: ResolverState, target: Target, isImportLibrary: boolean): Bytes {
  const { location, importLibrary } = configurationOf(state, target) ?? {};
  const path = isImportLibrary ? importLibrary : (location ?? importLibrary);
  if (path) return path;
  const property = isImportLibrary ? 'IMPORTED_IMPLIB' : 'IMPORTED_LOCATION';
  const config = state.config === '' ? '' : ` for the configuration ${state.config}`;
  const problem = `The imported target "${target.name}" has no ${property}${config}.`;
  if (target.policies.isNew('CMP0111')) throw new UserError(problem);
  if (target.policies.status('CMP0111') === 'UNSET') state.reporter.advise('policy', `${problem} (Policy CMP0111)`);
  return `${target.name}-NOTFOUND`;
}
