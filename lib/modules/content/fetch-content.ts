// The FetchContent module.

import { type Bytes, lower, upper } from '../../base/bytes';
import { hash } from '../../base/hash';
import { FatalError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { withVariables } from '../../language/eval/temporary-variables';
import { parseKeywords, parseStrictly } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Commands, Context } from '../../model/context';
import { dependencyProvider } from '../../model/dependency-provider';
import { type Details, parseFetchDetails } from './details';
import {
  type Declaration,
  declarationOf,
  declarations,
  factOf,
  isPopulated,
  recordFact,
  recordPopulated,
} from './fetch-state';
import { CONTENT_OPTIONS } from './options';
import { populate } from './populate';
import { prefetch } from './prefetch';
import { applyPolicies } from './sources/settle';

const PROVIDER_METHOD = 'FETCHCONTENT_MAKEAVAILABLE_SERIAL';

function placeFolders(cx: Context, name: Bytes, details: Details, base: Bytes): void {
  for (const [keyword, suffix] of [
    ['SOURCE_DIR', 'src'],
    ['BINARY_DIR', 'build'],
    ['SUBBUILD_DIR', 'subbuild'],
  ] as const) {
    details.set(keyword, cx.binaryPath(details.text(keyword) || `${base}/${lower(name)}-${suffix}`));
  }
}

/** Each Subversion URL has a folder of its own, but for a checkout that is in the plain one already. */
function placeSvnCheckout(cx: Context, name: Bytes, details: Details): void {
  const repository = details.text('SVN_REPOSITORY');
  const plain = `${cx.text('FETCHCONTENT_BASE_DIR')}/${lower(name)}-src`;
  if (repository && !cx.files.exists(cx.binaryPath(`${plain}/.svn`)))
    details.setDefault('SOURCE_DIR', `${plain}-${hash('SHA1', repository).slice(0, 7)}`);
}

function findPackageArgsOf(cx: Context, given: readonly Bytes[] | undefined): Bytes[] | undefined {
  const mode = cx.text('FETCHCONTENT_TRY_FIND_PACKAGE_MODE') || 'OPT_IN';
  if (!['OPT_IN', 'ALWAYS', 'NEVER'].includes(mode)) {
    throw new FatalError(`FETCHCONTENT_TRY_FIND_PACKAGE_MODE must be OPT_IN, ALWAYS or NEVER, not "${mode}".`);
  }
  if (mode === 'NEVER' || (mode === 'OPT_IN' && given === undefined)) return undefined;
  const args = given?.includes('QUIET') ? [...given] : ['QUIET', ...(given ?? [])];
  return cx.isTrue('CMAKE_FIND_PACKAGE_TARGETS_GLOBAL') && !args.includes('GLOBAL') ? [...args, 'GLOBAL'] : args;
}

const FIND_FIRST = {
  FIND_PACKAGE_ARGS: 'list [<argument>...]: Tries find_package() with these first. This comes last.',
} as const;

function declare(args: readonly Bytes[], cx: Context): void {
  const [name] = args;
  const { rest, FIND_PACKAGE_ARGS } = parseKeywords(FIND_FIRST, args, 1);
  const overridesFindPackage = args.includes('OVERRIDE_FIND_PACKAGE');
  if (overridesFindPackage && FIND_PACKAGE_ARGS)
    throw new FatalError('OVERRIDE_FIND_PACKAGE and FIND_PACKAGE_ARGS exclude each other.');
  const declared = cx.project.part(declarations);
  if (declared.has(lower(name))) return;

  const details = parseFetchDetails(rest);
  if (details.stray.length > 0) cx.advise('author', `"${details.stray[0]}" follows no option, and is ignored.`);
  details.delete('OVERRIDE_FIND_PACKAGE');
  applyPolicies(cx, details);
  placeSvnCheckout(cx, name, details);
  placeFolders(cx, name, details, cx.text('FETCHCONTENT_BASE_DIR'));
  const findPackageArgs = overridesFindPackage ? undefined : findPackageArgsOf(cx, FIND_PACKAGE_ARGS);
  const saved = details.toArguments();
  declared.set(lower(name), {
    args: saved,
    findPackageArgs,
    overridesFindPackage,
    isDirect: cx.policy('CMP0168'),
    isWithProvider: false,
  });
  recordFact(cx, name, 'savedDetails', saved.join(';'));
  if (findPackageArgs) recordFact(cx, name, 'find_package_args', findPackageArgs.join(';'));
  if (overridesFindPackage) recordFact(cx, name, 'override_find_package', 'TRUE');
}

