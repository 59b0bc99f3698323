// tsmake --install: runs a build folder's install script.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { describeOptions, type Option, parseOptions } from '../driver/option-parser';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import { INSTALL_SCRIPTS_FILE } from '../model/configurations';

interface InstallRequest {
  /** Variables for the script, by the rest of their names after CMAKE_INSTALL_. An empty one keeps its default. */
  readonly settings: Map<string, Bytes>;
  readonly components: Bytes[];
}

const OWNERS: Readonly<Record<string, string>> = { u: 'OWNER', g: 'GROUP', o: 'WORLD' };
const RIGHTS: Readonly<Record<string, string>> = { r: 'READ', w: 'WRITE', x: 'EXECUTE' };

function permissionNames(text: Bytes): Bytes {
  const names = text.split(',').flatMap((clause) => {
    if (!/^[ugo]=[rwx]*$/.test(clause)) throw new UserError(`Write permissions as u=rwx,g=rx,o=rx, not as "${text}".`);
    return [...clause.slice(2)].map((right) => `${OWNERS[clause[0]]}_${RIGHTS[right]}`);
  });
  return names.join(';');
}

export function componentOption(help: string): Option<{ readonly components: Bytes[] }> {
  return {
    names: ['--component'],
    value: '<name>...',
    help,
    apply({ components }, name, rest) {
      components.push(name);
      while (rest.length > 0 && !rest[0].startsWith('-')) components.push(...rest.splice(0, 1));
    },
  };
}

export const INSTALL_OPTIONS: readonly Option<InstallRequest>[] = [
  {
    names: ['--prefix'],
    value: '<folder>',
    help: 'Install there, and not in CMAKE_INSTALL_PREFIX',
    apply: ({ settings }, folder) => settings.set('PREFIX', folder),
  },
  componentOption('Install only these components'),
  {
    names: ['--config'],
    value: '<name>',
    help: 'Install this configuration',
    apply: ({ settings }, name) => settings.set('CONFIG_NAME', name),
  },
  {
    names: ['--strip'],
    help: 'Strip programs and shared libraries',
    apply: ({ settings }) => settings.set('DO_STRIP', '1'),
  },
  {
    names: ['--default-directory-permissions'],
    value: '<u=rwx,g=rx,o=rx>',
    help: 'Permissions of the folders that are made on the way',
    apply: ({ settings }, text) => settings.set('DEFAULT_DIRECTORY_PERMISSIONS', permissionNames(text)),
  },
  {
    names: ['-j', '--parallel'],
    value: '<jobs>',
    help: 'Accepted; files are installed one after another',
    apply(_, jobs) {
      if (!/^0*[1-9][0-9]*$/.test(jobs)) throw new UserError(`The number of jobs must be positive, not "${jobs}".`);
    },
  },
  { names: ['-v', '--verbose'], help: 'Accepted; every file is listed anyway', apply: () => {} },
];

/** The empty name leaves the choice to the script. */
function defaultConfigurations({ files }: Host, folder: Bytes): readonly Bytes[] {
  const path = `${folder}/${INSTALL_SCRIPTS_FILE}`;
  try {
    return JSON.parse(files.tryRead(path) ?? '{}').Configs ?? [''];
  } catch (error) {
    throw error instanceof SyntaxError
      ? new UserError(`"${path}" is damaged. Configure again, or pass --config.`)
      : error;
  }
}

export function runInstallMode(
  args: readonly Bytes[],
  host: Host,
  runSelf: (args: readonly Bytes[]) => number,
): number {
  if (args.length === 0 || args[0].startsWith('-')) {
    host.print('stderr', `Usage: tsmake --install <build folder> [options]\n\n${describeOptions(INSTALL_OPTIONS)}`);
    return 1;
  }
  const { settings, components }: InstallRequest = { settings: new Map(), components: [] };
  const [stray] = parseOptions(INSTALL_OPTIONS, args.slice(1), { settings, components });
  if (stray !== undefined) throw new UserError(`Unexpected argument "${stray}": --install takes one folder.`);
  const folder = fullPath(args[0], host.cwd, host);
  const script = `${folder}/cmake_install.cmake`;
  if (!host.files.isFile(script)) {
    throw new UserError(`"${folder}" has no cmake_install.cmake. Configure and build the project there first.`);
  }
  const named = settings.get('CONFIG_NAME');
  const runs = (named ? [named] : defaultConfigurations(host, folder)).flatMap((config) =>
    (components.length > 0 ? components : ['']).map((component) => [config, component]),
  );
  for (const [config, component] of runs) {
    settings.set('CONFIG_NAME', config).set('COMPONENT', component);
    const definitions = [...settings].flatMap(([name, value]) => (value ? `-DCMAKE_INSTALL_${name}=${value}` : []));
    const status = runSelf([...definitions, '-P', script]);
    if (status !== 0) return status;
  }
  return 0;
}
