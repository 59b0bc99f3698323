// The code of each kind of install rule.

import type { Bytes } from '../../lib/base/bytes';
import { isAbsolute } from '../../lib/base/paths';
import { UserError } from '../../lib/diagnostics/errors';
import { hasGenex } from '../../lib/genex/parse';
import { quoteArgument } from '../../lib/language/syntax/quote';
import { splitList } from '../../lib/language/values/lists';
import type { InstallRule } from '../../lib/model/install';
import type { TargetType } from '../../lib/model/target';
import type { Resolver } from '../../lib/resolve/resolver';
import { admits, byConfiguration, indent, when } from '../common/cmake-code';
import type { OutputFiles } from '../common/output-files';
import { configurationCondition, copyCode, destinationUnder, evaluateFor, PREFIX, quoteLate } from './code';
import { compiledModulesCode } from './cxx-modules';
import { configurationFile, stagedExport } from './export/files';
import { fileSetCode, importedTargetCode, targetCode } from './target-rules';

function evaluateList(resolver: Resolver, rule: InstallRule, items: readonly Bytes[]): Bytes[] {
  return items.flatMap((item) => splitList(evaluateFor(resolver, rule, item)));
}

function filesCode(resolver: Resolver, rule: InstallRule<'files'>): Bytes[] {
  return copyCode(rule, {
    destination: destinationUnder(resolver, rule, PREFIX),
    type: rule.type,
    files: evaluateList(resolver, rule, rule.files),
    rename: rule.rename && evaluateFor(resolver, rule, rule.rename),
  });
}

function directoriesCode(resolver: Resolver, rule: InstallRule<'directories'>): Bytes[] {
  const folders = evaluateList(resolver, rule, rule.directories).map((folder) =>
    isAbsolute(folder) ? folder : `${rule.directory.sourceDir}/${folder}`,
  );
  const { directoryPermissions, selection } = rule;
  return copyCode(rule.quiet ? { ...rule, message: 'MESSAGE_NEVER' } : rule, {
    destination: destinationUnder(resolver, rule, PREFIX),
    type: 'DIRECTORY',
    // An empty name makes the destination and copies nothing.
    files: folders.length > 0 ? folders : [''],
    options: [
      ...(directoryPermissions.length > 0 ? ['DIR_PERMISSIONS', ...directoryPermissions] : []),
      ...selection.map((word) => (/^[A-Z_]+$/.test(word) ? word : quoteArgument(word))),
    ],
  });
}

function projectCode(resolver: Resolver, rule: InstallRule<'code' | 'script'>): Bytes[] {
  const text = rule.directory.policies.isNew('CMP0087') ? evaluateFor(resolver, rule, rule.text) : rule.text;
  return [rule.kind === 'code' ? text : `include(${quoteLate(text)})`];
}

/** The configurations share the main file. */
function exportCode(resolvers: readonly Resolver[], rule: InstallRule<'export'>, output: OutputFiles): Bytes[] {
  const { main: mainFile, parts, modules } = stagedExport(resolvers, rule);
  for (const { path, content } of [mainFile, ...parts.values(), ...modules.flatMap(({ files }) => files)])
    output.write(path, content);
  const main = mainFile.path;
  const destination = destinationUnder(resolvers[0], rule, PREFIX);
  const staged = (name: Bytes): Bytes => quoteLate(`$ENV{DESTDIR}${destination}/${name}`);
  const installed = staged(rule.file.path);
  const copy = (file: Bytes): Bytes[] => copyCode(rule, { destination, type: 'FILE', files: [file] });
  return [
    ...when(`EXISTS ${installed}`, [
      '# The files of other configurations fit only the export that they came with.',
      `file(DIFFERENT _export_changed FILES ${installed} ${quoteArgument(main)})`,
      `file(GLOB _export_parts ${staged(configurationFile(rule.file, '*'))})`,
      ...when('_export_changed AND _export_parts', [
        `message(STATUS "Removing the parts of an earlier export: \${_export_parts}")`,
        `file(REMOVE \${_export_parts})`,
      ]),
    ]),
    ...copy(main),
    ...[...parts].flatMap(([config, { path }]) => when(configurationCondition([config]), copy(path))),
    ...modules.flatMap(({ code }, at) => when(configurationCondition([resolvers[at].config]), code)),
  ];
}

const DEPENDENCY_ROOTS: readonly (readonly [keyword: Bytes, type: TargetType])[] = [
  ['EXECUTABLES', 'EXECUTABLE'],
  ['LIBRARIES', 'SHARED_LIBRARY'],
  ['MODULES', 'MODULE_LIBRARY'],
];

