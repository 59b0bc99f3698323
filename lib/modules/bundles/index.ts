// The modules that make an installed program stand alone.

import { UserError } from '../../diagnostics/errors';
import type { Commands, Context, NativeModules } from '../../model/context';
import { BUNDLE_COMMANDS } from './bundle-utilities';
import { PREREQUISITE_COMMANDS } from './prerequisites';

function define(cx: Context, commands: Commands): void {
  for (const [name, run] of Object.entries(commands)) cx.runtime.define(name, run);
}

export const bundleModules: NativeModules = {
  GetPrerequisites: (cx) => define(cx, PREREQUISITE_COMMANDS),
  BundleUtilities(cx) {
    if (cx.session.role === 'project' && cx.policy('CMP0080')) {
      throw new UserError(
        'BundleUtilities is for install(CODE) and install(SCRIPT), and cannot be included while configuring.',
      );
    }
    if (cx.session.role === 'project') cx.warnIfUnset('CMP0080', 'BundleUtilities is included while configuring.');
    define(cx, { ...PREREQUISITE_COMMANDS, ...BUNDLE_COMMANDS });
  },
};
