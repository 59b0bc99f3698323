// CPackComponent, CPackIFW and CPackIFWConfigureFile: commands that turn their options into CPACK_ variables.

import { type Bytes, upper } from '../../base/bytes';
import type { Command } from '../../language/eval/runtime';
import { expectArguments, MANY, parseKeywords, type Schema } from '../../language/keywords';
import { quoteArgument } from '../../language/syntax/quote';
import type { Context } from '../../model/context';
import { installComponents } from '../../model/install';

interface Description {
  /** The start of the variables' names. The thing's own name follows in capitals. */
  readonly prefix: string;
  readonly flags?: readonly string[];
  readonly values?: readonly string[];
  readonly lists?: readonly string[];
  /** The variable that lists all such things. */
  readonly register?: string;
}

const IFW_VALUES = [
  'NAME',
  'VERSION',
  'RELEASE_DATE',
  'SCRIPT',
  'PRIORITY',
  'SORTING_PRIORITY',
  'UPDATE_TEXT',
  'DEFAULT',
  'CHECKABLE',
];
const IFW_LISTS = [
  'DISPLAY_NAME',
  'DESCRIPTION',
  'DEPENDS',
  'DEPENDENCIES',
  'AUTO_DEPEND_ON',
  'LICENSES',
  'USER_INTERFACES',
  'TRANSLATIONS',
  'REPLACES',
];
const IFW_FLAGS = ['VIRTUAL', 'FORCED_INSTALLATION', 'REQUIRES_ADMIN_RIGHTS'];
const REPOSITORY_VALUES = ['URL', 'USERNAME', 'PASSWORD', 'DISPLAY_NAME'];

const COMPONENT: Description = {
  prefix: 'CPACK_COMPONENT',
  flags: ['HIDDEN', 'REQUIRED', 'DISABLED', 'DOWNLOADED'],
  values: ['DISPLAY_NAME', 'DESCRIPTION', 'GROUP', 'ARCHIVE_FILE', 'PLIST'],
  lists: ['DEPENDS', 'INSTALL_TYPES'],
};

const GROUPING_COMMANDS: Readonly<Record<string, Description>> = {
  cpack_add_component_group: {
    prefix: 'CPACK_COMPONENT_GROUP',
    flags: ['EXPANDED', 'BOLD_TITLE'],
    values: ['DISPLAY_NAME', 'DESCRIPTION', 'PARENT_GROUP'],
  },
  cpack_add_install_type: {
    prefix: 'CPACK_INSTALL_TYPE',
    values: ['DISPLAY_NAME'],
    register: 'CPACK_ALL_INSTALL_TYPES',
  },
};

const IFW_COMMANDS: Readonly<Record<string, Description>> = {
  cpack_ifw_configure_component: {
    prefix: 'CPACK_IFW_COMPONENT',
    flags: ['COMMON', 'ESSENTIAL', ...IFW_FLAGS],
    values: IFW_VALUES,
    lists: IFW_LISTS,
  },
  cpack_ifw_configure_component_group: {
    prefix: 'CPACK_IFW_COMPONENT_GROUP',
    flags: IFW_FLAGS,
    values: IFW_VALUES,
    lists: IFW_LISTS,
  },
  cpack_ifw_add_repository: {
    prefix: 'CPACK_IFW_REPOSITORY',
    flags: ['DISABLED'],
    values: REPOSITORY_VALUES,
    register: 'CPACK_IFW_REPOSITORIES_ALL',
  },
  cpack_ifw_update_repository: {
    prefix: 'CPACK_IFW_REPOSITORY',
    flags: ['ADD', 'REMOVE', 'REPLACE', 'DISABLED'],
    values: [...REPOSITORY_VALUES, 'OLD_URL', 'NEW_URL'],
    register: 'CPACK_IFW_REPOSITORIES_ALL',
  },
};

