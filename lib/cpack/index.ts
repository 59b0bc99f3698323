// Makes packages: for each generator it stages the project and packs it, and then puts all the packages in place.

import type { Bytes } from '../base/bytes';
import { absolute, isWithin } from '../base/paths';
import { ignoringUserErrors, UserError } from '../diagnostics/errors';
import { withFolderLock } from '../host/folder-lock';
import type { Host } from '../host/host';
import { unique } from '../language/values/lists';
import type { Installation } from '../model/project';
import { partsOf, projectsOf } from './components';
import { checkGenerators, PACKAGE_GENERATORS } from './generators';
import { Job } from './job';
import type { PackageRequest } from './options';
import { checksumsOf, type Product, productsOf, publish } from './publish';
import { PackagingSession } from './session';
import { BY_GENERATOR, stage } from './staging';

const workFolderOf = (packageDirectory: Bytes): Bytes => absolute('_CPack_Packages', packageDirectory);

function describePackage(job: Job): void {
  const numbers = ['MAJOR', 'MINOR', 'PATCH'].map((part) => job.text(`PACKAGE_VERSION_${part}`));
  if (numbers.every(Boolean)) job.setDefaults({ PACKAGE_VERSION: numbers.join('.') });
  const missing = ['PACKAGE_NAME', 'PACKAGE_VERSION', 'PACKAGE_FILE_NAME'].find((name) => !job.text(name));
  if (missing) throw new UserError(`CPACK_${missing} is not set.`);
  if (job.text('PACKAGE_DESCRIPTION') || !job.text('PACKAGE_DESCRIPTION_FILE')) return;
  job.set({ PACKAGE_DESCRIPTION: job.readText('PACKAGE_DESCRIPTION_FILE') });
  if (job.text('PACKAGE_DESCRIPTION_FILE') === job.text('DEFAULT_PACKAGE_DESCRIPTION_FILE'))
    job.set({ USED_DEFAULT_PACKAGE_DESCRIPTION_FILE: 'ON' });
}

/** Gives the folder of all generators' work. */
function chooseFolders(job: Job): Bytes {
  const directory = absolute(job.text('PACKAGE_DIRECTORY'), job.host.cwd);
  const workFolder = workFolderOf(directory);
  const top = job.inside(workFolder, `${job.text('TOPLEVEL_TAG')}/${job.name}`);
  const staged = job.inside(top, job.text('PACKAGE_FILE_NAME'));
  const folders = { TOPLEVEL_DIRECTORY: top, TEMPORARY_DIRECTORY: staged, TEMPORARY_INSTALL_DIRECTORY: staged };
  for (const [name, folder] of Object.entries(folders)) {
    if (job.text(name) && job.text(name) !== folder)
      job.warn(
        `CPACK_${name} is ignored, since that folder would be emptied. Move the work with CPACK_PACKAGE_DIRECTORY.`,
      );
  }
  job.set(folders);
  const fileName = job.text('PACKAGE_FILE_NAME') + job.generator.extension;
  job.setDefaults({
    OUTPUT_FILE_PREFIX: directory,
    OUTPUT_FILE_NAME: fileName,
    TEMPORARY_PACKAGE_FILE_NAME: `${top}/${fileName}`,
  });
  job.setDefaults({ OUTPUT_FILE_PATH: `${job.text('OUTPUT_FILE_PREFIX')}/${fileName}` });
  return workFolder;
}

function makePackages(job: Job, session: PackagingSession): Product[] {
  const { cx, generator } = job;
  job.set({ GENERATOR: job.name, PACKAGE_DIRECTORY: absolute(job.text('PACKAGE_DIRECTORY'), job.host.cwd) });
  const own = job.text('PROJECT_CONFIG_FILE') && absolute(job.text('PROJECT_CONFIG_FILE'), job.host.cwd);
  if (job.files.isFile(own)) cx.include(own);
  else if (own) job.warn(`CPACK_PROJECT_CONFIG_FILE names "${own}", which is not a file.`);
  job.say(`Create package using ${job.name}`);
  describePackage(job);
  job.setDefaults({ PACKAGING_INSTALL_PREFIX: generator.isForSystem ? '/usr' : '/' });
  if (generator.isForSystem && !job.isTrue('SET_DESTDIR')) job.set({ SET_DESTDIR: BY_GENERATOR });
  generator.prepare?.(job);
  checksumsOf(job);
  const workFolder = chooseFolders(job);
  const projects = projectsOf(job);
  const inTheWay = projects.find(({ binaryDir }) => isWithin(binaryDir, job.top));
  if (inTheWay)
    throw new UserError(`The build folder "${inTheWay.binaryDir}" lies in "${job.top}", which would be emptied.`);

  job.files.remove(job.top);
  job.files.makeDirectory(job.top);
  if (!generator.stagingSwitch || job.isTrue(generator.stagingSwitch)) stage(job, session, projects, workFolder);
  job.runScripts('PRE_BUILD_SCRIPTS', 'Executing pre-build script');
  job.host.env.delete('DESTDIR');
  job.say('Create package');
  const packages = generator.pack(job, partsOf(job, projects));
  job.set({ PACKAGE_FILES: packages.join(';') });
  job.runScripts('POST_BUILD_SCRIPTS', 'Executing post-build script');
  return packages.flatMap((made) => productsOf(job, made));
}

export function runPackaging(request: PackageRequest, host: Host, installation: Installation): void {
  const session = new PackagingSession(request, host, installation);
  const { cx } = session;
  session.traced(cx, () => {
    const names = unique(session.readConfiguration());
    if (names.length === 0) throw new UserError('No generator is chosen. Give -G, or set CPACK_GENERATOR.');
    checkGenerators(names, cx.host);
    const jobs = names.map((name) => new Job(cx, name, PACKAGE_GENERATORS[name], request.verbose ?? false));
    const workFolder = workFolderOf(absolute(cx.text('CPACK_PACKAGE_DIRECTORY'), host.cwd));
    withFolderLock(cx.host, workFolder, cx.reporter, () => {
      try {
        publish(
          host,
          jobs.flatMap((job) => session.isolated(() => makePackages(job, session))),
        );
      } catch (error) {
        for (const draft of jobs.flatMap((job) => job.drafts)) ignoringUserErrors(() => host.files.remove(draft));
        throw error;
      }
    });
  });
}

/** Refuses the generators that a run would refuse. A configuration file that is yet to be written passes. */
export function checkPackaging(
  request: PackageRequest,
  host: Host,
  installation: Installation,
  isConfigured: boolean,
): void {
  const session = new PackagingSession(
    request,
    host.fork(host.cwd, () => {}),
    installation,
  );
  session.cx.set('CPACK_GENERATOR', request.variables.get('CPACK_GENERATOR'));
  const canRead = isConfigured && host.files.isFile(absolute(request.configFile ?? 'CPackConfig.cmake', host.cwd));
  checkGenerators(canRead ? session.readConfiguration() : session.cx.list('CPACK_GENERATOR'), host);
}
