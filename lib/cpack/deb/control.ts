// The fields of a Debian package's control file.

import { type Bytes, lower, trim, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { splitList, unique } from '../../language/values/lists';
import { componentSetting, type Part, partNameOf } from '../components';
import type { Job } from '../job';

export type Fields = Record<string, Bytes>;

/** Lists of packages, by the end of their variable's name. */
const RELATIONS = {
  DEPENDS: 'Depends',
  PREDEPENDS: 'Pre-Depends',
  RECOMMENDS: 'Recommends',
  SUGGESTS: 'Suggests',
  ENHANCES: 'Enhances',
  BREAKS: 'Breaks',
  CONFLICTS: 'Conflicts',
  PROVIDES: 'Provides',
  REPLACES: 'Replaces',
};

/** The part's own variable if that is defined, even as empty, and otherwise the general one. */
export function variableFor(job: Job, { name }: Part, setting: Bytes): Bytes {
  const own = `DEBIAN_${upper(name)}_${setting}`;
  return name && job.get(own) !== undefined ? own : `DEBIAN_${setting}`;
}

function packageName(job: Job, part: Bytes): Bytes {
  const whole = job.text('DEBIAN_PACKAGE_NAME', 'PACKAGE_NAME');
  return lower(part ? job.text(`DEBIAN_${upper(part)}_PACKAGE_NAME`) || `${whole}-${part}` : whole);
}

export function versionOf(job: Job): Bytes {
  const version = job.text('DEBIAN_PACKAGE_VERSION', 'PACKAGE_VERSION');
  const [epoch, release] = [job.text('DEBIAN_PACKAGE_EPOCH'), job.text('DEBIAN_PACKAGE_RELEASE')];
  if (!/^\d*$/.test(epoch)) throw new UserError(`CPACK_DEBIAN_PACKAGE_EPOCH must be a number, not "${epoch}".`);
  if (!/^[A-Za-z0-9.+~]*$/.test(release))
    throw new UserError(`CPACK_DEBIAN_PACKAGE_RELEASE may hold letters, digits and ".+~", and is "${release}".`);
  return `${epoch && `${epoch}:`}${version}${release && `-${release}`}`;
}

export function checkVersion(job: Job): void {
  const version = job.text('DEBIAN_PACKAGE_VERSION', 'PACKAGE_VERSION');
  // On its own, the variable may hold epoch and release too.
  const isWhole = versionOf(job) === version;
  const pattern = isWhole
    ? /^(?:\d+:)?\d[A-Za-z0-9.+~-]*$/
    : job.text('DEBIAN_PACKAGE_RELEASE')
      ? /^\d[A-Za-z0-9.+~-]*$/
      : /^\d[A-Za-z0-9.+~]*$/;
  if (pattern.test(version)) return;
  const problem = `"${version}" is not a Debian version: a digit, then letters, digits and ".+~", and "-" only before a release.`;
  if (!isWhole) throw new UserError(problem);
  job.warn(problem);
}

function descriptionOf(job: Job, { name }: Part): Bytes {
  const ofPart = (variable: Bytes): Bytes[] => (name ? [variable] : []);
  const text = trim(
    job.text(
      ...ofPart(`DEBIAN_${upper(name)}_DESCRIPTION`),
      'DEBIAN_PACKAGE_DESCRIPTION',
      ...ofPart(`COMPONENT_${upper(name)}_DESCRIPTION`),

      ...(job.isTrue('USED_DEFAULT_PACKAGE_DESCRIPTION_FILE') ? [] : ['PACKAGE_DESCRIPTION']),
    ),
  );
  const summary = trim(job.text('PACKAGE_DESCRIPTION_SUMMARY'));
  const isOwnSummary = summary !== '' && summary !== job.text('DEFAULT_PACKAGE_DESCRIPTION_SUMMARY');
  const whole = text && isOwnSummary ? `${summary}\n${text}` : text || summary;
  if (!whole) throw new UserError('A Debian package needs a description. Set CPACK_PACKAGE_DESCRIPTION_SUMMARY.');
  const [first, ...rest] = whole.split(/[ \t\r]*\n/);
  // A text whose lines are all indented is in Debian's form already.
  const isFolded = rest.every((line) => line.startsWith(' '));
  return [first, ...rest.map((line) => (isFolded ? line : ` ${line || '.'}`))].join('\n');
}

function componentDependencies(job: Job, part: Part): Bytes[] {
  if (!job.isTrue('DEBIAN_ENABLE_COMPONENT_DEPENDS')) return [];
  const needed = part.components.flatMap((component) => splitList(componentSetting(job, component, 'DEPENDS')));
  return unique(needed.map((component) => partNameOf(job, component)))
    .filter((name) => name !== part.name)
    .map((name) => `${packageName(job, name)} (= ${versionOf(job)})`);
}

function ownArchitecture(job: Job): Bytes {
  if (!job.host.which('dpkg'))
    throw new UserError('Set CPACK_DEBIAN_PACKAGE_ARCHITECTURE, since there is no dpkg to ask.');
  return trim(job.run(['dpkg', '--print-architecture']));
}

export function controlFields(job: Job, part: Part): Fields {
  const variable = (setting: Bytes): Bytes => variableFor(job, part, `PACKAGE_${setting}`);
  const text = (setting: Bytes): Bytes => job.text(variable(setting), `DEBIAN_PACKAGE_${setting}`);
  const fields: Fields = {
    Package: packageName(job, part.name),
    Source: job.text(variable('SOURCE')),
    Version: versionOf(job),
    Architecture: text('ARCHITECTURE') || ownArchitecture(job),
    'Multi-Arch': job.choice(variable('MULTIARCH'), { same: 'same', foreign: 'foreign', allowed: 'allowed' }) ?? '',
    Maintainer: job.text('DEBIAN_PACKAGE_MAINTAINER', 'PACKAGE_CONTACT'),
    Section: text('SECTION') || 'devel',
    Priority: text('PRIORITY') || 'optional',
    Homepage: job.text('DEBIAN_PACKAGE_HOMEPAGE', 'PACKAGE_HOMEPAGE_URL'),
    Description: descriptionOf(job, part),
  };
  for (const [setting, field] of Object.entries(RELATIONS)) {
    const items = [...(setting === 'DEPENDS' ? componentDependencies(job, part) : []), ...job.list(variable(setting))];
    fields[field] = items.join(', ');
  }
  if (!/^[a-z0-9][\w.+-]*$/.test(fields.Package))
    job.warn(
      `dpkg will refuse the package name "${fields.Package}". Set CPACK_DEBIAN_PACKAGE_NAME, or that of the component.`,
    );
  return fields;
}

/** A line break in a value must not start another field. */
export function controlText({ Description, ...others }: Fields): Bytes {
  const lines = Object.entries(others).map(([name, value]) => [
    name,
    trim(value).replace(/[ \t\r]*\n[ \t\r\n]*/g, ' '),
  ]);
  return [...lines, ['Description', Description]]
    .flatMap(([name, value]) => (value ? `${name}: ${value}\n` : []))
    .join('');
}