/** Once CPack has written its settings, a later one is added to the file. */
function record(cx: Context, name: Bytes, value: Bytes): void {
  cx.set(name, value);
  if (!cx.isTrue('CPack_CMake_INCLUDED')) return;
  cx.files.append(cx.binaryPath(cx.text('CPACK_OUTPUT_CONFIG_FILE')), `set(${name} ${quoteArgument(value)})\n`);
}

function extend(cx: Context, name: Bytes, values: readonly Bytes[]): void {
  record(cx, name, [...cx.list(name), ...values].join(';'));
}

function describing({ prefix, flags = [], values = [], lists = [], register }: Description): Command<Context> {
  const schema: Schema = Object.fromEntries([
    ...flags.map((keyword) => [keyword, 'flag']),
    ...values.map((keyword) => [keyword, 'value']),
    ...lists.map((keyword) => [keyword, 'list']),
  ]);
  return (args, cx) => {
    expectArguments(args, 1, MANY, '<command>(<name> [<option>...])');
    const options = parseKeywords(schema, args, 1);
    for (const keyword of Object.keys(schema)) {
      const value = options[keyword];
      if (value === undefined || value === false) continue;
      const text = value === true ? 'TRUE' : [value].flat().join(';');
      record(cx, `${prefix}_${upper(args[0])}_${keyword}`, text);
    }
    if (register) extend(cx, register, [args[0]]);
  };
}

function configureDownloads(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'cpack_configure_downloads(<site> [<option>...])');
  const schema = { UPLOAD_DIRECTORY: 'value', ALL: 'flag', ADD_REMOVE: 'flag', NO_ADD_REMOVE: 'flag' } as const;
  const options = parseKeywords(schema, args, 1);
  record(cx, 'CPACK_DOWNLOAD_SITE', args[0]);
  if (options.UPLOAD_DIRECTORY) record(cx, 'CPACK_UPLOAD_DIRECTORY', options.UPLOAD_DIRECTORY);
  if (options.ALL) record(cx, 'CPACK_DOWNLOAD_ALL', 'TRUE');
  if (options.ADD_REMOVE || (options.ALL && !options.NO_ADD_REMOVE)) record(cx, 'CPACK_ADD_REMOVE', 'TRUE');
}

function addPackageResources(files: readonly Bytes[], cx: Context): void {
  extend(
    cx,
    'CPACK_IFW_PACKAGE_RESOURCES',
    files.map((file) => cx.sourcePath(file)),
  );
}

function configureInstallerFile(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'cpack_ifw_configure_file(<input> <output>)');
  const [input, output] = [cx.sourcePath(args[0]), cx.binaryPath(args[1])];
  const text = cx.files
    .read(input)
    .replace(/%\{([^%}\n]+)\}|%([\w./+-]+)%/g, (_, braced, plain) => cx.text(braced ?? plain));
  cx.files.replaceIfDifferent(output, text);
  cx.project.configureInputs.add(input);
  cx.project.configureOutputs.add(output);
}

function defineAll(cx: Context, commands: Readonly<Record<string, Description>>): void {
  for (const [name, description] of Object.entries(commands)) cx.runtime.define(name, describing(description), 'macro');
}

function addComponent(args: readonly Bytes[], cx: Context): void {
  describing(COMPONENT)(args, cx);
  if (cx.isTrue('CPack_CMake_INCLUDED') && !cx.isTrue('CPACK_COMPONENTS_ALL_SET_BY_USER')) {
    record(cx, 'CPACK_COMPONENTS_ALL', installComponents(cx.project).join(';'));
  }
}

export function cpackComponent(cx: Context): void {
  defineAll(cx, GROUPING_COMMANDS);
  cx.runtime.define('cpack_add_component', addComponent, 'macro');
  cx.runtime.define('cpack_configure_downloads', configureDownloads, 'macro');
}

export function cpackIfw(cx: Context): void {
  cpackComponent(cx);
  defineAll(cx, IFW_COMMANDS);
  cx.runtime.define('cpack_ifw_add_package_resources', addPackageResources, 'macro');
}

export function cpackIfwConfigureFile(cx: Context): void {
  cx.runtime.define('cpack_ifw_configure_file', configureInstallerFile);
}
