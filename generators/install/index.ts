// Writes each directory's cmake_install.cmake, and the files that export() asked for.

import type { Bytes } from '../../lib/base/bytes';
import { concatMap } from '../../lib/base/collections';
import { quoteArgument } from '../../lib/language/syntax/quote';
import { configurationsOf, INSTALL_SCRIPTS_FILE } from '../../lib/model/configurations';
import type { Directory } from '../../lib/model/directory';
import { type InstallRule, installPlan } from '../../lib/model/install';
import type { Resolver } from '../../lib/resolve/resolver';
import { when } from '../common/cmake-code';
import type { OutputFiles } from '../common/output-files';
import { PREFIX } from './code';
import { buildExportText } from './export/files';
import { ruleCode } from './rules';

/** Variables that scripts and file(INSTALL) read, with their values from configuring unless the caller sets them. */
const CARRIED_OVER = [
  'CMAKE_INSTALL_SO_NO_EXE',
  'CMAKE_CROSSCOMPILING',
  'CMAKE_OBJDUMP',
  'CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS',
];

function scriptOf(directory: Directory): Bytes {
  return `${directory.binaryDir}/cmake_install.cmake`;
}

function byDefault(name: Bytes, value: Bytes | undefined): Bytes[] {
  return value === undefined ? [] : when(`NOT DEFINED ${name}`, [`set(${name} ${quoteArgument(value)})`]);
}

/** What is installed when no configuration is named. */
function usualConfiguration(resolvers: readonly Resolver[]): Bytes {
  const preferred = ['RELEASE', 'MINSIZEREL', 'RELWITHDEBINFO', 'DEBUG'].flatMap((name) =>
    resolvers.filter(({ upperConfig }) => upperConfig === name),
  );
  return (preferred[0] ?? resolvers[0]).config;
}

function settingsCode(config: Bytes, directory: Directory): Bytes[] {
  const prefix = directory.get('CMAKE_STAGING_PREFIX') ?? directory.get('CMAKE_INSTALL_PREFIX') ?? '/usr/local';
  return [
    '# Installs what this folder built. Written by tsmake; changes are lost at the next configuration.',
    '',
    ...byDefault('CMAKE_INSTALL_PREFIX', prefix),
    `string(REGEX REPLACE "/$" "" CMAKE_INSTALL_PREFIX "${PREFIX}")`,
    ...when('NOT DEFINED CMAKE_INSTALL_CONFIG_NAME', [
      `set(CMAKE_INSTALL_CONFIG_NAME ${quoteArgument(config)})`,
      ...when('BUILD_TYPE', [`set(CMAKE_INSTALL_CONFIG_NAME "\${BUILD_TYPE}")`]),
      `message(STATUS "Install configuration: \\"\${CMAKE_INSTALL_CONFIG_NAME}\\"")`,
    ]),
    ...when('COMPONENT AND NOT CMAKE_INSTALL_COMPONENT', [
      `set(CMAKE_INSTALL_COMPONENT "\${COMPONENT}")`,
      `message(STATUS "Install component: \\"\${COMPONENT}\\"")`,
    ]),
    ...CARRIED_OVER.flatMap((name) => byDefault(name, directory.get(name))),
  ];
}

function manifestCode(directory: Directory): Bytes[] {
  const folder = quoteArgument(`${directory.binaryDir}/`).slice(0, -1);
  const write = (name: Bytes): Bytes => `file(WRITE ${folder}${name}" "\${CMAKE_INSTALL_MANIFEST_CONTENT}")`;
  const whole = [
    'set(CMAKE_INSTALL_MANIFEST install_manifest.txt)',
    ...when('CMAKE_INSTALL_COMPONENT', [
      `set(_manifest_name "\${CMAKE_INSTALL_COMPONENT}")`,
      ...when('_manifest_name MATCHES "[^A-Za-z0-9_.+-]"', [`string(MD5 _manifest_name "\${_manifest_name}")`]),
      `set(CMAKE_INSTALL_MANIFEST "install_manifest_\${_manifest_name}.txt")`,
    ]),
    write(`\${CMAKE_INSTALL_MANIFEST}`),
  ];
  return [
    `string(REPLACE ";" "\\n" CMAKE_INSTALL_MANIFEST_CONTENT "\${CMAKE_INSTALL_MANIFEST_FILES}")`,
    ...when('CMAKE_INSTALL_LOCAL_ONLY', [write('install_local_manifest.txt')]),
    ...when('NOT CMAKE_INSTALL_LOCAL_ONLY', directory.parent ? [] : whole),
  ];
}

function subdirectoriesCode(children: readonly Directory[]): Bytes[] {
  const included = children.filter((child) => !child.properties.isOn('EXCLUDE_FROM_ALL'));
  return when(
    'NOT CMAKE_INSTALL_LOCAL_ONLY',
    included.map((child) => `include(${quoteArgument(scriptOf(child))})`),
  );
}

/** The scripts that targets name in the old properties PRE_INSTALL_SCRIPT and POST_INSTALL_SCRIPT. */
function hookCode(directory: Directory, property: Bytes): Bytes[] {
  return concatMap(directory.targets, (target) => target.properties.list(property)).map(
    (script) => `include(${quoteArgument(script)})`,
  );
}

function scriptText(
  resolvers: readonly Resolver[],
  directory: Directory,
  rules: readonly InstallRule[],
  output: OutputFiles,
): Bytes {
  const blocks = [settingsCode(usualConfiguration(resolvers), directory), hookCode(directory, 'PRE_INSTALL_SCRIPT')];
  let childrenDone = 0;
  for (const rule of rules) {
    if (directory.policies.isNew('CMP0082')) {
      blocks.push(subdirectoriesCode(directory.children.slice(childrenDone, rule.childrenBefore)));
      childrenDone = rule.childrenBefore;
    }
    blocks.push(ruleCode(resolvers, rule, output));
  }
  blocks.push(
    hookCode(directory, 'POST_INSTALL_SCRIPT'),
    subdirectoriesCode(directory.children.slice(childrenDone)),
    manifestCode(directory),
  );
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

export function writeInstallFiles(resolvers: readonly Resolver[], output: OutputFiles): void {
  const { project, reporter } = resolvers[0];
  const plan = project.part(installPlan);
  for (const file of plan.buildExports.values()) output.write(file.path, buildExportText(resolvers, file));
  if (project.root.isOn('CMAKE_SKIP_INSTALL_RULES')) {
    if (plan.requested) reporter.warning('The project has install rules, but CMAKE_SKIP_INSTALL_RULES is on.');
    return;
  }
  const rules = new Map<Directory, InstallRule[]>(project.directories.map((directory) => [directory, []]));
  for (const rule of plan.rules) rules.get(rule.directory)?.push(rule);
  for (const [directory, own] of rules) {
    output.write(scriptOf(directory), scriptText(resolvers, directory, own, output));
  }
  if (!project.traits.multiConfig) return;
  const index = {
    Configs: configurationsOf(project.root).defaults.toSorted(),
    InstallScripts: [scriptOf(project.root)],
    Parallel: false,
  };
  output.write(`${project.binaryDir}/${INSTALL_SCRIPTS_FILE}`, JSON.stringify(index));
}
