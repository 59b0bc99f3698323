// install(PACKAGE_INFO) and export(PACKAGE_INFO): exports in the Common Package Specification (CPS).

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { type Parsed, parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { type ExportFile, installPlan, type PackageMetadata } from '../../model/install';
import { addRule, PLACEMENT, placementOf, standardFolder } from './placement';

const METADATA = {
  VERSION: "value <version>: The package's version.",
  COMPAT_VERSION: 'value <version>: The oldest version that it can replace.',
  VERSION_SCHEMA: 'value <name>: How its versions compare.',
  DEFAULT_TARGETS: 'list <target>: What a user gets who names no component.',
  DEFAULT_CONFIGURATIONS: 'list <config>: Preferred in this order.',
  LICENSE: 'value <license>: That of the package as a whole.',
  DEFAULT_LICENSE: 'value <license>: That of components without their own.',
  DESCRIPTION: 'value <text>: What it is, in a few words.',
  HOMEPAGE_URL: 'value <url>: Its home page.',
  PROJECT: 'value <name>: The project that gives what is left out.',
} as const;

const OPTIONS = {
  ...METADATA,
  PACKAGE_INFO: 'value <package>: Its name.',
  EXPORT: 'value <export set>: The targets to describe.',
  APPENDIX: 'value <name>: Writes a further file of the same package.',
  NO_PROJECT_METADATA: 'flag: Takes nothing from project().',
  LOWER_CASE_FILE: "flag: Puts the file's name in lower case.",
  CXX_MODULES_DIRECTORY: 'value <folder>: For the descriptions of C++ modules.',
} as const;
const INSTALL_OPTIONS = { ...OPTIONS, ...PLACEMENT } as const;

type Options = Omit<Parsed<typeof OPTIONS>, 'seen' | 'missing'> & { readonly missing: readonly string[] };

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
  const isSimple = (options.VERSION_SCHEMA ?? 'simple') === 'simple';
  const odd = [options.VERSION, options.COMPAT_VERSION].find(
    (each) => each && !/^\d+(?:\.\d+)*(?:[-+].*)?$/.test(each),
  );
  if (isSimple && odd) throw new UserError(`The version "${odd}" does not fit the VERSION_SCHEMA "simple".`);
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
  if (options.missing.length > 0) throw new UserError(`${options.missing[0]} needs a value.`);
  if (!name || !/^[\w.+-]+$/.test(name)) throw new UserError(`"${name ?? ''}" is not a valid package name.`);
  if (!options.EXPORT) throw new UserError('EXPORT needs the name of an export set.');
  const stem = options.LOWER_CASE_FILE ? lower(name) : name;
  const file: ExportFile = {
    set: cx.project.part(installPlan).exportSet(options.EXPORT),
    path: `${stem}${options.APPENDIX ? `-${options.APPENDIX}` : ''}.cps`,
    namespace: `${name}::`,
    findsDependencies: false,
    modulesDirectory: options.CXX_MODULES_DIRECTORY,
    metadata: metadataOf(cx, name, options),
    directory: cx.directory,
    backtrace: cx.backtrace(),
  };
  return [file, `cps/${stem}`];
}

function installPackageInfo(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(INSTALL_OPTIONS, args);
  const [file, folder] = packageFile(cx, options);
  const usual = cx.text('CMAKE_SYSTEM_NAME') === 'Windows' ? 'cps' : `${standardFolder(cx, 'LIB')}/${folder}`;
  addRule(cx, placementOf(cx, options, { DESTINATION: usual }), { kind: 'export', file });
}

function exportPackageInfo(args: readonly Bytes[], cx: Context): void {
  const [file, folder] = packageFile(cx, parseWithoutStrays(OPTIONS, args));
  const path = cx.binaryPath(`${folder}/${file.path}`);
  const { buildExports } = cx.project.part(installPlan);
  if (buildExports.has(path)) throw new UserError(`An earlier export() already writes "${path}".`);
  buildExports.set(path, { ...file, path });
}

const USAGE = 'PACKAGE_INFO <package> EXPORT <export set>';

export const INSTALL_PACKAGE_INFO = form(
  USAGE,
  'Installs a CPS file for the installed targets.',
  INSTALL_OPTIONS,
  installPackageInfo,
);

export const EXPORT_PACKAGE_INFO = form(USAGE, 'Writes a CPS file for the built targets.', OPTIONS, exportPackageInfo);
