// GNUInstallDirs: the standard folders of an installation.

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { expectArguments } from '../../language/keywords';
import type { Context } from '../../model/context';

interface Folder {
  readonly purpose: string;
  readonly path: Bytes;
  /** A folder whose default follows another's has an empty cache entry, and `path` is added to the other. */
  readonly under?: string;
}

/** Each comes after the one that it is under. */
const FOLDERS: Readonly<Record<string, Folder>> = {
  BINDIR: { purpose: 'programs', path: 'bin' },
  SBINDIR: { purpose: "administrators' programs", path: 'sbin' },
  LIBEXECDIR: { purpose: 'programs that other programs run', path: 'libexec' },
  SYSCONFDIR: { purpose: "the machine's settings", path: 'etc' },
  SHAREDSTATEDIR: { purpose: 'changing data that machines share', path: 'com' },
  LOCALSTATEDIR: { purpose: "the machine's changing data", path: 'var' },
  LIBDIR: { purpose: 'libraries', path: 'lib' },
  INCLUDEDIR: { purpose: 'headers', path: 'include' },
  OLDINCLUDEDIR: { purpose: 'headers for compilers other than GCC', path: '/usr/include' },
  DATAROOTDIR: { purpose: 'all kinds of fixed data', path: 'share' },
  RUNSTATEDIR: { purpose: 'data of running programs', path: '/run', under: 'LOCALSTATEDIR' },
  DATADIR: { purpose: "the project's fixed data", path: '', under: 'DATAROOTDIR' },
  INFODIR: { purpose: 'Info manuals', path: '/info', under: 'DATAROOTDIR' },
  LOCALEDIR: { purpose: 'translations', path: '/locale', under: 'DATAROOTDIR' },
  MANDIR: { purpose: 'manual pages', path: '/man', under: 'DATAROOTDIR' },
  DOCDIR: { purpose: 'documentation', path: '/doc', under: 'DATAROOTDIR' },
};

/** These belong to the machine, and so lie outside the prefixes /usr and /opt/NAME. */
const MACHINE_FOLDERS: Readonly<Record<string, Bytes>> = {
  SYSCONFDIR: '/etc',
  LOCALSTATEDIR: '/var',
  RUNSTATEDIR: '/var/run',
};

const LAST_PREFIX = '_GNUInstallDirs_LAST_CMAKE_INSTALL_PREFIX';

function isUsr(prefix: Bytes): boolean {
  return /^\/usr\/?$/.test(prefix);
}

function isUnderOpt(prefix: Bytes): boolean {
  return prefix.startsWith('/opt/') && !prefix.startsWith('/opt/homebrew/');
}

function libraryFolder(cx: Context, prefix: Bytes): Bytes {
  if (!/^(Linux|kFreeBSD|GNU)$/.test(cx.text('CMAKE_SYSTEM_NAME')) || cx.isTrue('CMAKE_CROSSCOMPILING')) return 'lib';
  const { env } = cx.host;
  const condaPrefixes = [env.get('CONDA_PREFIX'), env.has('CONDA_BUILD') ? env.get('PREFIX') : undefined];
  if (condaPrefixes.includes(prefix)) return 'lib';
  if (cx.files.exists('/etc/alpine-release') || cx.files.exists('/etc/arch-release')) return 'lib';
  if (cx.files.exists('/etc/debian_version')) {
    const architecture = cx.text('CMAKE_LIBRARY_ARCHITECTURE');
    return architecture && isUsr(prefix) ? `lib/${architecture}` : 'lib';
  }
  return cx.text('CMAKE_SIZEOF_VOID_P') === '8' ? 'lib64' : 'lib';
}

/** Where CMP0192 puts a machine's folder, if the prefix is one of the special ones. */
function machineFolder(cx: Context, name: string, prefix: Bytes): Bytes | undefined {
  if (!Object.hasOwn(MACHINE_FOLDERS, name) || !cx.policy('CMP0192')) return undefined;
  if (isUsr(prefix)) return MACHINE_FOLDERS[name];
  return isUnderOpt(prefix) ? MACHINE_FOLDERS[name] + prefix : undefined;
}

/** With the prefix `/`, everything but the machine's folders lies under usr. */
function underUsr(name: string, path: Bytes, prefix: Bytes): Bytes {
  const moves = prefix === '/' && !Object.hasOwn(MACHINE_FOLDERS, name) && !isAbsolute(path);
  return moves && !path.startsWith('usr/') ? `usr/${path}` : path;
}

