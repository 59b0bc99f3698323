// The names that people ask the build tool for: all, install, test, and each target.

import type { Bytes } from '../base/bytes';
import { basename } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { isOn } from '../language/values/truth';
import type { Directory } from '../model/directory';
import { hasInstallRules, installComponents } from '../model/install';
import type { Target } from '../model/target';
import type { Resolver } from '../resolve/resolver';
import { type Fragment, literal, raw, words } from './command';
import { hasLinkStep } from './link';
import { type BuildOrder, group, perConfiguration } from './order';
import { Settings } from './settings';
import type { Goal, Step } from './step';
import { testPreparations } from './test-goals';

/** A goal that runs one command, every time. */
interface Action {
  readonly name: Bytes;
  readonly description: Bytes;
  readonly command: readonly Fragment[];
  readonly needsAll?: boolean;
  /** For a goal that acts on the whole project, in whichever folder it is asked for. */
  readonly cwd?: Bytes;
  /** Whether it is the same for every configuration. */
  readonly isCommon?: boolean;
}

const say = (text: Bytes): Fragment[] => [raw('echo'), literal(text)];

/** What tells a tool the configuration, where the build folder has several. */
function choosing({ project }: Resolver, ...options: Bytes[]): Bytes[] {
  return project.traits.multiConfig ? options : [];
}

function installActions(resolver: Resolver): Action[] {
  const { project, config } = resolver;
  const { root } = project;
  const script = [...choosing(resolver, `-DBUILD_TYPE=${config}`), '-P', 'cmake_install.cmake'];
  if (!hasInstallRules(project) || root.isOn('CMAKE_SKIP_INSTALL_RULES')) return [];
  const install = (name: Bytes, description: Bytes, ...options: Bytes[]): Action => ({
    name,
    description,
    command: [project.installation.cmakeCommand, ...options, ...script].map(literal),
    needsAll: !root.isOn('CMAKE_SKIP_INSTALL_ALL_DEPENDENCY'),
  });
  const components = installComponents(project).map((name) => `"${name}"`);
  return [
    install('install', 'Install the project...'),
    install('install/local', 'Installing only the local directory...', '-DCMAKE_INSTALL_LOCAL_ONLY=1'),
    install('install/strip', 'Installing the project stripped...', '-DCMAKE_INSTALL_DO_STRIP=1'),
    {
      name: 'list_install_components',
      description: 'Listing the install components',
      isCommon: true,
      command: say(`Available install components are: ${components.join(' ')}`),
    },
  ];
}

function testActions(resolver: Resolver): Action[] {
  const { project, config } = resolver;
  const { root } = project;
  if (!root.isOn('CMAKE_TESTING_ENABLED')) return [];
  const command = [
    project.installation.ctestCommand,
    ...choosing(resolver, '-C', config),
    ...root.list('CMAKE_CTEST_ARGUMENTS'),
  ].map(literal);
  // `make test ARGS=-V` reaches the test driver, through the environment.
  if (project.traits.hasMakeVariables) command.push(raw('$ARGS'));
  const needsAll = !isOn(root.get('CMAKE_SKIP_TEST_ALL_DEPENDENCY') ?? 'ON');
  return [{ name: 'test', description: 'Running tests...', command, needsAll }];
}

function packageActions(resolver: Resolver): Action[] {
  const { host, project, config } = resolver;
  const configurations = { package: 'CPackConfig.cmake', package_source: 'CPackSourceConfig.cmake' };
  return Object.entries(configurations)
    .filter(([, file]) => host.files.exists(`${project.binaryDir}/${file}`))
    .map(([name, file]) => ({
      name,
      description: 'Making packages...',
      command: [
        project.installation.cpackCommand,
        ...(name === 'package' ? choosing(resolver, '-C', config) : []),
        '--config',
        `./${file}`,
      ].map(literal),
      needsAll: name === 'package' && !project.root.isOn('CMAKE_SKIP_PACKAGE_ALL_DEPENDENCY'),
      cwd: project.binaryDir,
      isCommon: name !== 'package',
    }));
}

