// Install manifests, and the digests kept beside each, by which --uninstall knows that a file is as it was installed.

import type { Bytes } from '../base/bytes';
import { hash } from '../base/hash';
import { basename, dirname, under } from '../base/paths';
import { ignoringUserErrors } from '../diagnostics/errors';
import type { Files } from '../host/files';
import type { Host } from '../host/host';
import { expandPath } from '../language/values/file-names';

interface Installed {
  readonly digest: Bytes;
  /** While it stays the same, the file need not be read again. */
  readonly stamp: Bytes;
}

export interface Digests {
  /** The time that the manifest had. Another means that some other tool has written it since. */
  readonly manifestTime: number;
  /** By path, with DESTDIR. It also has what earlier installations put elsewhere. */
  readonly installed: Map<Bytes, Installed>;
}

export function manifestName(component: Bytes): Bytes {
  if (component === '') return 'install_manifest.txt';
  return `install_manifest_${/[^A-Za-z0-9_.+-]/.test(component) ? hash('MD5', component) : component}.txt`;
}

/** DESTDIR, as file(INSTALL) takes it. */
export function destinationRoot(host: Host): Bytes {
  const root = host.env.get('DESTDIR')?.replace(/\/+$/, '');
  return root ? under(host.cwd, expandPath(root, host)) : '';
}

/** The script that writes it breaks a line at each ";", also at one in a name. */
export function readManifest(files: Files, manifest: Bytes): Bytes[] {
  const lines = files
    .read(manifest)
    .replace(/^\xef\xbb\xbf/, '')
    .split(/\r?\n/)
    .filter(Boolean);
  return lines
    .join('\n')
    .replace(/\n(?!\/)/g, ';')
    .split('\n')
    .filter(Boolean);
}

const digestsPathOf = (manifest: Bytes): Bytes => `${dirname(manifest)}/.${basename(manifest)}.digests`;

export function readDigests(files: Files, manifest: Bytes): Digests {
  const text = files.tryRead(digestsPathOf(manifest)) ?? '';
  const lines = Array.from(text.matchAll(/(?<=\n)([^ \n]+) ([^ \n]+) ([^\n]+)\n/g));
  return {
    manifestTime: Number.parseFloat(text),
    installed: new Map(lines.map(([, digest, stamp, path]) => [path, { digest, stamp }])),
  };
}

export function writeDigests(files: Files, manifest: Bytes, { manifestTime, installed }: Digests): void {
  const lines = Array.from(installed, ([path, { digest, stamp }]) => `${digest} ${stamp} ${path}\n`);
  files.replace(digestsPathOf(manifest), `${manifestTime}\n${lines.join('')}`);
}

/** Undefined for what is neither a link nor a file that can be read. */
export function digestOf(files: Files, path: Bytes): Bytes | undefined {
  const status = files.lstat(path);
  if (status?.isSymbolicLink()) return `link-${hash('SHA1', files.readLink(path) ?? '')}`;
  return status?.isFile() ? ignoringUserErrors(() => hash('SHA1', files.parts(path))) : undefined;
}

/** For the end of an installation. Without digests --uninstall is only more careful, so no failure is an error. */
export function recordInstallation(files: Files, manifest: Bytes, root: Bytes): void {
  ignoringUserErrors(() => {
    const { installed } = readDigests(files, manifest);
    const paths = new Set(readManifest(files, manifest).map((path) => root + path));
    for (const path of installed.keys()) if (!paths.has(path) && !files.lstat(path)) installed.delete(path);
    for (const path of paths) {
      const status = files.lstat(path);
      const stamp = `${status?.ino}:${status?.size}:${status?.mtimeMs}:${status?.ctimeMs}`;
      if (installed.get(path)?.stamp === stamp) continue;
      const digest = digestOf(files, path);
      if (digest) installed.set(path, { digest, stamp });
      else installed.delete(path);
    }
    writeDigests(files, manifest, { manifestTime: files.stat(manifest)?.mtimeMs ?? 0, installed });
  });
}