function dependenciesCode(resolver: Resolver, rule: InstallRule<'dependencies'>): Bytes[] {
  if (rule.directory.text('CMAKE_EXECUTABLE_FORMAT') !== 'ELF' && rule.targets.some((target) => !target.imported)) {
    throw new UserError('tsmake finds runtime dependencies only for ELF platforms.', rule.backtrace);
  }
  // The project's own libraries are installed by their own rules.
  const own = [...resolver.project.targets.values()].filter(
    (target) => target.type === 'SHARED_LIBRARY' && !target.imported,
  );
  const excluded = [...own, ...rule.targets.filter((target) => target.imported)];
  const groups = [
    ...DEPENDENCY_ROOTS.map(([keyword, type]) => {
      const roots = rule.targets.filter((target) => target.type === type);
      return [keyword, ...roots.map((target) => resolver.artifacts(target).file)];
    }),
    ...rule.filters.map(([keyword, values]) => [keyword, ...evaluateList(resolver, rule, values)]),
    ['POST_EXCLUDE_FILES_STRICT', ...excluded.map((target) => resolver.artifacts(target).file)],
  ].filter((group) => group.length > 1);
  const copy = copyCode(rule, {
    destination: destinationUnder(resolver, rule, PREFIX),
    type: 'SHARED_LIBRARY',
    files: [`\${_dependency}`],
    options: ['FOLLOW_SYMLINK_CHAIN'],
  });
  return [
    'block(SCOPE_FOR POLICIES)',
    ...indent([
      `cmake_policy(SET CMP0207 ${rule.policies.isNew('CMP0207') ? 'NEW' : 'OLD'})`,
      'file(GET_RUNTIME_DEPENDENCIES RESOLVED_DEPENDENCIES_VAR _dependencies',
      ...indent(groups.map(([keyword, ...values]) => `${keyword} ${values.map(quoteArgument).join(' ')}`)),
      ')',
    ]),
    'endblock()',
    'foreach(_dependency IN LISTS _dependencies)',
    ...indent(copy),
    'endforeach()',
  ];
}

type PlainKind = Exclude<InstallRule['kind'], 'export'>;

const WRITERS: { readonly [Kind in PlainKind]: (resolver: Resolver, rule: InstallRule<Kind>) => Bytes[] } = {
  target: targetCode,
  importedTarget: importedTargetCode,
  fileSet: fileSetCode,
  modules: compiledModulesCode,
  files: filesCode,
  directories: directoriesCode,
  code: projectCode,
  script: projectCode,
  dependencies: dependenciesCode,
};

function componentCondition(rule: InstallRule): Bytes | undefined {
  if ('allComponents' in rule && rule.allComponents) return rule.excludeFromAll ? 'CMAKE_INSTALL_COMPONENT' : undefined;
  const named = `CMAKE_INSTALL_COMPONENT STREQUAL ${quoteArgument(rule.component)}`;
  return rule.excludeFromAll ? named : `${named} OR NOT CMAKE_INSTALL_COMPONENT`;
}

function plainCode<Kind extends PlainKind>(resolver: Resolver, rule: InstallRule<Kind>): Bytes[] {
  const write: (resolver: Resolver, rule: InstallRule<Kind>) => Bytes[] = WRITERS[rule.kind as Kind];
  return write(resolver, rule);
}

function variesByConfiguration(rule: InstallRule): boolean {
  if (hasGenex(rule.destination)) return true;
  if (rule.kind === 'files') return [rule.rename ?? '', ...rule.files].some(hasGenex);
  if (rule.kind === 'directories') return rule.directories.some(hasGenex);
  return rule.kind === 'code' || rule.kind === 'script' ? hasGenex(rule.text) : rule.kind !== 'export';
}

export function ruleCode(resolvers: readonly Resolver[], rule: InstallRule, output: OutputFiles): Bytes[] {
  const { configurations, directory } = rule;
  const write = (some: readonly Resolver[]): Bytes[] =>
    rule.kind === 'export' ? exportCode(some, rule, output) : plainCode(some[0], rule);
  if (!directory.project.traits.multiConfig || !variesByConfiguration(rule)) {
    const configured = configurations.length > 0 ? configurationCondition(configurations) : undefined;
    return when(componentCondition(rule), when(configured, write(resolvers)));
  }
  const branches = resolvers
    .filter(({ config }) => admits(configurations, config))
    .map((resolver) => [resolver.config, write([resolver])] as const);
  return when(componentCondition(rule), byConfiguration('CMAKE_INSTALL_CONFIG_NAME', branches));
}
