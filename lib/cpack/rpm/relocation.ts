// The prefixes of an RPM that `rpm --relocate` may move, and the links that must survive that.

import { type Bytes, upper } from '../../base/bytes';
import { absolute, dirname, isWithin, relative } from '../../base/paths';
import { quoteForShell } from '../../base/shell';
import type { EntryToPack } from '../../host/archive/entry';
import { createSymlink } from '../../host/file-changes';
import { unique } from '../../language/values/lists';
import type { Part } from '../components';
import type { Job } from '../job';
import { BY_GENERATOR } from '../staging';
import { pathOf } from './files';
import { ownVariables } from './spec';

export function basePrefixOf(job: Job, part: Part): Bytes {
  return absolute(job.text(...ownVariables(part, 'PACKAGE_PREFIX'), 'PACKAGING_INSTALL_PREFIX'), '/');
}

/** Only those that hold something. */
export function prefixesOf(job: Job, part: Part, entries: readonly EntryToPack[]): Bytes[] {
  if (!job.isTrue(job.get('RPM_PACKAGE_RELOCATABLE') === undefined ? 'PACKAGE_RELOCATABLE' : 'RPM_PACKAGE_RELOCATABLE'))
    return [];
  if (job.get('SET_DESTDIR') !== BY_GENERATOR) {
    job.warn(
      'The RPM is not relocatable, since CPACK_SET_DESTDIR is on. Turn CPACK_PACKAGE_RELOCATABLE off to say that you know.',
    );
    return [];
  }
  const base = basePrefixOf(job, part);
  const withoutBase = ['', `${part.name}_`, `${upper(part.name)}_`].some((name) =>
    job.isTrue(`RPM_NO_${name}INSTALL_PREFIX_RELOCATION`),
  );
  const prefixes = unique([
    ...(withoutBase ? [] : [base]),
    ...job.list('RPM_RELOCATION_PATHS').map((path) => absolute(path, base)),
  ]).filter((prefix) => entries.some((entry) => isWithin(pathOf(entry), prefix)));
  const fixed = entries.find(
    ({ kind, name }) => kind !== 'directory' && !prefixes.some((prefix) => isWithin(name, prefix)),
  );
  if (fixed) job.say(`- The RPM is only partly relocatable: ${fixed.name} is under none of its prefixes`);
  return prefixes;
}

export function foldersAbove(path: Bytes): Bytes[] {
  return dirname(path) === '/' ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

/** Makes links within one prefix relative. Gives the shell code that mends the others once a prefix has moved. */
export function relink(job: Job, entries: readonly EntryToPack[], prefixes: readonly Bytes[]): Bytes {
  const holders = (path: Bytes): Bytes[] => prefixes.filter((prefix) => isWithin(path, prefix)).sort();
  const locate = (variable: Bytes, path: Bytes): Bytes[] => [
    `${variable}=${quoteForShell(path)}`,
    ...holders(path).map((prefix) => {
      const now = `"$RPM_INSTALL_PREFIX${prefixes.indexOf(prefix)}"`;
      return `[ ${now} = ${quoteForShell(prefix)} ] || ${variable}=${now}${quoteForShell(`/${relative(prefix, path)}`)}`;
    }),
  ];
  const lines = entries.flatMap(({ kind, name, target, source }) => {
    if (kind !== 'symlink') return [];
    const goal = absolute(target, dirname(name));
    const [own, others] = [holders(name), holders(goal)];
    if (others.length === 0) return [];
    const way = relative(dirname(name), goal) || '.';
    if (target.startsWith('/')) createSymlink(job.files, way, source);
    if (own.join('\0') === others.join('\0')) return [];
    const unmoved = `[ "$link:$goal" = ${quoteForShell(`${name}:${goal}`)} ]`;
    return [...locate('link', name), ...locate('goal', goal), `${unmoved} || ln -sfn "$goal" "$link"`];
  });
  return lines.map((line) => `${line.replaceAll('%', '%%')}\n`).join('');
}
