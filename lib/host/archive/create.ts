// Makes an archive of files and folders.

import { type Bytes, toValidUtf8 } from '../../base/bytes';
import { normalize, relative, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { writeWhole } from '../beside';
import type { Host } from '../host';
import { PERMISSION_BITS } from '../permissions';
import { packArchive } from '.';
import type { Compression } from './compression';
import type { EntryToPack } from './entry';

const FORMATS = ['gnutar', 'pax', 'paxr', 'raw', 'zip'];

/** Relative paths, and the names in the archive, start from the host's working folder. */
export interface CreateOptions {
  readonly output: Bytes;
  readonly paths: readonly Bytes[];
  readonly format?: Bytes;
  readonly compression?: Compression | 'ppmd';
  readonly level?: Bytes;
  /** A date that stands for the time of every file. */
  readonly time?: Bytes;
  readonly verbose?: boolean;
}

/** Names are kept as they are, which is UTF-8 wherever the system uses it. */
export function checkNameEncoding(encoding: Bytes | undefined): void {
  if (encoding === undefined || encoding === 'UTF-8' || encoding === 'OEM') return;
  throw new UserError(`tsmake supports only UTF-8 and OEM for names in an archive, not "${encoding}".`);
}

function levelOf({ level, compression, format }: CreateOptions): number {
  if (level === undefined) return 0;
  if ((compression ?? 'none') === 'none' && format !== 'zip') {
    throw new UserError('A compression level needs a compression method.');
  }
  const highest = compression === 'zstd' ? 19 : 9;
  if (!/^\d+$/.test(level) || Number(level) > highest) {
    throw new UserError(`The compression level must be from 0 to ${highest}, not "${level}".`);
  }
  return Number(level);
}

function fixedTimeOf(host: Host, { time }: CreateOptions): Date | undefined {
  const epoch = host.env.get('SOURCE_DATE_EPOCH');
  const text = time || (epoch && `@${epoch}`);
  if (!text) return undefined;
  const date = new Date(text.startsWith('@') ? Number(text.slice(1)) * 1000 : text.replace(/UTC$/, ' UTC'));
  if (Number.isNaN(date.getTime()))
    throw new UserError(`"${text}" is not a date. Write it as "2001-02-03 04:05:06 UTC".`);
  return date;
}

function collect(host: Host, options: CreateOptions, output: Bytes): EntryToPack[] {
  const { files } = host;
  const fixedTime = fixedTimeOf(host, options);
  const entries: EntryToPack[] = [];
  function add(name: Bytes, path: Bytes): void {
    const found = files.lstat(path);
    if (!found) throw new UserError(`Cannot add "${path}" to the archive: no such file or folder.`);
    const kind = found.isDirectory() ? 'directory' : found.isSymbolicLink() ? 'symlink' : 'file';
    if (normalize(path) === output || (kind === 'file' && !found.isFile())) return;
    // A zip file has no entry for its own root.
    const isUnnamed = name === '.' && options.format === 'zip';
    const target = kind === 'symlink' ? (files.readLink(path) ?? '') : '';
    if ([name, target].some((text) => toValidUtf8(text) !== text))
      throw new UserError(`Cannot add "${path}" to the archive: its name or target is not UTF-8.`);
    if (!isUnnamed) {
      if (options.verbose) host.print('stdout', `${name}\n`);
      entries.push({
        name: kind === 'directory' ? `${name}/` : name,
        kind,
        mode: found.mode & PERMISSION_BITS,
        time: fixedTime?.getTime() ?? found.mtimeMs,
        size: kind === 'file' ? found.size : 0,
        target,
        source: path,
      });
    }
    if (kind !== 'directory') return;
    if (!files.allows(path, 'read')) throw new UserError(`Cannot add "${path}" to the archive: permission denied.`);
    for (const child of files.list(path)) add(isUnnamed ? child : `${name}/${child}`, `${path}/${child}`);
  }
  for (const path of options.paths) {
    const name = path.startsWith('/') ? relative(host.cwd, normalize(path)) : path.replace(/\/+$/, '');
    // A name in a zip file cannot lead upwards.
    const climbs = options.format === 'zip' && name.split('/').includes('..');
    add((climbs ? normalize(`/${name}`).slice(1) : name) || '.', under(host.cwd, path));
  }
  return entries;
}

export function createArchive(host: Host, options: CreateOptions): void {
  const { format = 'paxr', compression } = options;
  if (!FORMATS.includes(format)) {
    throw new UserError(`tsmake cannot write the archive format "${format}". Use one of ${FORMATS.join(', ')}.`);
  }
  if (compression === 'ppmd') throw new UserError('PPMd is only for 7zip archives, which tsmake cannot write.');
  if (format === 'zip' && compression && compression !== 'none' && compression !== 'gzip') {
    throw new UserError(`tsmake cannot use ${compression} in a zip file. Use Deflate, or no compression.`);
  }
  const level = levelOf(options);
  const output = under(host.cwd, options.output);
  const entries = collect(host, options, normalize(output));
  if (format === 'raw' && (entries.length !== 1 || entries[0].kind !== 'file')) {
    throw new UserError('The raw format holds exactly one file.');
  }
  const request = { entries, format, compression, level };
  if (options.output === '-') packArchive(host, request);
  else {
    writeWhole(host.files, output, (file) => {
      packArchive(host, { ...request, file });
      return true;
    });
  }
}
