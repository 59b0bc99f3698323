// The ExternalProject module.

import { type Bytes, upper } from '../../../base/bytes';
import { FatalError } from '../../../diagnostics/errors';
import { didYouMean } from '../../../diagnostics/suggest';
import { command } from '../../../language/declarations';
import { splitList } from '../../../language/values/lists';
import type { Commands, Context } from '../../../model/context';
import { nearestProperty } from '../../../model/directory-properties';
import { type Details, DIRECTORIES, ModuleOptions, parseDetails } from '../details';
import { PROJECT_OPTIONS, STEP_OPTIONS } from '../options';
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
  const options = new ModuleOptions<keyof typeof STEP_OPTIONS>(STEP_OPTIONS, args.slice(2));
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
  const project = projectNamed(cx, args[0]);
  const ignoresDepends = args[1] === 'NO_DEPENDS';
  for (const step of splitList(args.slice(ignoresDepends ? 2 : 1).join(';')))
    project.requestStepTarget(cx, step, ignoresDepends);
}

function addStepDependencies(args: readonly Bytes[], cx: Context): void {
  projectNamed(cx, args[0]).addStepDependencies(cx, args[1], splitList(args.slice(2).join(';')));
}

function getProperty(args: readonly Bytes[], cx: Context): void {
  const [name, ...variables] = args;
  for (const variable of variables) {
    const value = cx.directory.findTarget(name)?.properties.get(`_EP_${upper(variable)}`);
    if (value === undefined)
      throw new FatalError(`The external project "${projectNamed(cx, name).name}" has no ${variable}.`);
    cx.set(variable, value);
  }
}

const COMMANDS: Commands = {
  externalproject_add: command(
    '<new target>',
    'Adds a target that fetches, builds and installs another project.',
    PROJECT_OPTIONS,
    add,
  ),
  externalproject_add_step: command(
    '<target> <step>',
    'Gives an external project a further step.',
    STEP_OPTIONS,
    addStep,
  ),
  externalproject_add_steptargets: command(
    '<target> [NO_DEPENDS] [<step>...]',
    'Gives each step a target <target>-<step>.',
    { NO_DEPENDS: "flag: They do not wait for the project's DEPENDS." },
    addStepTargets,
  ),
  externalproject_add_stepdependencies: command(
    '<target> <step> [<earlier target>...]',
    'Makes a step wait for targets.',
    addStepDependencies,
  ),
  externalproject_get_property: command(
    '<target> [<out>...]',
    'Sets each variable to the option of its name.',
    getProperty,
  ),
  [STEP_COMMAND]: runStep,
};

export function externalProject(cx: Context): void {
  // A second include must not undo a project's own wrappers of these commands.
  if (cx.runtime.hasCommand(STEP_COMMAND)) return;
  for (const [name, run] of Object.entries(COMMANDS)) cx.runtime.define(name, run);
}
