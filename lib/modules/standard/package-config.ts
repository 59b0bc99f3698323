// CMakePackageConfigHelpers: writing a package's configuration file so that it can be moved.

import type { Bytes } from '../../base/bytes';
import { absolute, isAbsolute, isWithin, normalize, relative } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { inScopeWith } from '../../language/eval/temporary-variables';
import { parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { locatePrefix } from '../../model/locate-prefix';
import { defineFunctions } from './functions';
import { writeVersionFile } from './version-file';

const OPTIONS = {
  INSTALL_DESTINATION: 'value <folder>: Where the file will be installed.',
  INSTALL_PREFIX: 'value <folder>: In place of CMAKE_INSTALL_PREFIX.',
  PATH_VARS: 'list <variable>: Each is also offered as a PACKAGE_<variable> that moves with the package.',
  NO_SET_AND_CHECK_MACRO: 'flag: Leaves out set_and_check().',
  NO_CHECK_REQUIRED_COMPONENTS_MACRO: 'flag: Leaves out check_required_components().',
} as const;

const SET_AND_CHECK = `
macro(set_and_check _package_variable _package_path)
  if(NOT EXISTS "\${_package_path}")
    message(FATAL_ERROR "The package is incomplete: \${_package_variable} names \${_package_path}, which is missing.")
  endif()
  set(\${_package_variable} "\${_package_path}")
endmacro()
`;

const CHECK_REQUIRED_COMPONENTS = `
macro(check_required_components _package_name)
  foreach(_package_component IN LISTS \${_package_name}_FIND_COMPONENTS)
    if(\${_package_name}_FIND_REQUIRED_\${_package_component} AND NOT \${_package_name}_\${_package_component}_FOUND)
      set(\${_package_name}_FOUND FALSE)
    endif()
  endforeach()
endmacro()
`;

function movablePath(cx: Context, variable: Bytes, prefix: Bytes): Bytes {
  const path = cx.get(variable);
  if (path === undefined) throw new UserError(`The variable ${variable} in PATH_VARS is not set.`);
  if (!isAbsolute(path)) return `\${PACKAGE_PREFIX_DIR}/${path}`;
  // What follows the prefix stays as it is spelled.
  if (prefix !== '/' && isWithin(path, prefix)) return `\${PACKAGE_PREFIX_DIR}${path.slice(prefix.length)}`;
  if (!isWithin(normalize(path), prefix)) return path;
  const below = relative(prefix, normalize(path));
  return `\${PACKAGE_PREFIX_DIR}/${below}${below && path.endsWith('/') ? '/' : ''}`;
}

function configurePackageConfigFile(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(OPTIONS, args, 2);
  if (!options.INSTALL_DESTINATION) throw new UserError('An INSTALL_DESTINATION is needed.');
  if (options.INSTALL_PREFIX && !isAbsolute(options.INSTALL_PREFIX)) {
    throw new UserError(`The INSTALL_PREFIX "${options.INSTALL_PREFIX}" must be an absolute path.`);
  }
  const prefix = cx.sourcePath(options.INSTALL_PREFIX ?? cx.text('CMAKE_INSTALL_PREFIX'));
  const variables: Record<string, Bytes> = {
    PACKAGE_INIT: [
      '\n# Begin of the code that configure_package_config_file() adds.\n',
      locatePrefix('PACKAGE_PREFIX_DIR', absolute(options.INSTALL_DESTINATION, prefix), prefix),
      options.NO_SET_AND_CHECK_MACRO ? '' : SET_AND_CHECK,
      options.NO_CHECK_REQUIRED_COMPONENTS_MACRO ? '' : CHECK_REQUIRED_COMPONENTS,
      '# End of the added code.',
    ].join(''),
  };
  for (const name of options.PATH_VARS ?? []) variables[`PACKAGE_${name}`] = movablePath(cx, name, prefix);
  inScopeWith(cx, variables, () => cx.invoke('configure_file', args[0], args[1], '@ONLY'));
}

function refuseAppleSelection(): never {
  throw new UserError("tsmake does not write selection files for Apple's platforms.");
}

export function writeBasicConfigVersionFile(cx: Context): void {
  defineFunctions(cx, { write_basic_config_version_file: writeVersionFile });
}

export function packageConfigHelpers(cx: Context): void {
  writeBasicConfigVersionFile(cx);
  defineFunctions(cx, {
    write_basic_package_version_file: writeVersionFile,
    configure_package_config_file: command(
      '<template file> <file> INSTALL_DESTINATION <folder>',
      "Writes a package's config file, with @PACKAGE_INIT@ filled in.",
      OPTIONS,
      configurePackageConfigFile,
    ),
    generate_apple_platform_selection_file: refuseAppleSelection,
    generate_apple_architecture_selection_file: refuseAppleSelection,
  });
}
