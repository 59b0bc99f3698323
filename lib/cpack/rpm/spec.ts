// The spec file of an RPM: a template, and the values that fill it. A project's own template has the same ones.

import { type Bytes, lower, trim, upper } from '../../base/bytes';
import { permissionMode } from '../../host/permissions';
import { loadOs } from '../../host/system-facts';
import { configureText } from '../../language/eval/substitute';
import { isOff } from '../../language/values/truth';
import { asFileName, type Part } from '../components';
import type { Job } from '../job';

/** By the full name of the variable that the template has. */
export type Values = Record<string, Bytes>;

/** The environment variable that tells the template where the files are. */
export const STAGE_VARIABLE = 'TSMAKE_STAGE';

/** Optional lines on other packages, by the end of the name of their variable. */
const TAGS = {
  REQUIRES: 'Requires',
  REQUIRES_PRE: 'Requires(pre)',
  REQUIRES_POST: 'Requires(post)',
  REQUIRES_PREUN: 'Requires(preun)',
  REQUIRES_POSTUN: 'Requires(postun)',
  PROVIDES: 'Provides',
  OBSOLETES: 'Obsoletes',
  CONFLICTS: 'Conflicts',
  RECOMMENDS: 'Recommends',
  SUGGESTS: 'Suggests',
  SUPPLEMENTS: 'Supplements',
  ENHANCES: 'Enhances',
  AUTOREQ: 'AutoReq',
  AUTOPROV: 'AutoProv',
  AUTOREQPROV: 'AutoReqProv',
};

const SCRIPTS = {
  pretrans: 'PRE_TRANS',
  pre: 'PRE_INSTALL',
  post: 'POST_INSTALL',
  preun: 'PRE_UNINSTALL',
  postun: 'POST_UNINSTALL',
  posttrans: 'POST_TRANS',
};

const PAYLOADS = { gzip: 'w9.gzdio', bzip2: 'w9.bzdio', lzma: 'w9.lzdio', xz: 'w7.xzdio', zstd: 'w19.zstdio' };

export const IDENTITY = `Name: @CPACK_RPM_PACKAGE_NAME@
Version: @CPACK_RPM_PACKAGE_VERSION@
Release: @CPACK_RPM_PACKAGE_RELEASE@
Summary: @CPACK_RPM_PACKAGE_SUMMARY@
License: @CPACK_RPM_PACKAGE_LICENSE@
Group: @CPACK_RPM_PACKAGE_GROUP@
Vendor: @CPACK_RPM_PACKAGE_VENDOR@
`;

export const TEMPLATE = `# The files come built and staged, and the list below is all that is packed.
%global debug_package %{nil}
%global __brp_remove_la_files %{nil}
%global _unpackaged_files_terminate_build 0

${IDENTITY}${['EPOCH', 'URL', ...Object.keys(TAGS), 'BUILDARCH', 'PREFIXES'].map((name) => `@TMP_RPM_${name}@\n`).join('')}
@CPACK_RPM_COMPRESSION_TYPE_TMP@
@TMP_RPM_REQUIRES_EXCLUDE_FROM@
@TMP_RPM_SPEC_INSTALL_POST@
@CPACK_RPM_SPEC_MORE_DEFINE@

%description
@CPACK_RPM_PACKAGE_DESCRIPTION@

%install
mkdir -p "$RPM_BUILD_ROOT"
cp -a "$${STAGE_VARIABLE}/." "$RPM_BUILD_ROOT"

${Object.keys(SCRIPTS)
  .map((name) => `@${name}_@\n`)
  .join('')}
%files
%defattr(@TMP_DEFAULT_FILE_PERMISSIONS@,@TMP_DEFAULT_USER@,@TMP_DEFAULT_GROUP@,@TMP_DEFAULT_DIR_PERMISSIONS@)
@CPACK_RPM_INSTALL_FILES@
@CPACK_RPM_ABSOLUTE_INSTALL_FILES@
@CPACK_RPM_USER_INSTALL_FILES@

%changelog
@CPACK_RPM_SPEC_CHANGELOG@
`;

/** The names of a part's own variable for a setting. */
export function ownVariables({ name }: Part, setting: Bytes): Bytes[] {
  return name ? [`RPM_${name}_${setting}`, `RPM_${upper(name)}_${setting}`] : [];
}

/** The part's own variable if that is defined, even as empty, and otherwise the general one. */
export function variableFor(job: Job, part: Part, setting: Bytes): Bytes {
  return ownVariables(part, setting).find((name) => job.get(name) !== undefined) ?? `RPM_${setting}`;
}

export function isMain(job: Job, { name }: Part): boolean {
  return name === '' || upper(name) === upper(job.text('RPM_MAIN_COMPONENT'));
}

/** Prose may name a macro as %{name}. Any other % in it is text. */
function prose(text: Bytes): Bytes {
  return text.replace(/%%|%\{\??\w+\}|%/g, (found) => (found === '%' ? '%%' : found));
}

const oneLine = (text: Bytes): Bytes => trim(text).replace(/[ \t\r]*\n[ \t\r\n]*/g, ' ');

