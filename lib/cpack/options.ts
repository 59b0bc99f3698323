// The command line of tscpack.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Option } from '../driver/option-parser';
import type { Request } from '../driver/request';

export interface PackageRequest {
  /** By full name. They outrank what the configuration file sets. */
  readonly variables: Map<Bytes, Bytes>;
  configFile?: Bytes;
  verbose?: boolean;
  trace?: Request['trace'];
}

const sets =
  (name: Bytes) =>
  ({ variables }: PackageRequest, value: Bytes): void => {
    if (value !== '') variables.set(`CPACK_${name}`, value);
  };

function define({ variables }: PackageRequest, definition: Bytes): void {
  const [, name, value] = /^([^=:]+)(?::[A-Z]+)?=(.*)$/s.exec(definition) ?? [];
  if (name === undefined) throw new UserError(`-D takes <name>=<value>, not "${definition}".`);
  variables.set(name, value);
}

const traces = (expand: boolean) => (request: PackageRequest) =>
  Object.assign(request, { trace: { format: 'human', expand, sources: [] } });

// biome-ignore format: one option a line
export const PACKAGE_OPTIONS: readonly Option<PackageRequest>[] = [
  { names: ['-G'], value: '<generators>', help: 'Make these kinds of package, such as "TGZ;DEB".', apply: sets('GENERATOR') },
  { names: ['-C'], value: '<configurations>', help: 'Pack these configurations, such as Release.', apply: sets('BUILD_CONFIG') },
  { names: ['-D'], value: '<name>=<value>', help: 'Set a variable.', apply: define },
  { names: ['--config'], value: '<file>', help: 'Read this file, and not CPackConfig.cmake.', apply: (request, configFile) => Object.assign(request, { configFile }) },
  { names: ['-B'], value: '<folder>', help: 'Put the packages there.', apply: sets('PACKAGE_DIRECTORY') },
  { names: ['-P'], value: '<name>', help: 'Set CPACK_PACKAGE_NAME.', apply: sets('PACKAGE_NAME') },
  { names: ['-R'], value: '<version>', help: 'Set CPACK_PACKAGE_VERSION.', apply: sets('PACKAGE_VERSION') },
  { names: ['--vendor'], value: '<name>', help: 'Set CPACK_PACKAGE_VENDOR.', apply: sets('PACKAGE_VENDOR') },
  { names: ['-V', '--verbose', '--debug'], help: 'Show each file that is installed, and what tools print.', apply: (request) => Object.assign(request, { verbose: true }) },
  { names: ['--trace'], help: 'Print each command as it runs.', apply: traces(false) },
  { names: ['--trace-expand'], help: 'The same, with variables expanded.', apply: traces(true) },
];
