// Reads an archive, whose format is told from its content.

import { mkdtempSync, rmSync } from 'node:fs';
import { type Bytes, toBuffer, toNative } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { readPart } from '../file-changes';
import { globToRegex } from '../glob';
import type { Host } from '../host';
import { causeOf } from '../system-errors';
import { decompressFile, externalCompressionOf } from './compression';
import type { ArchiveEntry, EntryVisitor } from './entry';
import { readTar } from './tar';
import { readZip } from './zip';

function readAll(host: Host, archive: Bytes, visit: EntryVisitor): void {
  const start = readPart(archive, 0, 6);
  const compression = externalCompressionOf(start);
  if (start === '7z\xbc\xaf\x27\x1c') throw new UserError(`"${archive}" is a 7zip archive, which tsmake cannot read.`);
  if (/^PK[\x03\x05]/.test(start)) readZip(host.files.tryReadBuffer(archive) ?? toBuffer(''), visit);
  else if (compression === undefined) readTar(toNative(archive), visit);
  else {
    const folder = mkdtempSync(`${(require('node:os') as typeof import('node:os')).tmpdir()}/tsmake-archive-`);
    try {
      decompressFile(host, compression, archive, `${folder}/plain.tar`);
      readTar(`${folder}/plain.tar`, visit);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

function withoutDots(name: Bytes): Bytes {
  return name.replace(/^(?:\.\/)+|\/+$/g, '');
}

/** Visits the entries that a pattern matches, or all if there is none. A pattern also matches what is under it. */
export function readArchive(host: Host, archive: Bytes, patterns: readonly Bytes[], visit: EntryVisitor): void {
  // Here a wildcard matches a slash too, so slashes are spelled as NUL, which no name holds.
  const hideSlashes = (name: Bytes): Bytes => withoutDots(name).replaceAll('/', '\0');
  const matchers = patterns.map((pattern) => globToRegex(hideSlashes(pattern), '^', '(?:\0|$)'));
  const unmatched = new Set(patterns);
  try {
    readAll(host, archive, (entry) => {
      const matching = patterns.filter((_, index) => matchers[index].test(hideSlashes(entry.name)));
      for (const pattern of matching) unmatched.delete(pattern);
      if (patterns.length === 0 || matching.length > 0) visit(entry);
    });
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot read the archive "${archive}": ${causeOf(error)}.`);
  }
  if (unmatched.size > 0) throw new UserError(`Not found in "${archive}": ${[...unmatched].join(', ')}`);
}

function describe({ name, kind, mode, time, target, content }: ArchiveEntry): Bytes {
  const type = { file: '-', directory: 'd', symlink: 'l', hardlink: 'h' }[kind];
  const rights = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
  const size = String(kind === 'file' ? content().length : 0).padStart(10);
  return `${type}${rights} ${size} ${time.toISOString().slice(0, 16).replace('T', ' ')} ${name}${target && ` -> ${target}`}`;
}

export function listArchive(host: Host, archive: Bytes, patterns: readonly Bytes[], verbose: boolean): void {
  readArchive(host, archive, patterns, (entry) => host.print('stdout', `${verbose ? describe(entry) : entry.name}\n`));
}
