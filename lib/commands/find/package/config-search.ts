// Looks for a package file whose version suits the request.

import { type Bytes, lower } from '../../../base/bytes';
import { normalize } from '../../../base/paths';
import { Scope } from '../../../language/eval/scope';
import { isOff } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import type { Candidate, PackageSearch } from '../../../model/package-searches';
import { ignoredFolders, join } from '../places';
import { layoutGroups, packageFolders } from './layouts';
import { prefixesToSearch } from './prefixes';
import type { PackageRequest } from './request';
import { parseVersionRequest, requestVariables } from './version-request';

const ANSWERS = ['', '_EXACT', '_COMPATIBLE', '_UNSUITABLE'].map((suffix) => `PACKAGE_VERSION${suffix}`);

function askVersionFile(cx: Context, request: PackageRequest, versionFile: Bytes): Omit<Candidate, 'file'> {
  const outer = cx.scope;
  cx.scope = new Scope(outer);
  try {
    for (const answer of ANSWERS) cx.set(answer, undefined);
    cx.set('PACKAGE_FIND_NAME', request.name);
    const wanted = request.version ?? parseVersionRequest('');
    for (const [name, value] of requestVariables('PACKAGE_FIND_VERSION', wanted)) cx.set(name, value);
    cx.include(versionFile);
    const version = cx.get('PACKAGE_VERSION') || undefined;
    if (cx.isOn('PACKAGE_VERSION_UNSUITABLE')) {
      return { version, rejection: 'its version file calls it unsuitable for this build' };
    }
    const suits = cx.isOn('PACKAGE_VERSION_EXACT') || (!request.exact && cx.isOn('PACKAGE_VERSION_COMPATIBLE'));
    const rejection = `it is not ${request.exact ? 'exactly' : 'compatible with'} version ${wanted.text}`;
    return { version, rejection: suits || !request.version ? undefined : rejection };
  } finally {
    cx.scope = outer;
  }
}

export function loadCpsSupport(): typeof import('../cps') {
  return require('../cps');
}

function judge(cx: Context, request: PackageRequest, file: Bytes): Candidate {
  if (file.endsWith('.cps')) return loadCpsSupport().judgeCps(cx, request, file);
  const stem = file.slice(0, -'.cmake'.length);
  const versionFile = [`${stem}-version.cmake`, `${stem}Version.cmake`].find((each) => cx.files.isFile(each));
  if (versionFile) return { file, ...askVersionFile(cx, request, versionFile) };
  return { file, version: undefined, rejection: request.version && 'it has no version file' };
}

export class ConfigSearch {
  private readonly ignored: ReadonlySet<Bytes>;
  private readonly cpsNames: readonly Bytes[];

  constructor(
    private readonly cx: Context,
    private readonly request: PackageRequest,
    private readonly record: PackageSearch,
  ) {
    const { names, configs } = request;
    this.ignored = ignoredFolders(cx, 'PATH');
    this.cpsNames = configs.length > 0 ? [] : names.flatMap((name) => [`${name}.cps`, `${lower(name)}.cps`]);
    record.fileNames =
      configs.length > 0 ? configs : names.flatMap((name) => [`${name}Config.cmake`, `${lower(name)}-config.cmake`]);
  }

  /** The file that FetchContent or the project has put in place of the package. */
  redirected(): Candidate | undefined {
    const folder = this.cx.text('CMAKE_FIND_PACKAGE_REDIRECTS_DIR');
    return folder === '' ? undefined : this.inFolder(folder, this.record.fileNames);
  }

  /** The file in the folder that <Name>_DIR names. */
  remembered(): Candidate | undefined {
    const origin = `${this.request.name}_DIR`;
    const folder = this.cx.text(origin);
    if (isOff(folder)) return undefined;
    const path = this.cx.sourcePath(folder);
    this.record.prefixes.push({ path, origin });
    return this.inFolder(path, [...this.cpsNames, ...this.record.fileNames]);
  }

  inPrefixes(): Candidate | undefined {
    const { cx, request, record } = this;
    const prefixes = prefixesToSearch(cx, request);
    for (const layouts of layoutGroups(cx)) {
      for (const prefix of prefixes) {
        if (!record.prefixes.includes(prefix)) record.prefixes.push(prefix);
        for (const { path, holdsCps } of packageFolders(cx, prefix.path, request.names, layouts)) {
          for (const folder of [path, ...request.suffixes.map((suffix) => normalize(`${path}/${suffix}`))]) {
            const accepted = this.inFolder(folder, holdsCps ? this.cpsNames : record.fileNames);
            if (accepted) return accepted;
          }
        }
      }
    }
    return undefined;
  }

  private inFolder(folder: Bytes, fileNames: readonly Bytes[]): Candidate | undefined {
    const { cx, record } = this;
    if (this.ignored.has(folder)) return undefined;
    for (const fileName of fileNames) {
      const path = join(folder, fileName);
      if (!cx.files.isFile(path)) continue;
      const file = (cx.isOn('CMAKE_FIND_PACKAGE_RESOLVE_SYMLINKS') && cx.files.realPath(path)) || path;
      if (record.candidates.some((candidate) => candidate.file === file)) continue;
      const candidate = judge(cx, this.request, file);
      record.candidates.push(candidate);
      if (!candidate.rejection) return candidate;
    }
    return undefined;
  }
}
