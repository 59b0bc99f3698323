// The list of an RPM's files.

import type { Bytes } from '../../base/bytes';
import { normalize } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { EntryToPack } from '../../host/archive/entry';
import { compileRegex } from '../../language/regex';
import type { Part } from '../components';
import type { Job } from '../job';
import { type Values, variableFor } from './spec';

/** Other packages own these. */
const SYSTEM_FOLDERS = [
  '/etc',
  '/etc/init.d',
  '/usr',
  ...['bin', 'include', 'lib', 'libx32', 'lib64', 'share', 'share/aclocal', 'share/doc'].map((name) => `/usr/${name}`),
];

/** Where rpmbuild may compress files, which then get a suffix. */
const MANUALS =
  /^\/usr\/(?:(?:share\/)?info|(?:(?:share\/)?man(?:\/.*)?|kerberos|X11R6\/man|(?:share\/doc|lib)\/.*\/man)\/man)/;

/** `%config(noreplace) %attr(640,root,adm) /etc/name` */
const USER_LINE = /^((?:%[a-z_]+(?:\([^()]*\))?[ \t]*)*)(.*)$/s;

export const pathOf = ({ name }: EntryToPack): Bytes => name.replace(/\/$/, '');

/**
 * Versions of rpmbuild disagree on how to escape a character that means something in the list. All take "?" for it,
 * which could only match another staged file as well.
 */
function quote(path: Bytes): Bytes {
  if (/[\0-\x1f\x7f]/.test(path))
    throw new UserError(`An RPM cannot hold "${path}": its name has a control character.`);
  return /[%"\\*?[\]{}]/.test(path) ? path.replace(/[%"\\*[\]{} ]/g, '?') : `"${path}"`;
}

export function fileLine(entry: EntryToPack): Bytes {
  return `${entry.kind === 'directory' ? '%dir ' : ''}${quote(pathOf(entry))}`;
}

/** `unowned` are further folders to leave out. */
export function fileValues(job: Job, part: Part, entries: readonly EntryToPack[], unowned: readonly Bytes[]): Values {
  const own = job.list(variableFor(job, part, 'USER_FILELIST')).map((line) => {
    const [, directives, path] = USER_LINE.exec(line.replace(/^[ \t\n]+/, '')) ?? [];
    return { directives, path: path.replace(/^"(.*)"$/, '$1') };
  });
  const usual =
    job.get('RPM_EXCLUDE_FROM_AUTO_FILELIST') === undefined
      ? SYSTEM_FOLDERS
      : job.list('RPM_EXCLUDE_FROM_AUTO_FILELIST');
  const leftOut = new Set(
    [...usual, ...job.list('RPM_EXCLUDE_FROM_AUTO_FILELIST_ADDITION'), ...unowned, ...own.map(({ path }) => path)].map(
      normalize,
    ),
  );
  // As in CPack, only a package that is not made by component marks these as configuration.
  const absolute = new Set(part.components.length > 0 ? [] : job.list('ABSOLUTE_DESTINATION_FILES').map(normalize));
  const manuals = [MANUALS, ...job.list('RPM_ADDITIONAL_MAN_DIRS').map(compileRegex)];
  const lineOf = (entry: EntryToPack): Bytes => {
    const mayBeCompressed = entry.kind !== 'directory' && manuals.some((pattern) => pattern.test(entry.name));
    return mayBeCompressed ? fileLine(entry).replace(/"?$/, '*$&') : fileLine(entry);
  };
  const listed = entries.filter((entry) => !leftOut.has(pathOf(entry)));
  const isConfiguration = (entry: EntryToPack): boolean => entry.kind !== 'directory' && absolute.has(entry.name);
  return {
    CPACK_RPM_INSTALL_FILES: listed
      .filter((entry) => !isConfiguration(entry))
      .map(lineOf)
      .join('\n'),
    CPACK_RPM_ABSOLUTE_INSTALL_FILES: listed
      .filter(isConfiguration)
      .map((entry) => `%config ${lineOf(entry)}`)
      .join('\n'),
    CPACK_RPM_USER_INSTALL_FILES: own.map(({ directives, path }) => `${directives} ${path && `"${path}"`}`).join('\n'),
  };
}
