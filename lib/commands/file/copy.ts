// file(COPY) and file(INSTALL).

import type { Bytes } from '../../base/bytes';
import { basename, dirname, normalize, relative, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { FileStatus } from '../../host/disk';
import { copyFile, createSymlink, isSameFile, setMode, setTime } from '../../host/file-changes';
import { PERMISSION_BITS, PLAIN_FILE_MODE, PROGRAM_MODE, permissionMode } from '../../host/permissions';
import { form } from '../../language/declarations';
import { expandPath } from '../../language/values/file-names';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { COPY, type CopyOptions, INSTALL, parseCopyOptions } from './copy-options';
import { inSourceDir, withoutTilde } from './shared';

const TYPES = ['FILE', 'PROGRAM', 'EXECUTABLE', 'STATIC_LIBRARY', 'SHARED_LIBRARY', 'MODULE', 'DIRECTORY'];
const INSTALL_MODE = /^(?:COPY|(?:ABS_|REL_)?SYMLINK(?:_OR_COPY)?)$/;
const OWNER_ALL = 0o700;
/** File systems differ in how exactly they keep a time. */
const TIME_TOLERANCE_MILLISECONDS = 1000;

class Copier {
  /** The files and links that are now in place, copied or not. */
  readonly placed: Bytes[] = [];
  private readonly always: boolean;

  /** `method` is a value of CMAKE_INSTALL_MODE. */
  constructor(
    private readonly cx: Context,
    private readonly options: CopyOptions,
    private readonly method: Bytes = 'COPY',
  ) {
    this.always = options.messages !== undefined && isOn(cx.host.env.get('CMAKE_INSTALL_ALWAYS'));
  }

  copyAll(destination: Bytes): void {
    const { files, filesFrom, rename, type } = this.options;
    for (const file of files) {
      if (file === '' && type === 'DIRECTORY') this.copyDirectory(undefined, destination, 0);
      else if (file === '') throw new UserError('An empty name was given as a file to copy.');
      else if (filesFrom === undefined) {
        const from = inSourceDir(this.cx, expandPath(file, this.cx.host));
        const name = rename || basename(from);
        this.copy(from, name === '' ? destination : `${destination}/${name}`);
      } else if (file.startsWith('/')) throw new UserError(`With FILES_FROM_DIR, "${file}" must be a relative path.`);
      else this.copy(`${inSourceDir(this.cx, expandPath(filesFrom, this.cx.host))}/${file}`, `${destination}/${file}`);
    }
  }

  /** Creates missing folders with CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS. */
  makeDirectory(path: Bytes): void {
    const { cx } = this;
    if (cx.files.isDirectory(path)) return;
    const names = cx.list('CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS');
    if (names.length === 0) {
      cx.files.makeDirectory(path);
      return;
    }
    const mode = permissionMode(names);
    this.makeDirectory(dirname(path));
    if (cx.files.isDirectory(path)) return;
    cx.files.makeDirectory(path);
    setMode(cx.files, path, mode);
  }

  private copy(from: Bytes, to: Bytes): void {
    const { files } = this.cx;
    const source = files.lstat(from);
    const matches = this.options.rules.filter(({ regex }) => regex.test(from));
    if (matches.some(({ exclude }) => exclude)) return;
    if (matches.length === 0 && this.options.onlyMatching && !files.isDirectory(from)) return;
    const ruleMode = matches.reduce((mode, rule) => mode | rule.mode, 0);
    if (!source) {
      if (!this.options.optional) throw new UserError(`Cannot copy "${from}": no such file or folder.`);
    } else if (this.method === 'COPY' && isSameFile(files, from, to) && !source.isSymbolicLink()) return;
    else if (source.isSymbolicLink()) this.copyLink(from, to);
    else if (source.isDirectory()) this.copyDirectory(from, to, ruleMode);
    else if (this.method === 'COPY') this.copyFile(from, to, source, ruleMode);
    else this.linkToSource(from, to, source, ruleMode);
  }

  private copyLink(from: Bytes, to: Bytes): void {
    const target = this.cx.files.readLink(from) ?? '';
    if (!this.options.followSymlinkChain) {
      this.placeLink(target, to);
      return;
    }
    if (!this.cx.files.exists(from)) throw new UserError(`The chain of links at "${from}" leads to no file.`);
    if (basename(target) !== basename(to)) this.placeLink(basename(target), to);
    this.copy(under(dirname(from), target), `${dirname(to)}/${basename(target)}`);
  }

  private placeLink(target: Bytes, path: Bytes): void {
    const isDue = this.always || this.cx.files.readLink(path) !== target;
    this.announce(path, isDue);
    this.placed.push(path);
    if (!isDue) return;
    this.cx.files.makeDirectory(dirname(path));
    createSymlink(this.cx.files, target, path);
  }

  private linkToSource(from: Bytes, to: Bytes, source: FileStatus, ruleMode: number): void {
    try {
      this.placeLink(this.method.startsWith('ABS_') ? from : relative(normalize(dirname(to)), normalize(from)), to);
    } catch (error) {
      if (!this.method.endsWith('_OR_COPY')) throw error;
      this.placed.pop();
      this.copyFile(from, to, source, ruleMode);
    }
  }

  private copyFile(from: Bytes, to: Bytes, source: FileStatus, ruleMode: number): void {
    const { files } = this.cx;
    const age = Math.abs(source.mtimeMs - (files.stat(to)?.mtimeMs ?? Infinity));
    const isDue = this.always || age >= TIME_TOLERANCE_MILLISECONDS;
    this.announce(to, isDue);
    this.placed.push(to);
    if (isDue) {
      files.makeDirectory(dirname(to));
      copyFile(files, from, to);
      if (!this.always) setTime(files, to, source.mtimeMs);
    }
    setMode(files, to, ruleMode || this.options.fileMode || source.mode);
  }

  private copyDirectory(from: Bytes | undefined, to: Bytes, ruleMode: number): void {
    const { files } = this.cx;
    const names = from === undefined ? [] : files.list(from);
    this.announce(to, !files.isDirectory(to));
    this.makeDirectory(to);
    const sourceMode = from === undefined ? 0 : (files.stat(from)?.mode ?? 0) & PERMISSION_BITS;
    const mode = ruleMode || this.options.directoryMode || sourceMode;
    if (mode !== 0) setMode(files, to, mode | OWNER_ALL);
    for (const name of names) this.copy(`${from}/${name}`, `${to}/${name}`);
    if (mode !== 0) setMode(files, to, mode);
  }

  private announce(path: Bytes, isDue: boolean): void {
    const { messages } = this.options;
    if (messages === 'ALWAYS' || (messages === 'LAZY' && isDue)) {
      this.cx.reporter.status(`${isDue ? 'Installing' : 'Up-to-date'}: ${path}`);
    }
  }
}

function destinationOf(cx: Context, { destination }: CopyOptions): Bytes {
  if (destination === undefined) throw new UserError('DESTINATION is missing.');
  return under(cx.binaryDir, withoutTilde(destination));
}

function applyDefaultModes(options: CopyOptions, fileMode: number): void {
  if (options.useSourcePermissions) return;
  options.fileMode ??= fileMode;
  options.directoryMode ??= PROGRAM_MODE;
}

function copy(args: readonly Bytes[], cx: Context): void {
  const options = parseCopyOptions(args);
  applyDefaultModes(options, PLAIN_FILE_MODE);
  new Copier(cx, options).copyAll(destinationOf(cx, options));
}

function checkInstallOptions({ type = 'FILE', rename, filesFrom, files }: CopyOptions, method: Bytes): void {
  if (!TYPES.includes(type)) throw new UserError(`TYPE must be one of ${TYPES.join(', ')}, not "${type}".`);
  if (rename && (filesFrom !== undefined || files.length > 1 || (type !== 'FILE' && type !== 'PROGRAM'))) {
    throw new UserError('RENAME takes one file or program, and no FILES_FROM_DIR.');
  }
  if (!INSTALL_MODE.test(method)) {
    throw new UserError(`CMAKE_INSTALL_MODE is "${method}". Use COPY or [ABS_|REL_]SYMLINK[_OR_COPY].`);
  }
}

function install(args: readonly Bytes[], cx: Context): void {
  const options = parseCopyOptions(args);
  const method = cx.host.env.get('CMAKE_INSTALL_MODE') || 'COPY';
  checkInstallOptions(options, method);
  const isShared = options.type === 'SHARED_LIBRARY' || options.type === 'MODULE';
  const runs = isShared
    ? !cx.isOn('CMAKE_INSTALL_SO_NO_EXE')
    : options.type === 'PROGRAM' || options.type === 'EXECUTABLE';
  applyDefaultModes(options, runs ? PROGRAM_MODE : PLAIN_FILE_MODE);
  options.messages ??= 'ALWAYS';

  const stage = cx.host.env.get('DESTDIR')?.replace(/\/+$/, '');
  const root = stage ? under(cx.host.cwd, expandPath(stage, cx.host)) : '';
  const destination = root + destinationOf(cx, options);
  const copier = new Copier(cx, options, method);
  if (options.type !== 'DIRECTORY') copier.makeDirectory(destination);
  copier.copyAll(destination);

  const earlier = cx.text('CMAKE_INSTALL_MANIFEST_FILES');
  const placed = copier.placed.map((path) => path.slice(root.length));
  cx.set('CMAKE_INSTALL_MANIFEST_FILES', (earlier === '' ? placed : [earlier, ...placed]).join(';'));
}

export const COPYING_FORMS = [
  form(
    'COPY [<path>...] DESTINATION <folder>',
    'Copies files and folders into a folder, unless they are there.',
    COPY,
    copy,
  ),
  form('INSTALL [<path>...] DESTINATION <folder>', 'The same, with messages and under DESTDIR.', INSTALL, install),
];