const PROPERTIES = {
  SOURCE_DIR: 'value <out>: Gets the folder of its sources.',
  BINARY_DIR: 'value <out>: Gets its build folder.',
  POPULATED: 'value <out>: Gets whether it is there.',
} as const;

function getProperties(args: readonly Bytes[], cx: Context): void {
  const [name] = args;
  const asked = parseKeywords(PROPERTIES, args, 1);
  const values = {
    SOURCE_DIR: factOf(cx, name, 'sourceDir'),
    BINARY_DIR: factOf(cx, name, 'binaryDir'),
    POPULATED: isPopulated(cx, name) ? '1' : '0',
  };
  for (const keyword of ['SOURCE_DIR', 'BINARY_DIR', 'POPULATED'] as const) {
    const variable = asked.seen.length === 0 ? `${lower(name)}_${keyword}` : asked[keyword];
    if (variable && values[keyword]) cx.set(variable, values[keyword]);
  }
}

const PROVIDED = {
  SOURCE_DIR: 'value <folder>: That of its sources.',
  BINARY_DIR: 'value <folder>: Its build folder.',
} as const;

function setPopulated(args: readonly Bytes[], cx: Context): void {
  const { SOURCE_DIR = '', BINARY_DIR = '' } = parseStrictly(PROVIDED, args, 1);
  recordPopulated(cx, args[0], SOURCE_DIR, BINARY_DIR);
}

function publishFolders(cx: Context, name: Bytes, details: Details): void {
  for (const keyword of ['SOURCE_DIR', 'BINARY_DIR'] as const)
    cx.set(`${lower(name)}_${keyword}`, details.text(keyword));
}

function checkOfflineSources(cx: Context, name: Bytes, folder: Bytes): void {
  if (cx.files.isDirectory(folder)) return;
  const problem = `FETCHCONTENT_FULLY_DISCONNECTED is on, but "${name}" has not been downloaded to "${folder}".`;
  if (cx.policy('CMP0170')) throw new FatalError(`${problem} Configure once with it off.`);
  cx.warnIfUnset('CMP0170', problem);
}

/** Populates from the declared details, as the user's cache variables allow. */
function populateDeclared(cx: Context, name: Bytes): Details {
  const { args, isDirect } = declarationOf(cx, name);
  const details = parseFetchDetails(args);
  const overrideVariable = `FETCHCONTENT_SOURCE_DIR_${upper(name)}`;
  cx.setCache(overrideVariable, '', 'PATH', `A folder to use for ${name} in place of downloading it`);
  const override = cx.text(overrideVariable);
  if (override !== '') {
    details.set('SOURCE_DIR', cx.sourcePath(override));
    if (!cx.files.exists(details.text('SOURCE_DIR')))
      throw new FatalError(`${overrideVariable} names "${override}", which does not exist.`);
  } else if (cx.isTrue('FETCHCONTENT_FULLY_DISCONNECTED')) checkOfflineSources(cx, name, details.text('SOURCE_DIR'));
  else {
    const disconnected = `FETCHCONTENT_UPDATES_DISCONNECTED_${upper(name)}`;
    cx.invoke('option', disconnected, `Do not ask the server for updates to ${name}`);
    if (cx.isTrue(disconnected) || cx.isTrue('FETCHCONTENT_UPDATES_DISCONNECTED'))
      details.set('UPDATE_DISCONNECTED', 'TRUE');
    if (cx.isTrue('FETCHCONTENT_QUIET')) details.set('QUIET');
    populate(cx, name, details, isDirect);
  }
  recordPopulated(cx, name, details.text('SOURCE_DIR'), details.text('BINARY_DIR'));
  publishFolders(cx, name, details);
  cx.set(`${lower(name)}_POPULATED`, 'True');
  return details;
}

