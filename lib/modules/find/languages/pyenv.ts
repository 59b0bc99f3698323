// What decides which Python a shim of pyenv's runs. Asking one takes a tenth of a second, and a search asks several.

import type { Bytes } from '../../../base/bytes';
import { basename, dirname } from '../../../base/paths';
import type { Host } from '../../../host/host';

const SHIM_ROOT = /^export PYENV_ROOT="([^"$`\\]+)"$/m;
const SHIM_COMMAND = /^exec "([^"$`\\]+\/pyenv)" exec "\$program" "\$@"$/m;
const SYSTEM_HOOKS = ['/usr/etc/pyenv.d', '/usr/local/etc/pyenv.d', '/etc/pyenv.d', '/usr/lib/pyenv/hooks'];
const HOOK_EVENTS = ['exec', 'which', 'version-name', 'prefix'];
/** Those of pyenv and pyenv-virtualenv. Any other may read anything. */
const KNOWN_HOOK = /^(?:pip-rehash|conda|python-config|system-site-packages)\.bash$/;

export interface Shim {
  /** The nearest .python-version. */
  readonly choice: Bytes | undefined;
  /** The programs that it may run, beside those on PATH. */
  candidates(): Bytes[];
  /** The other files and folders that it reads. Undefined if they cannot be known. */
  inputs(): Bytes[] | undefined;
}

function nearestChoice({ files }: Host, from: Bytes): Bytes | undefined {
  for (let folder = from; ; folder = dirname(folder)) {
    const choice = files.tryRead(`${folder}/.python-version`);
    if (choice !== undefined || folder === '/') return choice;
  }
}

export function asPyenvShim(host: Host, program: Bytes): Shim | undefined {
  const { env, files } = host;
  const text = basename(dirname(program)) === 'shims' ? (files.tryRead(program) ?? '') : '';
  const [root, command] = [SHIM_ROOT, SHIM_COMMAND].map((line) => line.exec(text)?.[1]);
  if (!root || !command || env.get('PYENV_DIR') || env.get('PYENV_HOOK_PATH')) return undefined;
  // The shell takes its folder from PWD while that is true, and otherwise from the system.
  const logical = env.get('PWD');
  const physical = files.realPath(host.cwd) ?? host.cwd;
  const within = (folder: Bytes): Bytes[] => files.list(folder).map((name) => `${folder}/${name}`);
  return {
    choice: nearestChoice(host, logical?.startsWith('/') && files.realPath(logical) === physical ? logical : physical),
    candidates: () => within(`${root}/versions`).map((version) => `${version}/bin/${basename(program)}`),
    inputs() {
      const homes = [...new Set([root, dirname(dirname(files.realPath(command) ?? command))])];
      const plugins = homes.flatMap((home) => within(`${home}/plugins`));
      const hookFolders = [...homes, ...plugins.map((plugin) => `${plugin}/etc`)]
        .map((folder) => `${folder}/pyenv.d`)
        .concat(SYSTEM_HOOKS)
        .flatMap((folder) => HOOK_EVENTS.map((event) => `${folder}/${event}`));
      const hooks = hookFolders.flatMap(within).filter((path) => path.endsWith('.bash'));
      if (!hooks.every((hook) => KNOWN_HOOK.test(basename(hook)))) return undefined;
      return [
        ...[program, command, `${root}/version`, `${root}/versions`, ...hookFolders, ...hooks],
        ...homes.flatMap((home) => [`${home}/plugins`, `${home}/libexec`, ...within(`${home}/libexec`)]),
        ...within(`${root}/versions`).map((version) => `${version}/pyvenv.cfg`),
      ];
    },
  };
}
