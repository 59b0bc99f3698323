// install(PACKAGE_INFO) and export(PACKAGE_INFO): exports in the Common Package Specification (CPS).

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { type Parsed, parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { type ExportFile, installPlan, type PackageMetadata } from '../../model/install';
import { addRule, PLACEMENT, placementOf, standardFolder } from './placement';

const METADATA = {
  VERSION: 'value',
  COMPAT_VERSION: 'value',
  VERSION_SCHEMA: 'value',
  DEFAULT_TARGETS: 'list',
  DEFAULT_CONFIGURATIONS: 'list',
  LICENSE: 'value',
  DEFAULT_LICENSE: 'value',
  DESCRIPTION: 'value',
  HOMEPAGE_URL: 'value',
  PROJECT: 'value',
} as const;

const OPTIONS = {
  ...METADATA,
  PACKAGE_INFO: 'value',
  EXPORT: 'value',
  APPENDIX: 'value',
  NO_PROJECT_METADATA: 'flag',
  LOWER_CASE_FILE: 'flag',
  CXX_MODULES_DIRECTORY: 'value',
} as const;
const INSTALL_OPTIONS = { ...OPTIONS, ...PLACEMENT } as const;

type Options = Omit<Parsed<typeof OPTIONS>, 'seen' | 'missing'>;

/** What the call leaves out comes from the project of the package's name, or the one that it names. */
function metadataOf(cx: Context, name: Bytes, options: Options): PackageMetadata {
  if (options.APPENDIX) {
    const misplaced = (Object.keys(METADATA) as (keyof typeof METADATA)[]).find((keyword) => options[keyword]);
    if (misplaced && misplaced !== 'DEFAULT_LICENSE') throw new UserError(`An APPENDIX cannot have a ${misplaced}.`);
    return { name, default_license: options.DEFAULT_LICENSE };
  }
  if (!options.VERSION && (options.COMPAT_VERSION || options.VERSION_SCHEMA)) {
    throw new UserError('COMPAT_VERSION and VERSION_SCHEMA need a VERSION.');
  }
  const project = options.PROJECT ?? (name === cx.text('PROJECT_NAME') && !options.NO_PROJECT_METADATA ? name : '');
  const inherited = (suffix: string): Bytes | undefined => (project && cx.text(`${project}_${suffix}`)) || undefined;
  return {
    name,
    version: options.VERSION ?? inherited('VERSION'),
    compat_version: options.VERSION ? options.COMPAT_VERSION : inherited('COMPAT_VERSION'),
    version_schema: options.VERSION_SCHEMA,
    default_components: options.DEFAULT_TARGETS,
    configurations: options.DEFAULT_CONFIGURATIONS,
    license: options.LICENSE ?? inherited('SPDX_LICENSE'),
    default_license: options.DEFAULT_LICENSE,
    description: options.DESCRIPTION ?? inherited('DESCRIPTION'),
    website: options.HOMEPAGE_URL ?? inherited('HOMEPAGE_URL'),
  };
}

/** The file, by its bare name, and the folder that is its default. */
function packageFile(cx: Context, options: Options): [file: ExportFile, folder: Bytes] {
  const name = options.PACKAGE_INFO;
  if (!name || !/^[\w.+-]+$/.test(name)) throw new UserError(`"${name ?? ''}" is not a valid package name.`);
  if (!options.EXPORT) throw new UserError('EXPORT needs the name of an export set.');
  const stem = options.LOWER_CASE_FILE ? lower(name) : name;
  const file: ExportFile = {
    set: cx.project.part(installPlan).exportSet(options.EXPORT),
    path: `${stem}${options.APPENDIX ? `-${options.APPENDIX}` : ''}.cps`,
    namespace: `${name}::`,
    findsDependencies: false,
    metadata: metadataOf(cx, name, options),
    directory: cx.directory,
    backtrace: cx.backtrace(),
  };
  return [file, `cps/${stem}`];
}

export function installPackageInfo(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(INSTALL_OPTIONS, args);
  const [file, folder] = packageFile(cx, options);
  const usual = cx.text('CMAKE_SYSTEM_NAME') === 'Windows' ? 'cps' : `${standardFolder(cx, 'LIB')}/${folder}`;
  addRule(cx, placementOf(cx, options, { DESTINATION: usual }), { kind: 'export', file });
}

export function exportPackageInfo(args: readonly Bytes[], cx: Context): void {
  const [file, folder] = packageFile(cx, parseWithoutStrays(OPTIONS, args));
  const path = cx.binaryPath(`${folder}/${file.path}`);
  const { buildExports } = cx.project.part(installPlan);
  if (buildExports.has(path)) throw new UserError(`An earlier export() already writes "${path}".`);
  buildExports.set(path, { ...file, path });
}
