// The DEB generator. It writes the package itself; only the architecture and CPACK_DEBIAN_PACKAGE_SHLIBDEPS need dpkg.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { absolute, basename } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { packArchive } from '../../host/archive';
import { writeAr } from '../../host/archive/ar';
import type { Compression } from '../../host/archive/compression';
import type { EntryToPack } from '../../host/archive/entry';
import { walkTree } from '../../host/archive/tree';
import { PLAIN_FILE_MODE, PROGRAM_MODE } from '../../host/permissions';
import { compressing } from '../archives';
import { asFileName, type Part } from '../components';
import { splitDebugInfo } from '../debug-info';
import { entriesOf, treeOf } from '../entries';
import type { Job, PackageGenerator } from '../job';
import { checkVersion, controlFields, controlText, type Fields, variableFor } from './control';
import { libraryFiles, neededPackages } from './libraries';

const SUFFIXES: Readonly<Record<Compression, Bytes>> = {
  gzip: '.gz',
  xz: '.xz',
  zstd: '.zst',
  bzip2: '.bz2',
  lzma: '.lzma',
  none: '',
};
const SCRIPTS = ['config', 'preinst', 'postinst', 'prerm', 'postrm'];
const ROOT = { uid: 0, gid: 0, uname: 'root', gname: 'root' };

/** Control files by name. */
type Members = Map<Bytes, { readonly text: Bytes; readonly mode: number }>;

function writeDeb(job: Job, file: Bytes, work: Bytes, root: Bytes, fields: Fields, extras: Members): void {
  const { files, host } = job;
  const entries = treeOf(job, root, './');
  let kibibytes = 0;
  function* sums(): Generator<Bytes> {
    for (const { kind, name, size, source } of walkTree(files, entries)) {
      if (name.includes('\n'))
        throw new UserError(`A Debian package cannot hold "${source}": its name has a line break.`);
      kibibytes += Math.max(Math.ceil(size / 1024), 1);
      if (kind === 'file') yield `${hash('MD5', files.parts(source))}  ${name.slice(2)}\n`;
    }
  }
  files.replace(`${work}/control/md5sums`, sums(), PLAIN_FILE_MODE);
  files.replace(
    `${work}/control/control`,
    controlText({ ...fields, 'Installed-Size': String(kibibytes) }),
    PLAIN_FILE_MODE,
  );
  for (const [name, { text, mode }] of extras) files.replace(`${work}/control/${name}`, text, mode);

  job.choice('DEBIAN_COMPRESSION_TYPE', SUFFIXES);
  const compression = (job.text('DEBIAN_COMPRESSION_TYPE') || 'gzip') as Compression;
  const tar = { format: 'gnutar', owner: ROOT };
  files.write(`${work}/ar/debian-binary`, '2.0\n');
  const controlEntries = treeOf(job, `${work}/control`, './');
  packArchive(host, {
    ...tar,
    compression: 'gzip',
    level: 0,
    entries: controlEntries,
    file: `${work}/ar/control.tar.gz`,
  });
  packArchive(host, {
    ...tar,
    ...compressing(job, 'DEBIAN', compression),
    entries,
    file: `${work}/ar/data.tar${SUFFIXES[compression]}`,
  });
  const [first, second, version] = entriesOf(job, `${work}/ar`).map(
    (entry): EntryToPack => ({ ...entry, mode: PLAIN_FILE_MODE }),
  );
  files.write(file, writeAr(files, [version, first, second]));
  files.remove(`${work}/ar`);
}

