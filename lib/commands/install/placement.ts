// The options that the forms of install() share, and the recording of a rule.

import type { Bytes } from '../../base/bytes';
import { isAbsolute, normalize } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasGenex } from '../../genex/parse';
import { isPermission, PERMISSION_NAMES } from '../../host/permissions';
import type { Parsed } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { expandPath } from '../../language/values/file-names';
import type { Context } from '../../model/context';
import { type InstallAction, type InstallRule, installPlan, type Placement } from '../../model/install';

export const PERMISSION = oneOf(PERMISSION_NAMES);

export const PLACEMENT = {
  DESTINATION: 'value <folder>: Where it goes, under the install prefix.',
  PERMISSIONS: `list ${PERMISSION}: Those of the installed files.`,
  CONFIGURATIONS: 'list <config>: Only in these.',
  COMPONENT: 'value <component>: The part of the installation that it belongs to.',
  EXCLUDE_FROM_ALL: 'flag: Only when its component is asked for.',
  OPTIONAL: 'flag: A missing file is no error.',
} as const;

export type PlacementOptions = Partial<Pick<Parsed<typeof PLACEMENT>, keyof typeof PLACEMENT>>;

/** For each type of file: its GNUInstallDirs variable, and the default, which may lie under another type's folder. */
const STANDARD_FOLDERS: Readonly<Record<string, readonly [variable: string, fallback: string, under?: string]>> = {
  BIN: ['BINDIR', 'bin'],
  SBIN: ['SBINDIR', 'sbin'],
  LIB: ['LIBDIR', 'lib'],
  LIBEXEC: ['LIBEXECDIR', 'libexec'],
  INCLUDE: ['INCLUDEDIR', 'include'],
  SYSCONF: ['SYSCONFDIR', 'etc'],
  SHAREDSTATE: ['SHAREDSTATEDIR', 'com'],
  LOCALSTATE: ['LOCALSTATEDIR', 'var'],
  RUNSTATE: ['RUNSTATEDIR', '/run', 'LOCALSTATE'],
  DATAROOT: ['DATAROOTDIR', 'share'],
  DATA: ['DATADIR', '', 'DATAROOT'],
  INFO: ['INFODIR', '/info', 'DATAROOT'],
  LOCALE: ['LOCALEDIR', '/locale', 'DATAROOT'],
  MAN: ['MANDIR', '/man', 'DATAROOT'],
  DOC: ['DOCDIR', '/doc', 'DATAROOT'],
};

const TYPES = Object.keys(STANDARD_FOLDERS).filter((name) => name !== 'DATAROOT');

export const TYPE = {
  TYPE: `value ${oneOf(TYPES)}: In place of DESTINATION, the standard folder for such files.`,
} as const;

export function standardFolder(cx: Context, type: string): Bytes {
  const [variable, fallback, under] = STANDARD_FOLDERS[type];
  return cx.text(`CMAKE_INSTALL_${variable}`) || (under ? standardFolder(cx, under) : '') + fallback;
}

/** The destination of a form that takes either TYPE or DESTINATION. */
export function destinationOrType(cx: Context, destination: Bytes | undefined, type: Bytes | undefined): Bytes {
  if (destination && type) throw new UserError('Give either TYPE or DESTINATION, not both.');
  if (destination) return destination;
  if (!type) throw new UserError('A DESTINATION or a TYPE is needed.');
  if (!TYPES.includes(type)) throw new UserError(`Unknown TYPE "${type}". Use one of ${TYPES.join(', ')}.`);
  return standardFolder(cx, type);
}

export function checkPermissions(permissions: readonly Bytes[] = []): readonly Bytes[] {
  const wrong = permissions.find((permission) => !isPermission(permission));
  if (wrong !== undefined) throw new UserError(`"${wrong}" is not a permission such as OWNER_READ.`);
  return permissions;
}

function defaultComponent(cx: Context): Bytes {
  const name = cx.text('CMAKE_INSTALL_DEFAULT_COMPONENT_NAME');
  return (name === '<PROJECT_NAME>' ? cx.text('PROJECT_NAME') : name) || 'Unspecified';
}

function tidyDestination(cx: Context, written: Bytes): Bytes {
  const destination = expandPath(written, cx.host).replace(/(?<=.)\/+$/, '');
  if (destination === '') return '';
  if (hasGenex(destination)) {
    return cx.policy('CMP0177') ? `$<PATH:CMAKE_PATH,NORMALIZE,${destination}>` : destination;
  }
  const normal = normalize(destination) || '.';
  if (normal !== destination) cx.warnIfUnset('CMP0177', `the DESTINATION "${written}" is not normalized.`);
  return cx.policy('CMP0177') ? normal : destination;
}

/** What `own` leaves out comes from `shared`, the options before the first kind of artifact. */
export function placementOf(cx: Context, own: PlacementOptions, shared: PlacementOptions = {}): Placement {
  return {
    destination: tidyDestination(cx, own.DESTINATION || shared.DESTINATION || ''),
    permissions: checkPermissions(own.PERMISSIONS?.length ? own.PERMISSIONS : shared.PERMISSIONS),
    configurations: (own.CONFIGURATIONS?.length ? own.CONFIGURATIONS : shared.CONFIGURATIONS) ?? [],
    component: own.COMPONENT || shared.COMPONENT || defaultComponent(cx),
    excludeFromAll: Boolean(own.EXCLUDE_FROM_ALL || shared.EXCLUDE_FROM_ALL),
    optional: Boolean(own.OPTIONAL || shared.OPTIONAL),
  };
}

/** Without a destination, the placement gets the standard folder for `type`. */
export function orStandardFolder(cx: Context, placement: Placement, type: string): Placement {
  return placement.destination ? placement : { ...placement, destination: standardFolder(cx, type) };
}

/** A path that begins with a generator expression must come out absolute by itself. */
export function installSource(cx: Context, path: Bytes): Bytes {
  return isAbsolute(path) || path.startsWith('$<') ? path : `${cx.sourceDir}/${path}`;
}

export function addRule(cx: Context, placement: Placement, action: InstallAction): InstallRule {
  if (isAbsolute(placement.destination)) {
    cx.advise(
      'install-absolute-destination',
      `The DESTINATION "${placement.destination}" is absolute, so it does not follow the install prefix.`,
    );
  }
  const message = cx.text('CMAKE_INSTALL_MESSAGE');
  const rule: InstallRule = {
    ...placement,
    ...action,
    directory: cx.directory,
    backtrace: cx.backtrace(),
    policies: cx.policies,
    childrenBefore: cx.directory.children.length,
    message: ['ALWAYS', 'LAZY', 'NEVER'].includes(message) ? `MESSAGE_${message}` : undefined,
  };
  cx.project.part(installPlan).rules.push(rule);
  return rule;
}
