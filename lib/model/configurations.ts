// The configurations of a build folder, such as Debug and Release: one, or several under a multi-config generator.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { unique } from '../language/values/lists';
import type { Directory } from './directory';

/** In the build folder. Its `Configs` tell `--install` the default configurations. */
export const INSTALL_SCRIPTS_FILE = 'CMakeFiles/InstallScripts.json';

export interface Configurations {
  /** Never empty. The name of a single one may be. */
  readonly all: readonly Bytes[];
  /** The one whose build file counts when none is named. */
  readonly main: Bytes;
  /** Those that the build file of every other one can build too, with its own tools. */
  readonly cross: readonly Bytes[];
  /** Those that a goal stands for when none is named. */
  readonly defaults: readonly Bytes[];
}

/** As far as the variables say now. */
export function configurationNames(scope: Pick<Directory, 'project' | 'text' | 'list'>): Bytes[] {
  if (!scope.project.traits.multiConfig) return [scope.text('CMAKE_BUILD_TYPE')];
  return unique(scope.list('CMAKE_CONFIGURATION_TYPES'));
}

/** `what` says who named it. */
export function requireConfiguration(name: Bytes, known: readonly Bytes[], what: string): Bytes {
  if (known.includes(name)) return name;
  const choices = known.map((each) => each || 'only the one without a name').join(', ');
  throw new UserError(
    `${what} names the configuration "${name}". The choices are: ${choices}.${didYouMean(name, known)}`,
  );
}

function checkNames(names: readonly Bytes[]): void {
  if (names.length === 0) throw new UserError('CMAKE_CONFIGURATION_TYPES is empty. Name at least one configuration.');
  const unfit = names.find((name) => /[/\r\n]|^(?:\.\.?|all)$/.test(name));
  if (unfit !== undefined) throw new UserError(`"${unfit}" in CMAKE_CONFIGURATION_TYPES cannot name a configuration.`);
}

/** For the top directory, once it has been read. */
export function configurationsOf(root: Directory): Configurations {
  const all = configurationNames(root);
  if (!root.project.traits.multiConfig) return { all, main: all[0], cross: [], defaults: all };
  checkNames(all);
  const subset = (variable: Bytes, known: readonly Bytes[], whole: readonly Bytes[]): readonly Bytes[] =>
    root.text(variable) === 'all'
      ? whole
      : unique(root.list(variable)).map((name) => requireConfiguration(name, known, variable));
  const main = requireConfiguration(root.text('CMAKE_DEFAULT_BUILD_TYPE') || all[0], all, 'CMAKE_DEFAULT_BUILD_TYPE');
  const cross = subset('CMAKE_CROSS_CONFIGS', all, all);
  if (cross.length === 0 && !['', main].includes(root.text('CMAKE_DEFAULT_CONFIGS'))) {
    throw new UserError(`CMAKE_DEFAULT_CONFIGS needs CMAKE_CROSS_CONFIGS to name any configuration but ${main}.`);
  }
  const defaults = subset('CMAKE_DEFAULT_CONFIGS', unique([main, ...cross]), cross);
  return { all, main, cross, defaults: defaults.length > 0 ? defaults : [main] };
}