function populateCommand([name, ...options]: readonly Bytes[], cx: Context): void {
  if (!name) throw new FatalError('FetchContent_Populate() needs a name.');
  if (options.length > 0) {
    const details = parseFetchDetails(options);
    applyPolicies(cx, details);
    placeFolders(cx, name, details, cx.binaryDir);
    populate(cx, name, details, cx.policy('CMP0168'));
    publishFolders(cx, name, details);
    return;
  }
  const advice = `Call FetchContent_MakeAvailable(${name}) in place of FetchContent_Populate(${name}).`;
  if (cx.policy('CMP0169')) throw new FatalError(`${advice} Policy CMP0169 forbids the latter.`);
  cx.warnIfUnset('CMP0169', advice);
  if (isPopulated(cx, name))
    throw new FatalError(`"${name}" is populated already, in "${factOf(cx, name, 'sourceDir')}".`);
  populateDeclared(cx, name);
}

/** Whether there was a provider to ask. */
function askProvider(cx: Context, name: Bytes, declaration: Declaration): boolean {
  const { command: provider, methods } = cx.project.part(dependencyProvider);
  if (!provider || !methods.includes(PROVIDER_METHOD) || declaration.isWithProvider) return false;
  const { args, findPackageArgs } = declaration;
  declaration.isWithProvider = true;
  try {
    withVariables(cx, [['CMAKE_EXPORT_FIND_PACKAGE_NAME', name]], () =>
      cx.invoke(
        provider,
        PROVIDER_METHOD,
        name,
        ...args,
        ...(findPackageArgs ? ['FIND_PACKAGE_ARGS', ...findPackageArgs] : []),
      ),
    );
  } finally {
    declaration.isWithProvider = false;
  }
  return true;
}

function tryFindPackage(cx: Context, name: Bytes, { findPackageArgs }: Declaration): void {
  if (!findPackageArgs) return;
  cx.invoke('find_package', name, ...findPackageArgs);
  if (cx.isTrue(`${name}_FOUND`) && !isPopulated(cx, name)) recordPopulated(cx, name, '', '');
}

/** Makes later calls of find_package() settle for the fetched content. */
function redirectFindPackage(cx: Context, name: Bytes): void {
  const folder = cx.text('CMAKE_FIND_PACKAGE_REDIRECTS_DIR');
  if (folder === '') return;
  const writeUnlessThere = (file: Bytes, otherSpelling: Bytes, lines: readonly Bytes[]): void => {
    if ([file, otherSpelling].some((each) => cx.files.exists(`${folder}/${each}`))) return;
    cx.files.write(`${folder}/${file}`, `${lines.join('\n')}\n`);
  };
  const extras = [`${lower(name)}-extra.cmake`, `${name}Extra.cmake`];
  writeUnlessThere(
    `${lower(name)}-config.cmake`,
    `${name}Config.cmake`,
    extras.map((extra) => `include("\${CMAKE_CURRENT_LIST_DIR}/${extra.replace(/["\\$]/g, '\\$&')}" OPTIONAL)`),
  );
  writeUnlessThere(`${lower(name)}-config-version.cmake`, `${name}ConfigVersion.cmake`, [
    'set(PACKAGE_VERSION_COMPATIBLE TRUE)',
    'set(PACKAGE_VERSION_EXACT TRUE)',
  ]);
  cx.setCache(`${name}_DIR`, folder, 'INTERNAL', 'The package comes from FetchContent');
}

function addToBuild(cx: Context, name: Bytes, details: Details): void {
  const subfolder = details.text('SOURCE_SUBDIR');
  const folder = details.text('SOURCE_DIR') + (subfolder && `/${subfolder}`);
  if (!cx.files.exists(`${folder}/CMakeLists.txt`)) return;
  const flags = (['EXCLUDE_FROM_ALL', 'SYSTEM'] as const).filter((flag) => details.has(flag));
  withVariables(cx, [['CMAKE_EXPORT_FIND_PACKAGE_NAME', name]], () =>
    cx.invoke('add_subdirectory', folder, details.text('BINARY_DIR'), ...flags),
  );
}

