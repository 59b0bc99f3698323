// Installs what is to be packed into the staging folder.

import type { Bytes } from '../base/bytes';
import { dirname, isWithin } from '../base/paths';
import { splitShellWords } from '../base/shell';
import { UserError } from '../diagnostics/errors';
import { createSymlink, setMode } from '../host/file-changes';
import type { Guard } from '../host/guarded-disk';
import { permissionMode } from '../host/permissions';
import { unique } from '../language/values/lists';
import { type InstalledProject, partNameOf, stageOf } from './components';
import { confine } from './confinement';
import { stageDirectories } from './directories';
import { entriesOf } from './entries';
import type { Job } from './job';

/** What staging needs of the run around it. */
export interface Installer {
  /** Builds what a project installs, if its generator is one for which packing does that. */
  build(job: Job, project: InstalledProject): void;
  /** Runs a script that sees only these variables, and gives a way to read those that it leaves. */
  runScript(job: Job, path: Bytes, variables: ReadonlyMap<Bytes, Bytes>): (name: Bytes) => Bytes[];
  guarded(guard: Guard, run: () => void): void;
}

/** The value of CPACK_SET_DESTDIR where the generator, and not the project, asked for it. */
export const BY_GENERATOR = 'I_ON';

/** Variables of the install script that a CPACK_ variable turns on. */
const SWITCHES = {
  STRIP_FILES: 'CMAKE_INSTALL_DO_STRIP',
  WARN_ON_ABSOLUTE_INSTALL_DESTINATION: 'CMAKE_WARN_ON_ABSOLUTE_INSTALL_DESTINATION',
  ERROR_ON_ABSOLUTE_INSTALL_DESTINATION: 'CMAKE_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION',
};

/** The folder, if any, that the package of a component puts everything in. */
export function componentFolderOf(job: Job): Bytes {
  return job.isTrue('COMPONENT_INCLUDE_TOPLEVEL_DIRECTORY') ? job.text('PACKAGE_FILE_NAME') : '';
}

export function prefixOf(job: Job): Bytes {
  const isOwn = job.isTrue('SET_DESTDIR') && job.get('SET_DESTDIR') !== BY_GENERATOR;
  return `/${job.text(isOwn ? 'INSTALL_PREFIX' : 'PACKAGING_INSTALL_PREFIX')}`.replace(/^\/+/, '/');
}

/**
 * Without CPACK_SET_DESTDIR the prefix lies in the staging folder, and scripts may use it with or without DESTDIR.
 * DESTDIR is then this folder. It catches absolute destinations, and has a link that leads back to the staging folder.
 */
const catchAllOf = (job: Job): Bytes => `${job.top}/.absolute`;

function makeFolder(job: Job, path: Bytes): void {
  if (job.files.isDirectory(path)) return;
  makeFolder(job, dirname(path));
  job.files.makeDirectory(path);
  const names = job.list('INSTALL_DEFAULT_DIRECTORY_PERMISSIONS');
  if (names.length > 0 && isWithin(path, job.stage)) setMode(job.files, path, permissionMode(names));
}

/** Has what is installed next go to `root`. Gives the install prefix. */
function aimAt(job: Job, root: Bytes): Bytes {
  const usesDestdir = job.isTrue('SET_DESTDIR');
  const staged = job.inside(root, prefixOf(job));
  makeFolder(job, usesDestdir ? root : staged);
  job.host.env.set('DESTDIR', usesDestdir ? root : catchAllOf(job));
  return usesDestdir ? prefixOf(job) : staged;
}

function scriptVariables(job: Job, prefix: Bytes, component: Bytes, configuration: Bytes): Map<Bytes, Bytes> {
  const variables = new Map<Bytes, Bytes>();
  for (const item of job.list('CUSTOM_INSTALL_VARIABLES')) {
    const [name, ...value] = item.split('=');
    variables.set(name, value.join('='));
  }
  const given = {
    CMAKE_INSTALL_PREFIX: prefix,
    BUILD_TYPE: configuration,
    CMAKE_INSTALL_COMPONENT: component,
    CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS: job.text('INSTALL_DEFAULT_DIRECTORY_PERMISSIONS'),
  };
  for (const [name, value] of Object.entries(given)) if (value) variables.set(name, value);
  for (const [own, name] of Object.entries(SWITCHES)) if (job.isTrue(own)) variables.set(name, '1');
  return variables;
}