function extraMembers(job: Job, part: Part, entries: Iterable<EntryToPack>, fields: Fields): Members {
  const members: Members = new Map();
  const generated = job.isTrue(variableFor(job, part, 'PACKAGE_GENERATE_SHLIBS'))
    ? libraryFiles(job, entries, fields)
    : {};
  for (const [name, text] of Object.entries(generated)) if (text) members.set(name, { text, mode: PLAIN_FILE_MODE });
  const isStrict = job.isTrue(variableFor(job, part, 'PACKAGE_CONTROL_STRICT_PERMISSION'));
  const variable = variableFor(job, part, 'PACKAGE_CONTROL_EXTRA');
  for (const given of job.list(variable)) {
    const path = absolute(given, job.host.cwd);
    if (!job.files.isFile(path)) {
      job.warn(`CPACK_${variable} names "${given}", which is not a file. The package goes without it.`);
      continue;
    }
    const name = basename(path);
    const strictMode = SCRIPTS.includes(name) ? PROGRAM_MODE : PLAIN_FILE_MODE;
    const mode = isStrict ? strictMode : (job.files.stat(path)?.mode ?? strictMode);
    const text = job.files.read(path);
    if (SCRIPTS.includes(name) && /^(?:\xef\xbb\xbf#!|#!.*\r\n)/.test(text))
      job.warn(
        `"${path}" will not run when the package is installed. Save it with Unix line ends and no byte order mark.`,
      );
    const earlier = name === 'triggers' && generated.triggers && !text.includes('ldconfig') ? generated.triggers : '';
    members.set(name, { text: earlier + text, mode });
  }
  return members;
}

function fileNameOf(job: Job, part: Part, { Package, Version, Architecture }: Fields, suffix: Bytes = ''): Bytes {
  const given = job.text(variableFor(job, part, 'FILE_NAME'), 'DEBIAN_FILE_NAME');
  const extension = suffix ? '.ddeb' : (/\.ipk$/.exec(given)?.[0] ?? '.deb');
  if (given === 'DEB-DEFAULT') return `${Package}${suffix}_${Version}_${Architecture}${extension}`;
  const stem =
    given.replace(/\.(?:deb|ipk)$/, '') || job.text('PACKAGE_FILE_NAME') + (part.name && `-${asFileName(part.name)}`);
  return stem + suffix + extension;
}

function packPart(job: Job, part: Part, work: Bytes): Bytes[] {
  const [root] = part.folders;
  const entries = { [Symbol.iterator]: () => walkTree(job.files, treeOf(job, root, './')) };
  const fields = controlFields(job, part);
  if (job.isTrue(variableFor(job, part, 'PACKAGE_SHLIBDEPS')))
    fields.Depends = [fields.Depends, neededPackages(job, root, entries, work)].filter(Boolean).join(', ');
  const wantsDebug = job.isTrue(variableFor(job, part, 'DEBUGINFO_PACKAGE'));
  const ids = wantsDebug ? splitDebugInfo(job, entries, `${work}/debug/root`) : [];
  const file = job.draft(fileNameOf(job, part, fields));
  writeDeb(job, file, work, root, fields, extraMembers(job, part, entries, fields));
  if (ids.length === 0) {
    if (wantsDebug) job.say(`- ${fields.Package} has no debug information, and gets no dbgsym package`);
    return [file];
  }
  const { Package, Source, Version, Architecture, Maintainer } = fields;
  const debugFields = {
    Package: `${Package}-dbgsym`,
    'Package-Type': 'ddeb',
    Source,
    Version,
    Architecture,
    Maintainer,
    'Auto-Built-Package': 'debug-symbols',
    Depends: `${Package} (= ${Version})`,
    Section: 'debug',
    Priority: 'optional',
    'Build-Ids': ids.join(' '),
    Description: `debug symbols for ${Package}`,
  };
  const debugFile = job.draft(fileNameOf(job, part, fields, '-dbgsym'));
  writeDeb(job, debugFile, `${work}/debug`, `${work}/debug/root`, debugFields, new Map());
  return [file, debugFile];
}

export const deb: PackageGenerator = {
  summary: 'A Debian package',
  extension: '.deb',
  componentSwitch: 'DEB_COMPONENT_INSTALL',
  isForSystem: true,
  prepare(job) {
    job.verbose ||= job.isTrue('DEBIAN_PACKAGE_DEBUG');
    if (!job.text('DEBIAN_PACKAGE_MAINTAINER', 'PACKAGE_CONTACT'))
      throw new UserError(
        'A Debian package needs a maintainer. Set CPACK_PACKAGE_CONTACT or CPACK_DEBIAN_PACKAGE_MAINTAINER.',
      );
    checkVersion(job);
    if (job.choice('DEBIAN_ARCHIVE_TYPE', { gnutar: false, paxr: true }))
      job.warn('CPACK_DEBIAN_ARCHIVE_TYPE is taken as gnutar, since dpkg cannot read paxr.');
  },
  pack: (job, parts) => parts.flatMap((part, index) => packPart(job, part, `${job.top}/.work/${index}`)),
};