function cacheActions({ project }: Directory): Action[] {
  const { binaryDir, installation, sourceDir } = project;
  return [
    {
      name: 'rebuild_cache',
      description: 'Configuring again...',
      isCommon: true,
      command: [installation.cmakeCommand, '-S', sourceDir, '-B', binaryDir].map(literal),
    },
    {
      name: 'edit_cache',
      description: 'Editing the cache...',
      isCommon: true,
      command: [installation.cmakeCommand, '--edit', '-B', binaryDir].map(literal),
    },
  ];
}

/** For each directory, the targets that its `all` builds. */
function defaultTargets(resolver: Resolver, targets: readonly Target[]): Map<Directory, Target[]> {
  const byDirectory = new Map(resolver.project.directories.map((directory) => [directory, [] as Target[]]));
  for (const target of targets) {
    // A target that says it is not excluded is built even when its directory is excluded.
    const excluded = new Settings(resolver, target).evaluated('EXCLUDE_FROM_ALL');
    if (isOn(excluded)) continue;
    for (let directory: Directory | undefined = target.directory; directory; directory = directory.parent) {
      byDirectory.get(directory)?.push(target);
      if (excluded === '' && directory.properties.isOn('EXCLUDE_FROM_ALL')) break;
    }
  }
  return byDirectory;
}

/** The output that a folder's `all` stands for. */
export function allIn(resolver: Resolver, folder: Bytes): Bytes {
  return perConfiguration(resolver, `${folder}/all`, ':');
}

function actionStep(resolver: Resolver, action: Action, folder: Bytes): Step {
  const { name, description, command, needsAll, cwd, isCommon } = action;
  const output = `${folder}/CMakeFiles/${name.replace('/', '-')}.goal`;
  return {
    ...group(
      isCommon ? output : perConfiguration(resolver, output),
      needsAll ? [allIn(resolver, cwd ?? folder)] : [],
      [],
    ),
    kind: 'custom',
    commands: [{ line: words(command), cwd: cwd ?? folder }],
    pool: 'console',
    description,
  };
}

export function planGoals(
  resolver: Resolver,
  targets: readonly Target[],
  order: BuildOrder,
): { goals: Goal[]; steps: Step[] } {
  const { root } = resolver.project;
  const goals: Goal[] = targets.map((target) => ({
    name: target.name,
    folder: target.directory.binaryDir,
    output: order.finished(target),
    target,
    fileName: hasLinkStep(target.type) ? basename(resolver.artifacts(target).namelink) : undefined,
  }));
  const steps: Step[] = [];
  const add = (name: Bytes, folder: Bytes, step: Step): void => {
    goals.push({ name, folder, output: step.outputs[0] });
    steps.push(step);
  };

  const actions = [
    ...installActions(resolver),
    ...testActions(resolver),
    ...cacheActions(root),
    ...packageActions(resolver),
  ];
  const hasCodegen = root.policies.isNew('CMP0171');
  const reserved = new Set([...actions.map((action) => action.name), ...(hasCodegen ? ['codegen'] : [])]);
  const clash = targets.find((target) => reserved.has(target.name));
  if (clash) {
    const problem = `The target name "${clash.name}" is reserved, since this project has the built-in one.`;
    throw new UserError(`${problem} Choose another.`, clash.backtrace);
  }

  for (const [name, outputs] of testPreparations(resolver, order)) {
    add(
      name,
      root.binaryDir,
      group(perConfiguration(resolver, `${root.binaryDir}/CMakeFiles/${name}.goal`), [...outputs], []),
    );
  }
  for (const [{ binaryDir }, members] of defaultTargets(resolver, targets)) {
    const finished = members.map((target) => order.finished(target));
    add('all', binaryDir, group(allIn(resolver, binaryDir), finished, []));
    for (const action of actions) add(action.name, binaryDir, actionStep(resolver, action, binaryDir));
    if (!hasCodegen) continue;
    const generated = members
      .flatMap((target) => resolver.customCommands(target))
      .flatMap((command) => (command.declared.codegen ? command.outputs : []));
    add(
      'codegen',
      binaryDir,
      group(perConfiguration(resolver, `${binaryDir}/CMakeFiles/codegen.goal`), [...new Set(generated)], []),
    );
  }
  return { goals, steps };
}
