// The commands that say what is installed and exported.

import { declaring, overloaded } from '../../language/declarations';
import type { Commands } from '../../model/context';
import { installPlan } from '../../model/install';
import { DIRECTORY_FORM } from './directory';
import { exportCommand, INSTALL_EXPORT, skippedForm } from './export';
import { FILE_FORMS } from './files';
import { legacyInstallCommands } from './legacy';
import { INSTALL_PACKAGE_INFO } from './package-info';
import { RUNTIME_FORMS } from './runtime-dependencies';
import { TARGETS_FORM } from './targets';

const installForms = overloaded('Says what installing the project does.', [
  TARGETS_FORM,
  ...FILE_FORMS,
  DIRECTORY_FORM,
  INSTALL_EXPORT,
  INSTALL_PACKAGE_INFO,
  ...RUNTIME_FORMS,
  skippedForm('EXPORT_ANDROID_MK'),
  skippedForm('SBOM'),
]);

export const installCommands: Commands = {
  ...legacyInstallCommands,
  install: declaring(installForms.declaration, (args, cx) => {
    // The arguments may all come from a variable that is empty.
    if (args.length === 0) return;
    cx.project.part(installPlan).requested = true;
    installForms(args, cx);
  }),
  export: exportCommand,
};
