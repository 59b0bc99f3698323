// A list of folders for the linker or the loader, ordered so that each library is found in its own folder first.

import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { basename, dirname } from '../../base/paths';
import { unique } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { isLinked } from '../../model/target-kinds';
import { artifacts } from '../artifacts';
import { postOrder, stronglyConnected } from '../order/components';
import { namesIn } from '../sources/paths';
import { allTargets, type Query, type ResolverState, remembered } from '../state';
import { realPath } from '../usage/includes';

/** By folder, the names of the shared libraries that the build will make. */
const builtLibraries: Query<undefined, ReadonlyMap<Bytes, Set<Bytes>>> = remembered((state) => {
  const folders = new Map<Bytes, Set<Bytes>>();
  for (const target of allTargets(state.project)) {
    if (target.imported || !isLinked(target) || target.type === 'EXECUTABLE') continue;
    const { file, namelink, sonameFile = file } = artifacts(state, target);
    const names = folders.get(dirname(file)) ?? new Set();
    for (const path of [file, namelink, sonameFile]) names.add(basename(path));
    folders.set(dirname(file), names);
  }
  return folders;
});

/** The names in a folder, now and once the build has run. */
interface Contents {
  readonly present: ReadonlySet<Bytes>;
  readonly built: ReadonlySet<Bytes> | undefined;
}

const contentsOf: Query<Bytes, Contents> = remembered((state, folder) => ({
  present: namesIn(state, folder),
  built: builtLibraries(state, undefined).get(folder),
}));

const folderOf = memoize(dirname);

export class SearchPath {
  /** By path, the names under which each library is looked for. */
  private readonly libraries = new Map<Bytes, () => readonly Bytes[]>();
  /** The same for those in implicit folders, which are searched last. */
  private readonly systemLibraries = new Map<Bytes, () => readonly Bytes[]>();

  /** `implicit` holds the real paths of the folders that are searched anyway. */
  constructor(
    private readonly state: ResolverState,
    private readonly head: Target,
    private readonly implicit: ReadonlySet<Bytes>,
  ) {}

  addLibrary(path: Bytes, names: () => readonly Bytes[]): void {
    const known = this.isImplicit(folderOf(path)) ? this.systemLibraries : this.libraries;
    if (!known.has(path)) known.set(path, names);
  }

  /** `first` and `last` are the folders that go around those of the libraries. */
  folders(first: readonly Bytes[], last: readonly Bytes[]): Bytes[] {
    if (first.length + this.libraries.size + last.length === 0) return [];
    const all = unique([...first, ...[...this.libraries.keys()].map(folderOf), ...last]);
    const folders = all.filter((folder) => folder !== '' && !this.isImplicit(folder));
    if (folders.length > 0) this.warnOfHidden(folders);
    if (folders.length < 2) return folders;
    const mustFollow = this.conflicts(folders);
    if (mustFollow.every((homes) => homes.length === 0)) return folders;
    const cycle = stronglyConnected(mustFollow).find((members) => members.length > 1);
    if (cycle) {
      const problem = `No order of these folders lets "${this.head.name}" find each library in the right one:`;
      this.state.reporter.warnOnce([problem, ...cycle.map((at) => folders[at])].join('\n  '), this.head.backtrace);
    }
    return postOrder(mustFollow.map((homes) => homes.sort((a, b) => a - b))).map((at) => folders[at]);
  }

  private isImplicit(folder: Bytes): boolean {
    return this.implicit.has(realPath(this.state, folder));
  }

  /** Whether the folder has, or will have, another file under one of the names of the library at `path`. */
  private hides(folder: Bytes, { present, built }: Contents, path: Bytes, name: Bytes): boolean {
    if (!present.has(name)) return built?.has(name) ?? false;
    return realPath(this.state, `${folder}/${name}`) !== realPath(this.state, path);
  }

  private warnOfHidden(folders: readonly Bytes[]): void {
    const { state, head } = this;
    const lines = [...this.systemLibraries].flatMap(([path, namesOf]) =>
      namesOf().flatMap((name) => {
        const hiding = folders.filter((folder) => this.hides(folder, contentsOf(state, folder), path, name));
        return hiding.map((folder) => `${folder}/${name} hides the one in ${folderOf(path)}`);
      }),
    );
    if (lines.length === 0) return;
    const problem = `"${head.name}" may get other libraries than it links to, since system folders are searched last:`;
    state.reporter.warnOnce([problem, ...unique(lines)].join('\n  '), head.backtrace);
  }

  /** For each folder, the folders of the libraries under whose names it has, or will have, other files. */
  private conflicts(folders: readonly Bytes[]): number[][] {
    const { state } = this;
    const homes: number[][] = folders.map(() => []);
    const contents = folders.map((folder) => contentsOf(state, folder));
    for (const [path, namesOf] of this.libraries) {
      const home = folders.indexOf(folderOf(path));
      for (const name of namesOf()) {
        for (let at = 0; at < folders.length; at++) {
          if (at !== home && this.hides(folders[at], contents[at], path, name)) homes[at].push(home);
        }
      }
    }
    return homes;
  }
}