function descriptionOf(job: Job, part: Part): Bytes {
  const described = part.name && `COMPONENT_${upper(part.name)}_DESCRIPTION`;
  const text = job.text(
    ...ownVariables(part, 'PACKAGE_DESCRIPTION'),
    described,
    'RPM_PACKAGE_DESCRIPTION',
    'PACKAGE_DESCRIPTION',
  );
  // After mere spaces, # would begin a comment and % a section. A no-break space keeps the line.
  return prose(text || 'no package description available').replace(/^[ \t]*(?:#|%%)/gm, (start) => `\xc2\xa0${start}`);
}

export function identityValues(job: Job, part: Part): Values {
  const text = (setting: Bytes, ...others: Bytes[]): Bytes =>
    oneLine(job.text(...ownVariables(part, `PACKAGE_${setting}`), `RPM_PACKAGE_${setting}`, ...others));
  const whole = job.text('RPM_PACKAGE_NAME') || lower(job.text('PACKAGE_NAME'));
  const name =
    job.text(...ownVariables(part, 'PACKAGE_NAME')) ||
    (isMain(job, part) ? whole : `${whole}-${asFileName(part.name)}`);
  const payload = job.choice('RPM_COMPRESSION_TYPE', PAYLOADS);
  return {
    CPACK_RPM_PACKAGE_NAME: oneLine(name),
    CPACK_RPM_PACKAGE_VERSION: text('VERSION', 'PACKAGE_VERSION').replaceAll('-', '_'),
    CPACK_RPM_PACKAGE_RELEASE: (text('RELEASE') || '1') + (job.isTrue('RPM_PACKAGE_RELEASE_DIST') ? '%{?dist}' : ''),
    CPACK_RPM_PACKAGE_SUMMARY: prose(text('SUMMARY', 'PACKAGE_DESCRIPTION_SUMMARY') || name),
    CPACK_RPM_PACKAGE_LICENSE: prose(text('LICENSE') || 'unknown'),
    CPACK_RPM_PACKAGE_GROUP: prose(text('GROUP') || 'unknown'),
    CPACK_RPM_PACKAGE_VENDOR: prose(text('VENDOR', 'PACKAGE_VENDOR') || 'unknown'),
    CPACK_RPM_PACKAGE_DESCRIPTION: descriptionOf(job, part),
    CPACK_RPM_PACKAGE_ARCHITECTURE: text('ARCHITECTURE') || loadOs().machine(),
    TMP_RPM_BUILDARCH: text('ARCHITECTURE') === 'noarch' ? 'BuildArch: noarch' : '',
    TMP_RPM_EPOCH: text('EPOCH') && `Epoch: ${text('EPOCH')}`,
    TMP_RPM_URL: text('URL', 'PACKAGE_HOMEPAGE_URL') && `URL: ${prose(text('URL', 'PACKAGE_HOMEPAGE_URL'))}`,
    CPACK_RPM_COMPRESSION_TYPE_TMP: payload ? `%define _binary_payload ${payload}` : '',
    TMP_DEFAULT_FILE_PERMISSIONS: '-',
    TMP_DEFAULT_DIR_PERMISSIONS: '-',
    TMP_DEFAULT_USER: 'root',
    TMP_DEFAULT_GROUP: 'root',
  };
}

/** All but the identity and the files. `relinking` starts the script that runs after installing. */
export function behaviourValues(job: Job, part: Part, relinking: Bytes): Values {
  const variable = (setting: Bytes): Bytes => variableFor(job, part, setting);
  const define = (macro: Bytes, setting: Bytes): Bytes => job.text(setting) && `%define ${macro} ${job.text(setting)}`;
  const values: Values = {
    TMP_RPM_SPEC_INSTALL_POST: define('__spec_install_post', 'RPM_SPEC_INSTALL_POST'),
    TMP_RPM_REQUIRES_EXCLUDE_FROM: define('__requires_exclude_from', 'RPM_REQUIRES_EXCLUDE_FROM'),
    CPACK_RPM_SPEC_MORE_DEFINE: job.list('RPM_SPEC_MORE_DEFINE').join('\n'),
    CPACK_RPM_SPEC_CHANGELOG: job.text('RPM_CHANGELOG_FILE') && job.readText('RPM_CHANGELOG_FILE'),
    RPM_SYMLINK_POSTINSTALL: relinking,
  };
  for (const [setting, tag] of Object.entries(TAGS)) {
    const name = variable(`PACKAGE_${setting}`);
    const given = oneLine(job.list(name).join(', '));
    const text = given && setting.startsWith('AUTO') ? (isOff(given) ? 'no' : 'yes') : given;
    values[`TMP_RPM_${setting}`] = text && `${tag}: ${text}`;
  }
  for (const [section, setting] of Object.entries(SCRIPTS)) {
    const name = variable(`${setting}_SCRIPT_FILE`);
    const own = job.text(name) && job.readText(name);
    const text = (section === 'post' ? relinking : '') + own;
    values[`CPACK_RPM_SPEC_${setting.replace('_', '')}`] = own;
    values[`${section}_`] = text && `%${section}\n${text}`;
  }
  for (const setting of ['USER', 'GROUP'])
    values[`TMP_DEFAULT_${setting}`] = job.text(variable(`DEFAULT_${setting}`)) || 'root';
  for (const setting of ['FILE_PERMISSIONS', 'DIR_PERMISSIONS']) {
    const names = job.list(variable(`DEFAULT_${setting}`));
    values[`TMP_DEFAULT_${setting}`] = names.length > 0 ? permissionMode(names).toString(8) : '-';
  }
  return values;
}

export function fillTemplate({ cx }: Job, template: Bytes, values: Values): Bytes {
  const before = Object.keys(values).map((name) => [name, cx.get(name)] as const);
  for (const [name, value] of Object.entries(values)) cx.set(name, value);
  const text = configureText(cx, template, { atOnly: true });
  for (const [name, value] of before) cx.set(name, value);
  return text;
}