function installProject(job: Job, installer: Installer, project: InstalledProject, configuration: Bytes): void {
  const { binaryDir, components, selection, subdirectory } = project;
  job.say(`- Install project: ${project.name} [${configuration}]`);
  const apart = components.length > 0;
  for (const component of apart ? components : [selection === 'ALL' ? '' : selection]) {
    if (apart) job.say(`-   Install component: ${component}`);
    const folder = apart ? componentFolderOf(job) : '';
    const root = job.inside(apart ? stageOf(job, component) : job.stage, `${folder}/${subdirectory}`);
    const prefix = aimAt(job, root);
    if (job.isTrue('SET_DESTDIR')) makeFolder(job, job.inside(root, prefix));
    const read = installer.runScript(
      job,
      `${binaryDir}/cmake_install.cmake`,
      scriptVariables(job, prefix, component, configuration),
    );
    const paths = read('CMAKE_ABSOLUTE_DESTINATION_FILES');
    if (paths.length === 0) continue;
    for (const suffix of apart ? ['', `_${partNameOf(job, component)}`] : ['']) {
      const name = `ABSOLUTE_DESTINATION_FILES${suffix}`;
      job.set({ [name]: unique([...job.list(name), ...paths]).join(';') });
    }
  }
}

/** CPACK_INSTALL_COMMANDS and CPACK_INSTALL_SCRIPTS. */
function runOwnInstallers(job: Job, root: Bytes): void {
  const { cx, host } = job;
  for (const command of job.list('INSTALL_COMMANDS')) {
    host.env.delete('DESTDIR');
    job.run(splitShellWords(command), { env: { CMAKE_INSTALL_PREFIX: root } });
  }
  if (job.text('INSTALL_SCRIPT') && job.text('INSTALL_SCRIPTS'))
    job.warn('CPACK_INSTALL_SCRIPT is ignored, since CPACK_INSTALL_SCRIPTS is set too.');
  const scripts = ['INSTALL_SCRIPTS', 'INSTALL_SCRIPT'].find((name) => job.text(name));
  if (!scripts) return;
  const prefix = aimAt(job, job.stage);
  cx.set('CMAKE_INSTALL_PREFIX', job.isTrue('SET_DESTDIR') ? job.text('INSTALL_PREFIX') : prefix);
  cx.set('CMAKE_CURRENT_BINARY_DIR', root);
  cx.set('CMAKE_CURRENT_SOURCE_DIR', root);
  job.runScripts(scripts, '- Install script');
}

function warnOfAbsoluteFiles(job: Job): void {
  const paths = entriesOf(job, catchAllOf(job), '/')
    .filter(({ kind, name }) => kind !== 'directory' && name !== job.stage)
    .map(({ name }) => `\n ${name}`);
  if (paths.length === 0) return;
  const shown = paths.length > 10 ? [...paths.slice(0, 9), `\n and ${paths.length - 9} more`] : paths;
  job.warn(
    `These files have absolute destinations, and are not in the ${job.name} package. Make the destinations relative, or set CPACK_SET_DESTDIR.${shown.join('')}`,
  );
}

export function stage(job: Job, installer: Installer, projects: readonly InstalledProject[], workFolder: Bytes): void {
  const { files, host } = job;
  job.say('Install projects');
  for (const project of projects) {
    if (!files.isFile(`${project.binaryDir}/cmake_install.cmake`))
      throw new UserError(
        `"${project.binaryDir}" has no cmake_install.cmake. Configure and build the project there first.`,
      );
    installer.build(job, project);
  }
  const usesDestdir = job.isTrue('SET_DESTDIR');
  const root = usesDestdir ? job.stage : job.inside(job.stage, prefixOf(job));
  makeFolder(job, job.stage);
  if (!usesDestdir) {
    files.makeDirectory(dirname(catchAllOf(job) + job.stage));
    createSymlink(files, job.stage, catchAllOf(job) + job.stage);
  }
  // Links into the build folder would be of no use in a package.
  host.env.delete('CMAKE_INSTALL_MODE');
  const configurations = unique(job.list('BUILD_CONFIG')).sort();
  const buildFolders = projects.map(({ binaryDir }) => binaryDir);
  try {
    confine(job, installer, buildFolders, () => {
      runOwnInstallers(job, root);
      stageDirectories(job, root, workFolder);
      for (const project of projects)
        for (const configuration of configurations.length > 0 ? configurations : [''])
          installProject(job, installer, project, configuration);
    });
    warnOfAbsoluteFiles(job);
  } finally {
    files.remove(catchAllOf(job));
  }
  if (!usesDestdir) host.env.delete('DESTDIR');
}
