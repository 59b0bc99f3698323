// The commands that say what is installed and exported.

import { subcommands } from '../../language/keywords';
import type { Commands, Context } from '../../model/context';
import { installPlan } from '../../model/install';
import { installDirectory } from './directory';
import { exportCommand, installExport, skipFormat } from './export';
import { installCode, installFiles } from './files';
import { legacyInstallFiles, legacyInstallPrograms, legacyInstallTargets } from './legacy';
import { installPackageInfo } from './package-info';
import { installDependencySet, installImportedArtifacts } from './runtime-dependencies';
import { installTargets } from './targets';

const installForm = subcommands<Context>({
  TARGETS: installTargets,
  FILES: installFiles,
  PROGRAMS: installFiles,
  DIRECTORY: installDirectory,
  CODE: installCode,
  SCRIPT: installCode,
  EXPORT: installExport,
  IMPORTED_RUNTIME_ARTIFACTS: installImportedArtifacts,
  RUNTIME_DEPENDENCY_SET: installDependencySet,
  EXPORT_ANDROID_MK: skipFormat,
  PACKAGE_INFO: installPackageInfo,
  SBOM: skipFormat,
});

export const installCommands: Commands = {
  install(args, cx) {
    // The arguments may all come from a variable that is empty.
    if (args.length === 0) return;
    cx.project.part(installPlan).requested = true;
    installForm(args, cx);
  },
  export: exportCommand,
  install_files: legacyInstallFiles,
  install_programs: legacyInstallPrograms,
  install_targets: legacyInstallTargets,
};
