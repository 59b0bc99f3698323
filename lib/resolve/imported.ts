// An imported target's properties and files in the configuration that the build uses.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { type ImportedConfiguration, importedConfiguration, importedProperty as propertyIn } from '../model/imported';
import type { Target } from '../model/target';
import { type Query, remembered, type Session } from './session';

const configurationOf: Query<Target, ImportedConfiguration | undefined> = remembered((session, target) =>
  importedConfiguration(target, session.config),
);

export function importedProperty(session: Session, target: Target, name: Bytes): Bytes | undefined {
  const chosen = configurationOf(session, target);
  return chosen && propertyIn(target, chosen.suffix, name);
}

export function importedFile(session: Session, target: Target, isImportLibrary: boolean): Bytes {
  const { location, importLibrary } = configurationOf(session, target) ?? {};
  const path = isImportLibrary ? importLibrary : (location ?? importLibrary);
  if (path) return path;
  const property = isImportLibrary ? 'IMPORTED_IMPLIB' : 'IMPORTED_LOCATION';
  const config = session.config === '' ? '' : ` for the configuration ${session.config}`;
  const problem = `The imported target "${target.name}" has no ${property}${config}.`;
  if (target.policies.isNew('CMP0111')) throw new UserError(problem);
  if (target.policies.status('CMP0111') === 'UNSET') session.reporter.advise('policy', `${problem} (Policy CMP0111)`);
  return `${target.name}-NOTFOUND`;
}
