// tsmake --uninstall: removes the files that an install manifest lists, unless they have changed.

import type { Bytes } from '../base/bytes';
import { dirname } from '../base/paths';
import { ignoringUserErrors, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import {
  type Digests,
  destinationRoot,
  digestOf,
  manifestName,
  readDigests,
  readManifest,
  writeDigests,
} from '../driver/installed-files';
import { describeOptions, type Option, parseOptions } from '../driver/option-parser';
import type { FileStatus } from '../host/disk';
import { ElfFile } from '../host/elf';
import { removeFile } from '../host/file-changes';
import type { Files } from '../host/files';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import { componentOption } from './install-mode';

interface UninstallRequest {
  readonly components: Bytes[];
  force?: boolean;
  dryRun?: boolean;
}

// biome-ignore format: one option a line
export const UNINSTALL_OPTIONS: readonly Option<UninstallRequest>[] = [
  componentOption('Remove what --install --component put there'),
  { names: ['--force'], help: 'Also remove files that have changed', apply: (request) => Object.assign(request, { force: true }) },
  { names: ['-n', '--dry-run'], help: 'Only say what would be removed', apply: (request) => Object.assign(request, { dryRun: true }) },
];

interface Manifest extends Digests {
  readonly path: Bytes;
  readonly name: Bytes;
  readonly time: number;
}

function manifestsIn(files: Files, folder: Bytes): Manifest[] {
  return files
    .list(folder)
    .filter((name) => /^install_manifest(?:_.+)?\.txt$/.test(name))
    .map((name) => {
      const path = `${folder}/${name}`;
      return { name, path, time: files.stat(path)?.mtimeMs ?? 0, ...readDigests(files, path) };
    });
}

/** For a manifest that CMake or an older tsmake wrote, which leaves only the file's times to go by. */
function doubtFromTimes(files: Files, path: Bytes, status: FileStatus, manifest: Manifest): string | undefined {
  if (status.ctimeMs > manifest.time) return 'it has changed since the manifest was written';
  // A copy is given the time of its source, unless it is then stripped.
  const isWrittenThere = status.isFile() && status.mtimeMs === status.ctimeMs && !ElfFile.open(files, path);
  const isOlder = status.ctimeMs < (files.stat(dirname(manifest.path))?.birthtimeMs ?? 0);
  return isWrittenThere || isOlder ? 'nothing shows that this build folder installed it' : undefined;
}

/** Why a file must stay, if it must. */
function doubtAbout(
  files: Files,
  path: Bytes,
  status: FileStatus,
  manifest: Manifest,
  all: readonly Manifest[],
): string | undefined {
  const known = all.flatMap(({ installed }) => installed.get(path)?.digest ?? []);
  if (known.length > 0)
    return known.includes(digestOf(files, path) ?? '') ? undefined : 'it has changed since it was installed';
  if (manifest.manifestTime === manifest.time)
    return 'this build folder did not install it there (is DESTDIR the same?)';
  return doubtFromTimes(files, path, status, manifest);
}

function choose(all: readonly Manifest[], component: Bytes, folder: Bytes): Manifest {
  const found = all.find(({ name }) => name === manifestName(component));
  if (found) return found;
  const others = all
    .map(({ name }) => /^install_manifest_(.+)\.txt$/.exec(name)?.[1])
    .map((name) => (name ? `with --component ${name}` : 'as a whole'));
  const hint = others.length > 0 ? `It was installed ${others.join(', and ')}.` : 'Nothing was installed from there.';
  throw new UserError(`"${folder}" has no ${manifestName(component)}. ${hint}`);
}

function uninstall(
  host: Host,
  folder: Bytes,
  { components, force, dryRun }: UninstallRequest,
  reporter: Reporter,
): void {
  const { files } = host;
  const all = manifestsIn(files, folder);
  const chosen = (components.length > 0 ? components : ['']).map((component) => choose(all, component, folder));
  const staying =
    components.length > 0 ? all.filter((each) => !chosen.includes(each) && each.name !== manifestName('')) : [];
  const root = destinationRoot(host);
  const listed = new Map(
    chosen.flatMap((manifest) => readManifest(files, manifest.path).map((path) => [path, manifest] as const)),
  );
  const counts = { left: 0, absent: 0 };
  const gone: Bytes[] = [];
  for (const [name, manifest] of listed) {
    const path = root + name;
    const status = name.startsWith('/') ? files.lstat(path) : undefined;
    if (!status) {
      counts.absent++;
      continue;
    }
    const sharer = staying.find(({ installed }) => installed.has(path));
    const doubt =
      (status.isDirectory() && 'it is a folder') ||
      (sharer && `${sharer.name} has it too`) ||
      (!force && doubtAbout(files, path, status, manifest, all));
    if (doubt) {
      reporter.status(`Leaving: ${path}: ${doubt}`);
      counts.left++;
      if (sharer) manifest.installed.delete(path);
      continue;
    }
    reporter.status(`${dryRun ? 'Would uninstall' : 'Uninstalling'}: ${path}`);
    try {
      if (!dryRun) removeFile(files, path);
      gone.push(path);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      reporter.error(error.message);
    }
  }
  reporter.status(
    `${dryRun ? 'Would remove' : 'Removed'} ${gone.length}, left ${counts.left}, not there ${counts.absent}`,
  );
  if (dryRun) return;
  for (const manifest of all.filter(({ manifestTime }) => !Number.isNaN(manifestTime))) {
    for (const path of gone) manifest.installed.delete(path);
    ignoringUserErrors(() => writeDigests(files, manifest.path, manifest));
  }
}

export function runUninstallMode(args: readonly Bytes[], host: Host): number {
  if (args.length === 0 || args[0].startsWith('-')) {
    host.print('stderr', `Usage: tsmake --uninstall <build folder> [options]\n\n${describeOptions(UNINSTALL_OPTIONS)}`);
    return 1;
  }
  const reporter = new Reporter(host.print);
  const request: UninstallRequest = { components: [] };
  const [stray] = parseOptions(UNINSTALL_OPTIONS, args.slice(1), request);
  if (stray !== undefined) throw new UserError(`Unexpected argument "${stray}": --uninstall takes one folder.`);
  uninstall(host, fullPath(args[0], host.cwd, host), request, reporter);
  return Math.min(reporter.errorCount, 1);
}
