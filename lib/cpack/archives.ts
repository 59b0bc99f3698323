// The generators of plain archives, and the self-extracting one.

import { type Bytes, toValidUtf8, upper } from '../base/bytes';
import { dirname, normalize } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { packArchive } from '../host/archive';
import { type Compressing, compressorOf } from '../host/archive/compression';
import { checkNameEncoding } from '../host/archive/create';
import type { Owner } from '../host/archive/tar';
import { type Tree, walkTree } from '../host/archive/tree';
import { setMode } from '../host/file-changes';
import { PROGRAM_MODE } from '../host/permissions';
import { groupId, loadOs, userId } from '../host/system-facts';
import { asFileName, type Part } from './components';
import type { Job, PackageGenerator } from './job';
import { extractorScript } from './self-extracting';
import { componentFolderOf, prefixOf } from './staging';

const MOST_THREADS = 1024;
const HIGHEST_ID = 2 ** 32 - 2;

/** `family` starts the names of the variables that outrank the general ones. */
export function compressing(job: Job, family: Bytes, compression: Compressing['compression']): Compressing {
  const level = job.number([`${family}_COMPRESSION_LEVEL`, 'COMPRESSION_LEVEL'], 0, compression === 'zstd' ? 19 : 9);
  const wanted = job.number([`${family}_THREADS`, 'THREADS'], -MOST_THREADS, MOST_THREADS) ?? 1;
  // With one thread xz gives other bytes than with any other number, so the machine must not decide between the two.
  const cores = Math.max(loadOs().availableParallelism(), 2);
  return { compression, level: level ?? 0, threads: wanted > 0 ? wanted : Math.min(cores, -wanted || cores) };
}

function ownerOf(job: Job): Owner {
  const [uid = 0, gid = 0] = ['UID', 'GID'].map((id) => job.number([`ARCHIVE_${id}`], -1, HIGHEST_ID));
  const ids = { uid: uid < 0 ? userId() : uid, gid: gid < 0 ? groupId() : gid };
  return { ...ids, uname: ids.uid === 0 ? 'root' : '', gname: ids.gid === 0 ? 'root' : '' };
}

function fileNameOf(job: Job, { name }: Part): Bytes {
  const whole = job.text('ARCHIVE_FILE_NAME', 'PACKAGE_FILE_NAME');
  const stem = name ? job.text(`ARCHIVE_${upper(name)}_FILE_NAME`) || `${whole}-${asFileName(name)}` : whole;
  return stem + (job.text('ARCHIVE_FILE_EXTENSION').replace(/^(?=[^.])/, '.') || job.generator.extension);
}

interface Format {
  readonly compression: Compressing['compression'];
  readonly isZip?: boolean;
  readonly extractsItself?: boolean;
}

function packPart(job: Job, part: Part, { compression, isZip, extractsItself }: Format): Bytes {
  const hasFolder = part.components.length === 0 && job.isTrue('INCLUDE_TOPLEVEL_DIRECTORY');
  // A component has no entries for the folders of its prefix, which it shares with others.
  const sharesPrefix = part.components.length > 0 && !job.isTrue('SET_DESTDIR');
  const entries: Tree = {
    roots: part.folders,
    prefix: hasFolder ? `${job.text('PACKAGE_FILE_NAME')}/` : '',
    time: job.fixedTime,
    implied: sharesPrefix ? `${normalize(`/${componentFolderOf(job)}${prefixOf(job)}`).slice(1)}/` : undefined,
  };
  for (const { name, source } of isZip ? walkTree(job.files, entries) : []) {
    if (toValidUtf8(name) !== name || name.includes('\\'))
      throw new UserError(`A zip file cannot hold "${source}": its name is not UTF-8, or has a backslash.`);
  }
  const file = job.draft(fileNameOf(job, part));
  job.files.makeDirectory(dirname(file));
  packArchive(job.host, {
    ...compressing(job, 'ARCHIVE', compression),
    file,
    entries,
    format: isZip ? 'zip' : 'paxr',
    owner: ownerOf(job),
    utc: job.fixedTime !== undefined,
    prelude: extractsItself ? extractorScript(job) : undefined,
  });
  if (extractsItself) setMode(job.files, file, PROGRAM_MODE);
  return file;
}

export function archiveGenerator(summary: string, extension: Bytes, format: Format): PackageGenerator {
  const compressor = compressorOf(format.compression);
  return {
    summary,
    extension,
    componentSwitch: 'ARCHIVE_COMPONENT_INSTALL',
    needs: compressor ? [compressor] : [],
    prepare(job) {
      job.setDefaults({ INCLUDE_TOPLEVEL_DIRECTORY: format.extractsItself ? '0' : '1' });
      checkNameEncoding(job.text('ARCHIVE_ENCODING') || undefined);
    },
    pack: (job, parts) => parts.map((part) => packPart(job, part, format)),
  };
}
