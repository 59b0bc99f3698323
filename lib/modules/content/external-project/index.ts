// The ExternalProject module.

import { type Bytes, upper } from '../../../base/bytes';
import { FatalError } from '../../../diagnostics/errors';
import { didYouMean } from '../../../diagnostics/suggest';
import { expectArguments, MANY } from '../../../language/keywords';
import { splitList } from '../../../language/values/lists';
import type { Commands, Context } from '../../../model/context';
import { nearestProperty } from '../../../model/directory-properties';
import { type Details, DIRECTORIES, ModuleOptions, parseDetails } from '../details';
import { applyPolicies, settleSource } from '../sources/settle';
import { addStandardSteps } from './standard-steps';
import { runStep, STEP_COMMAND } from './step-scripts';
import { ExternalProject, externalProjects } from './steps';

/** Each folder's default under a prefix, and under EP_BASE. `*` stands for the project's name. */
const LAYOUT: Readonly<Record<(typeof DIRECTORIES)[number], readonly [underPrefix: Bytes, underBase: Bytes]>> = {
  TMP_DIR: ['tmp', 'tmp/*'],
  STAMP_DIR: ['src/*-stamp', 'Stamp/*'],
  DOWNLOAD_DIR: ['src', 'Download/*'],
  SOURCE_DIR: ['src/*', 'Source/*'],
  BINARY_DIR: ['src/*-build', 'Build/*'],
  INSTALL_DIR: ['', 'Install/*'],
};

const STEP_KEYWORDS = [
  'COMMENT',
  'DEPENDEES',
  'DEPENDERS',
  'DEPENDS',
  'ENVIRONMENT_MODIFICATION',
  'INDEPENDENT',
  'BYPRODUCTS',
  'ALWAYS',
  'JOB_SERVER_AWARE',
  'EXCLUDE_FROM_MAIN',
  'WORKING_DIRECTORY',
  'LOG',
  'USES_TERMINAL',
  'COMMAND',
] as const;

function placeFolders(cx: Context, name: Bytes, details: Details): void {
  const prefix = details.text('PREFIX') || nearestProperty(cx.directory, 'EP_PREFIX');
  const base = prefix ? undefined : nearestProperty(cx.directory, 'EP_BASE');
  for (const keyword of DIRECTORIES) {
    const fallback = `${prefix || base || `${name}-prefix`}/${LAYOUT[keyword][base ? 1 : 0].replace('*', name)}`;
    details.set(keyword, cx.binaryPath(details.text(keyword) || fallback));
  }
  details.set('LOG_DIR', cx.binaryPath(details.text('LOG_DIR') || details.text('STAMP_DIR')));
  const subfolder = details.text('SOURCE_SUBDIR');
  if (subfolder.startsWith('/')) throw new FatalError(`SOURCE_SUBDIR must be relative, and "${subfolder}" is not.`);
  details.set('SOURCE_SUBDIR', subfolder && `/${subfolder}`);
  if (details.isTrue('BUILD_IN_SOURCE'))
    details.set('BINARY_DIR', details.text('SOURCE_DIR') + details.text('SOURCE_SUBDIR'));
}

function add(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'ExternalProject_Add(<name> <option>...)');
  const [name, ...options] = args;
  const details = parseDetails(options);
  if (details.stray.some(Boolean))
    cx.advise('author', `"${details.stray.join(' ')}" follows no option, and is ignored.`);
  applyPolicies(cx, details);
  placeFolders(cx, name, details);
  details.setDefault('UPDATE_DISCONNECTED', nearestProperty(cx.directory, 'EP_UPDATE_DISCONNECTED'));
  settleSource(cx, name, details, details.text('DOWNLOAD_DIR'));

  const project = new ExternalProject(cx, name, details);
  project.addMainTarget(cx);
  cx.project.part(externalProjects).set(name, project);
  const properties = details.keywords().flatMap((keyword) => [`_EP_${keyword}`, details.words(keyword).join(';')]);
  cx.invoke('set_target_properties', name, 'PROPERTIES', '_EP_IS_EXTERNAL_PROJECT', '1', ...properties);
  for (const keyword of ['INDEPENDENT_STEP_TARGETS', 'STEP_TARGETS'] as const) {
    const steps = details.has(keyword)
      ? details.list(keyword)
      : splitList(nearestProperty(cx.directory, `EP_${keyword}`));
    for (const step of steps) project.requestStepTarget(cx, step, keyword !== 'STEP_TARGETS');
  }
  addStandardSteps(cx, project);
}

function projectNamed(cx: Context, name: Bytes): ExternalProject {
  const projects = cx.project.part(externalProjects);
  const project = projects.get(name);
  if (project) return project;
  throw new FatalError(`"${name}" was not made by ExternalProject_Add().${didYouMean(name, projects.keys())}`);
}

function addStep(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'ExternalProject_Add_Step(<name> <step> <option>...)');
  const options = new ModuleOptions(STEP_KEYWORDS, args.slice(2));
  projectNamed(cx, args[0]).addStep(cx, args[1], {
    words: options.words('COMMAND'),
    comment: options.has('COMMENT') ? options.words('COMMENT').join(' ') : undefined,
    dependees: options.list('DEPENDEES'),
    dependers: options.list('DEPENDERS'),
    inputs: options.list('DEPENDS'),
    byproducts: options.list('BYPRODUCTS'),
    environment: options.list('ENVIRONMENT_MODIFICATION'),
    workingDirectory: options.text('WORKING_DIRECTORY'),
    independent: options.isTrue('INDEPENDENT'),
    always: options.isTrue('ALWAYS'),
    excluded: options.isTrue('EXCLUDE_FROM_MAIN'),
    logged: options.isTrue('LOG'),
    usesTerminal: options.isTrue('USES_TERMINAL'),
    usesJobServer: options.isTrue('JOB_SERVER_AWARE'),
  });
}

function addStepTargets(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'ExternalProject_Add_StepTargets(<name> <step>...)');
  const project = projectNamed(cx, args[0]);
  const ignoresDepends = args[1] === 'NO_DEPENDS';
  for (const step of splitList(args.slice(ignoresDepends ? 2 : 1).join(';')))
    project.requestStepTarget(cx, step, ignoresDepends);
}

function addStepDependencies(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'ExternalProject_Add_StepDependencies(<name> <step> <target>...)');
  projectNamed(cx, args[0]).addStepDependencies(cx, args[1], splitList(args.slice(2).join(';')));
}

function getProperty(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'ExternalProject_Get_Property(<name> <property>...)');
  const [name, ...variables] = args;
  for (const variable of variables) {
    const value = cx.directory.findTarget(name)?.properties.get(`_EP_${upper(variable)}`);
    if (value === undefined)
      throw new FatalError(`The external project "${projectNamed(cx, name).name}" has no ${variable}.`);
    cx.set(variable, value);
  }
}

const COMMANDS: Commands = {
  externalproject_add: add,
  externalproject_add_step: addStep,
  externalproject_add_steptargets: addStepTargets,
  externalproject_add_stepdependencies: addStepDependencies,
  externalproject_get_property: getProperty,
  [STEP_COMMAND]: runStep,
};

export function externalProject(cx: Context): void {
  // A second include must not undo a project's own wrappers of these commands.
  if (cx.runtime.hasCommand(STEP_COMMAND)) return;
  for (const [name, command] of Object.entries(COMMANDS)) cx.runtime.define(name, command);
}