function makeOneAvailable(cx: Context, name: Bytes): void {
  if (cx.text(`FETCHCONTENT_SOURCE_DIR_${upper(name)}`) === '') {
    const declaration = cx.project.part(declarations).get(lower(name));
    const wasProvided = declaration && askProvider(cx, name, declaration) && isPopulated(cx, name);
    if (declaration && !wasProvided) tryFindPackage(cx, name, declaration);
  }
  if (isPopulated(cx, name)) {
    getProperties([name], cx);
    return;
  }
  const details = populateDeclared(cx, name);
  const { findPackageArgs, overridesFindPackage } = declarationOf(cx, name);
  if (findPackageArgs || overridesFindPackage) redirectFindPackage(cx, name);
  addToBuild(cx, name, details);
}

/** Its details, if nothing but a download can provide it. */
function dueDownload(cx: Context, name: Bytes): Details | undefined {
  const declaration = cx.project.part(declarations).get(lower(name));
  const isLocal =
    cx.text(`FETCHCONTENT_SOURCE_DIR_${upper(name)}`) !== '' || cx.isTrue('FETCHCONTENT_FULLY_DISCONNECTED');
  const isProvided = cx.project.part(dependencyProvider).methods.includes(PROVIDER_METHOD);
  if (!declaration || declaration.findPackageArgs || isLocal || isProvided || isPopulated(cx, name)) return undefined;
  const details = parseFetchDetails(declaration.args);
  return cx.files.listIfReadable(details.text('SOURCE_DIR')).length === 0 ? details : undefined;
}

function makeAvailable(args: readonly Bytes[], cx: Context): void {
  const names = args.flatMap((each) => splitList(each));
  if (names.length > 1)
    prefetch(
      cx,
      [...new Set(names.map(lower))].flatMap((name) => dueDownload(cx, name) ?? []),
    );
  const unverified = Object.entries({
    CMAKE_VERIFY_INTERFACE_HEADER_SETS: 'FALSE',
    CMAKE_VERIFY_PRIVATE_HEADER_SETS: 'FALSE',
  });
  withVariables(cx, unverified, () => {
    for (const name of names) makeOneAvailable(cx, name);
  });
}

const COMMANDS: Commands = {
  fetchcontent_declare: command(
    '<name>',
    'Says where a dependency comes from. The first call for a name counts.',
    { ...CONTENT_OPTIONS, ...FIND_FIRST },
    declare,
  ),
  fetchcontent_makeavailable: command(
    '[<name>...]',
    'Finds or fetches dependencies, and adds them to the build.',
    makeAvailable,
  ),
  fetchcontent_populate: command('<name>', 'Fetches without adding to the build.', CONTENT_OPTIONS, populateCommand),
  fetchcontent_getproperties: command(
    '<name>',
    'Says whether a dependency is there, and where.',
    PROPERTIES,
    getProperties,
  ),
  fetchcontent_setpopulated: command(
    '<name>',
    'Lets a dependency provider say that it has served a request.',
    PROVIDED,
    setPopulated,
  ),
};

export function fetchContent(cx: Context): void {
  cx.setCache(
    'FETCHCONTENT_BASE_DIR',
    `${cx.text('CMAKE_BINARY_DIR')}/_deps`,
    'PATH',
    'Where FetchContent puts dependencies',
  );
  cx.invoke('option', 'FETCHCONTENT_QUIET', 'Show the output of downloads only when they fail', 'ON');
  cx.invoke('option', 'FETCHCONTENT_FULLY_DISCONNECTED', 'Use dependencies as they are, with no download or update');
  cx.invoke('option', 'FETCHCONTENT_UPDATES_DISCONNECTED', 'Do not ask servers for updates to dependencies');
  for (const [name, run] of Object.entries(COMMANDS)) cx.runtime.define(name, run);
}
