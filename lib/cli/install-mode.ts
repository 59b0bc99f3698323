// tsmake --install: runs a build folder's install script.

import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Bytes } from '../host/bytes';
import type { Host } from '../host/host';
import { absolute } from '../host/paths';

const USAGE = `Usage: tsmake --install <build folder> [options]

  --prefix <folder>       Install there, and not in CMAKE_INSTALL_PREFIX
  --component <name>...   Install only these components
  --config <name>         Install this configuration
  --strip                 Strip programs and shared libraries
  --default-directory-permissions <u=rwx,g=rx,o=rx>
                          Permissions of the folders that are made on the way
  -j, --parallel <jobs>   Accepted; files are installed one after another
  -v, --verbose           Accepted; every file is listed anyway
`;

const OWNERS: Readonly<Record<string, string>> = { u: 'OWNER', g: 'GROUP', o: 'WORLD' };
const RIGHTS: Readonly<Record<string, string>> = { r: 'READ', w: 'WRITE', x: 'EXECUTE' };

function permissionNames(text: Bytes): Bytes {
  const names = text.split(',').flatMap((clause) => {
    if (!/^[ugo]=[rwx]*$/.test(clause)) throw new UserError(`Write permissions as u=rwx,g=rx,o=rx, not as "${text}".`);
    return [...clause.slice(2)].map((right) => `${OWNERS[clause[0]]}_${RIGHTS[right]}`);
  });
  return names.join(';');
}

function checkJobs(jobs: Bytes): Bytes[] {
  if (!/^0*[1-9][0-9]*$/.test(jobs)) throw new UserError(`The number of jobs must be positive, not "${jobs}".`);
  return [];
}

/** Each option gives definitions for the script. Those that take a value have a parameter. */
const OPTIONS: Readonly<Record<string, (value: Bytes) => Bytes[]>> = {
  '--prefix': (folder) => [`CMAKE_INSTALL_PREFIX=${folder}`],
  '--config': (name) => [`CMAKE_INSTALL_CONFIG_NAME=${name}`],
  '--default-directory-permissions': (text) => [`CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS=${permissionNames(text)}`],
  '--strip': () => ['CMAKE_INSTALL_DO_STRIP=1'],
  '--parallel': checkJobs,
  '-j': checkJobs,
  '--verbose': () => [],
  '-v': () => [],
};

function parseOptions(args: readonly Bytes[]): { definitions: Bytes[]; components: Bytes[] } {
  const definitions: Bytes[] = [];
  const components: Bytes[] = [];
  const words = args.flatMap((word) => (/^(--[a-z-]+)=(.*)$/s.exec(word) ?? /^(-j)=?(.+)$/.exec(word))?.slice(1) ?? word);
  const hasValue = (): boolean => words.length > 0 && !words[0].startsWith('-');
  for (let option = words.shift(); option !== undefined; option = words.shift()) {
    const define = Object.hasOwn(OPTIONS, option) ? OPTIONS[option] : undefined;
    if (!define && option !== '--component') {
      const hint = didYouMean(option, [...Object.keys(OPTIONS), '--component']);
      throw new UserError(`Unknown option "${option}" for --install.${hint}`);
    }
    if (define?.length !== 0 && !hasValue()) throw new UserError(`${option} needs a value.`);
    if (define) definitions.push(...define(define.length === 0 ? '' : words.splice(0, 1)[0]));
    else while (hasValue()) components.push(...words.splice(0, 1));
  }
  // An empty value asks for the default.
  return { definitions: definitions.filter((definition) => !definition.endsWith('=')), components };
}

export function runInstallMode(args: readonly Bytes[], host: Host, runSelf: (args: readonly Bytes[]) => number): number {
  if (args.length === 0 || args[0].startsWith('-')) {
    host.print('stderr', USAGE);
    return 1;
  }
  const { definitions, components } = parseOptions(args.slice(1));
  const folder = absolute(args[0], host.cwd);
  const script = `${folder}/cmake_install.cmake`;
  if (!host.files.isFile(script)) {
    throw new UserError(`"${folder}" has no cmake_install.cmake. Configure and build the project there first.`);
  }
  for (const component of components.length > 0 ? components : ['']) {
    const all = component ? [...definitions, `CMAKE_INSTALL_COMPONENT=${component}`] : definitions;
    const status = runSelf([...all.map((definition) => `-D${definition}`), '-P', script]);
    if (status !== 0) return status;
  }
  return 0;
}
