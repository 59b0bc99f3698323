// The External generator: describes the project in JSON, and leaves packing to the project's own script.

import { type Bytes, upper } from '../base/bytes';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Json } from '../language/json/parse';
import { printJson } from '../language/json/print';
import { splitList, unique } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import { componentSetting, projectsOf } from './components';
import type { Job, PackageGenerator } from './job';

const object = (members: Readonly<Record<string, Json | undefined>>): Json =>
  new Map(Object.entries(members).filter((member): member is [Bytes, Json] => member[1] !== undefined));

const byName = (names: readonly Bytes[], describe: (name: Bytes) => Record<string, Json | undefined>): Json =>
  new Map(names.map((name) => [name, object({ name, ...describe(name) })]));

function describe(job: Job): Json {
  const projects = projectsOf(job).map((project) => ({
    ...project,
    types: project.components.length > 0 ? job.list(`${upper(project.selection)}_INSTALL_TYPES`) : [],
  }));
  const own = (name: Bytes, setting: Bytes): Bytes => componentSetting(job, name, setting);
  const ofGroup = (name: Bytes, setting: Bytes): Bytes => job.text(`COMPONENT_GROUP_${upper(name)}_${setting}`);
  // A set's loop also visits what is added to it.
  const components = new Set(projects.flatMap((project) => project.components));
  for (const name of components) for (const other of splitList(own(name, 'DEPENDS'))) components.add(other);
  const names = [...components];
  const groups = new Set(names.map((name) => own(name, 'GROUP')));
  for (const name of groups) groups.add(ofGroup(name, 'PARENT_GROUP'));
  groups.delete('');
  const types = unique([
    ...projects.flatMap((each) => each.types),
    ...names.flatMap((name) => splitList(own(name, 'INSTALL_TYPES'))),
  ]);

  return object({
    formatVersionMajor: 1n,
    formatVersionMinor: 0n,
    packageName: job.get('PACKAGE_NAME'),
    packageVersion: job.get('PACKAGE_VERSION'),
    packageDescriptionFile: job.get('PACKAGE_DESCRIPTION_FILE'),
    packageDescriptionSummary: job.get('PACKAGE_DESCRIPTION_SUMMARY'),
    buildConfig: job.get('BUILD_CONFIG'),
    defaultDirectoryPermissions: job.text('INSTALL_DEFAULT_DIRECTORY_PERMISSIONS') || undefined,
    setDestdir: job.isTrue('SET_DESTDIR'),
    packagingInstallPrefix: job.isTrue('SET_DESTDIR') ? job.text('PACKAGING_INSTALL_PREFIX') : undefined,
    stripFiles: job.isTrue('STRIP_FILES'),
    warnOnAbsoluteInstallDestination: job.isTrue('WARN_ON_ABSOLUTE_INSTALL_DESTINATION'),
    errorOnAbsoluteInstallDestination: job.isTrue('ERROR_ON_ABSOLUTE_INSTALL_DESTINATION'),
    projects: projects.map((project) =>
      object({
        projectName: project.name,
        component: project.selection,
        directory: project.binaryDir,
        subDirectory: project.subdirectory,
        components: project.components,
        installationTypes: project.types,
      }),
    ),
    components: byName(names, (name) => ({
      displayName: own(name, 'DISPLAY_NAME') || name,
      description: own(name, 'DESCRIPTION'),
      group: own(name, 'GROUP') || undefined,
      isHidden: !isOff(own(name, 'HIDDEN')),
      isRequired: !isOff(own(name, 'REQUIRED')),
      isDisabledByDefault: !isOff(own(name, 'DISABLED')),
      isDownloaded: !isOff(own(name, 'DOWNLOADED')) || job.isTrue('DOWNLOAD_ALL'),
      archiveFile: own(name, 'ARCHIVE_FILE'),
      dependencies: splitList(own(name, 'DEPENDS')),
      installationTypes: splitList(own(name, 'INSTALL_TYPES')),
    })),
    componentGroups: byName([...groups], (name) => ({
      displayName: ofGroup(name, 'DISPLAY_NAME') || name,
      description: ofGroup(name, 'DESCRIPTION'),
      parentGroup: ofGroup(name, 'PARENT_GROUP') || undefined,
      isBold: !isOff(ofGroup(name, 'BOLD_TITLE')),
      isExpandedByDefault: !isOff(ofGroup(name, 'EXPANDED')),
      components: names.filter((component) => own(component, 'GROUP') === name),
      subgroups: [...groups].filter((group) => ofGroup(group, 'PARENT_GROUP') === name),
    })),
    installationTypes: byName(types, (name) => ({
      displayName: job.text(`INSTALL_TYPE_${upper(name)}_DISPLAY_NAME`) || name,
      index: BigInt(types.indexOf(name) + 1),
    })),
  });
}

export const external: PackageGenerator = {
  summary: 'A description in JSON, for a script of your own',
  extension: '.json',
  stagingSwitch: 'EXTERNAL_ENABLE_STAGING',
  prepare(job) {
    const wanted = job.list('EXTERNAL_REQUESTED_VERSIONS');
    if (wanted.length > 0 && !wanted.some((version) => /^0*1\.0+$/.test(version)))
      throw new UserError(`CPACK_EXTERNAL_REQUESTED_VERSIONS asks for ${wanted.join(' or ')}, and there is only 1.0.`);
  },
  pack(job) {
    const file = job.draft(`${job.text('PACKAGE_FILE_NAME')}.json`);
    job.files.write(file, `${printJson(describe(job))}\n`);
    if (!job.text('EXTERNAL_PACKAGE_SCRIPT')) return [file];
    job.cx.include(job.existingFile('EXTERNAL_PACKAGE_SCRIPT'));
    return [file, ...job.list('EXTERNAL_BUILT_PACKAGES').map((path) => absolute(path, job.host.cwd))];
  },
};
