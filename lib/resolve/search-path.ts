// A list of folders for the linker or the loader, ordered so that each library is found in its own folder first.

import type { Bytes } from '../host/bytes';
import { basename, dirname } from '../host/paths';
import { unique } from '../language/lists';
import type { Target } from '../model/target';
import { isLinked } from '../model/target-kinds';
import { artifacts } from './artifacts';
import { postOrder, stronglyConnected } from './components';
import { realPath } from './includes';
import { allTargets, type Query, remembered, type Session } from './session';
import { namesIn } from './source-paths';

/** By folder, the names of the shared libraries that the build will make. */
const builtLibraries: Query<undefined, ReadonlyMap<Bytes, Set<Bytes>>> = remembered((session) => {
  const folders = new Map<Bytes, Set<Bytes>>();
  for (const target of allTargets(session.project)) {
    if (target.imported || !isLinked(target) || target.type === 'EXECUTABLE') continue;
    const { file, namelink, sonameFile = file } = artifacts(session, target);
    const names = folders.get(dirname(file)) ?? new Set();
    for (const path of [file, namelink, sonameFile]) names.add(basename(path));
    folders.set(dirname(file), names);
  }
  return folders;
});

export class SearchPath {
  /** By path, the names under which each library is looked for. */
  private readonly libraries = new Map<Bytes, () => readonly Bytes[]>();

  /** `implicit` holds the real paths of the folders that are searched anyway. */
  constructor(
    private readonly session: Session,
    private readonly head: Target,
    private readonly implicit: ReadonlySet<Bytes>,
  ) {}

  addLibrary(path: Bytes, names: () => readonly Bytes[]): void {
    if (!this.libraries.has(path) && !this.isImplicit(dirname(path))) this.libraries.set(path, names);
  }

  /** `first` and `last` are the folders that go around those of the libraries. */
  folders(first: readonly Bytes[], last: readonly Bytes[]): Bytes[] {
    const all = unique([...first, ...[...this.libraries.keys()].map(dirname), ...last]);
    const folders = all.filter((folder) => folder !== '' && !this.isImplicit(folder));
    if (folders.length < 2) return folders;
    const mustFollow: number[][] = folders.map(() => []);
    for (const [path, namesOf] of this.libraries) {
      const home = folders.indexOf(dirname(path));
      const names = namesOf();
      folders.forEach((folder, at) => {
        if (at !== home && names.some((name) => this.hides(folder, name, path))) mustFollow[at].push(home);
      });
    }
    const cycle = stronglyConnected(mustFollow).find((members) => members.length > 1);
    if (cycle) {
      const problem = `No order of these folders lets "${this.head.name}" find each library in the right one:`;
      this.session.reporter.warnOnce([problem, ...cycle.map((at) => folders[at])].join('\n  '), this.head.backtrace);
    }
    return postOrder([...folders.keys()], (at) => mustFollow[at].sort((a, b) => a - b)).map((at) => folders[at]);
  }

  private isImplicit(folder: Bytes): boolean {
    return this.implicit.has(realPath(this.session, folder));
  }

  /** Whether the folder has, or will have, another file under the name of the library at `path`. */
  private hides(folder: Bytes, name: Bytes, path: Bytes): boolean {
    const { session } = this;
    if (!namesIn(session, folder).has(name)) return builtLibraries(session, undefined).get(folder)?.has(name) ?? false;
    return realPath(session, `${folder}/${name}`) !== realPath(session, path);
  }
}