function defaultPath(cx: Context, name: string, prefix: Bytes): Bytes {
  const path = name === 'LIBDIR' ? libraryFolder(cx, prefix) : FOLDERS[name].path;
  return machineFolder(cx, name, prefix) ?? (cx.policy('CMP0193') ? underUsr(name, path, prefix) : path);
}

function dependentPath(cx: Context, name: string, prefix: Bytes): Bytes {
  const { under = '', path } = FOLDERS[name];
  const parent = cx.text(`CMAKE_INSTALL_${under}`);
  if (name === 'DOCDIR') return `${parent}${path}/${cx.text('PROJECT_NAME')}`;
  return (parent === machineFolder(cx, under, prefix) && machineFolder(cx, name, prefix)) || parent + path;
}

function defineFolder(cx: Context, name: string, prefix: Bytes, lastPrefix: Bytes | undefined): void {
  const { purpose, under } = FOLDERS[name];
  const variable = `CMAKE_INSTALL_${name}`;
  const help = `Where to install ${purpose}${under ? ` (if empty, under ${under})` : ''}`;
  const entry = cx.cache.entry(variable);
  // A relative path from -D stays relative to the prefix, not to the working folder.
  if (entry?.type === 'UNINITIALIZED' && !entry.isPlaceholder) Object.assign(entry, { type: 'PATH', help });
  const isAtTop = cx.text('CMAKE_SYSTEM_NAME') === 'NetBSD' && (name === 'INFODIR' || name === 'MANDIR');
  if (isAtTop && !cx.isTrue(variable)) cx.setCache(variable, FOLDERS[name].path.slice(1), 'PATH', help);
  if (under) {
    if (!cx.isTrue(variable)) {
      cx.setCache(variable, '', 'PATH', help);
      cx.set(variable, dependentPath(cx, name, prefix));
    }
  } else if (cx.get(variable) === undefined) {
    cx.setCache(variable, defaultPath(cx, name, prefix), 'PATH', help);
  } else if (entry && lastPrefix !== undefined && lastPrefix !== prefix) {
    if (entry.value === defaultPath(cx, name, lastPrefix)) entry.value = defaultPath(cx, name, prefix);
  }
  cx.markAdvanced(variable);
}

function setAbsoluteFolder(cx: Context, result: Bytes, variable: Bytes, name: string): void {
  const prefix = cx.text('CMAKE_INSTALL_PREFIX');
  const given = cx.text(variable);
  const path = underUsr(name, given, prefix);
  if (path !== given && !cx.policy('CMP0193')) cx.set(variable, path);
  const isMachineFolder = Object.hasOwn(MACHINE_FOLDERS, name);
  if (isAbsolute(path)) cx.set(result, path);
  else if (prefix === '/' || (isMachineFolder && isUsr(prefix))) cx.set(result, `/${path}`);
  else cx.set(result, isMachineFolder && isUnderOpt(prefix) ? `/${path}/${prefix}` : `${prefix}/${path}`);
}

function getAbsoluteInstallDir(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, 3, 'GNUInstallDirs_get_absolute_install_dir(<result> <variable> <folder name>)');
  if (args.length === 2) cx.advise('author', 'The name of the folder, such as BINDIR, should be the third argument.');
  setAbsoluteFolder(cx, args[0], args[1], args[2] ?? cx.text('dir'));
}

export function gnuInstallDirs(cx: Context): void {
  cx.runtime.define('gnuinstalldirs_get_absolute_install_dir', getAbsoluteInstallDir);
  const unknown = ['CMAKE_SYSTEM_NAME', 'CMAKE_SIZEOF_VOID_P'].some((name) => cx.get(name) === undefined);
  if (unknown && cx.get('CMAKE_INSTALL_LIBDIR') === undefined) {
    cx.advise(
      'author',
      'CMAKE_INSTALL_LIBDIR may be wrong, as the target architecture is not known yet. ' +
        'Enable a language before including GNUInstallDirs.',
    );
  }
  const prefix = cx.text('CMAKE_INSTALL_PREFIX');
  const lastPrefix = cx.get(LAST_PREFIX);
  const names = Object.keys(FOLDERS);
  for (const name of names) defineFolder(cx, name, prefix, lastPrefix);
  cx.setCache(LAST_PREFIX, prefix, 'INTERNAL', 'The prefix for which the default folders were chosen');
  for (const name of names) setAbsoluteFolder(cx, `CMAKE_INSTALL_FULL_${name}`, `CMAKE_INSTALL_${name}`, name);
}
