// Which source files count for coverage, and what they are called.

import { type Bytes, compareBytes } from '../../base/bytes';
import { absolute, dirname, isWithin, relative } from '../../base/paths';
import { glob } from '../../host/glob';
import { compileRegex } from '../../language/regex';
import { splitList, unique } from '../../language/values/lists';
import { CACHE_FILE } from '../../model/cache-file';
import { GENERATOR_NAMES, GENERATORS } from '../../model/generators';
import { folderOf, projectFolders, type Session } from '../session';
import { type Counts, type CoveredFile, tallyOf } from './counts';

export class Sources {
  /** The innermost first, as a build folder often lies in the source folder. */
  private readonly tops: readonly Bytes[];
  private readonly exclusions: readonly RegExp[];
  private readonly runsInDirectory: boolean;
  private readonly counted = new Map<Bytes, boolean>();

  constructor(private readonly session: Session) {
    const cache = session.host.files.tryRead(`${folderOf(session, 'BINARY')}/${CACHE_FILE}`) ?? '';
    const generator = GENERATOR_NAMES.find((name) => cache.includes(`CMAKE_GENERATOR:INTERNAL=${name}`));
    this.runsInDirectory = generator !== undefined && GENERATORS[generator].runsFrom === 'directory';
    this.tops = projectFolders(session).sort((a, b) => b.length - a.length);
    this.exclusions = splitList(session.variable('CTEST_CUSTOM_COVERAGE_EXCLUDE')).map((each) => compileRegex(each));
  }

  /** Where the compiler ran that made an object. Relative paths in its counts start there. */
  compilerFolder(object: Bytes): Bytes {
    const folder = this.runsInDirectory && /^(.*)\/CMakeFiles\//s.exec(object)?.[1];
    return folder || folderOf(this.session, 'BINARY');
  }

  counts(path: Bytes): boolean {
    const known = this.counted.get(path) ?? this.isWanted(path);
    this.counted.set(path, known);
    return known;
  }

  /** Adds the files of CTEST_EXTRA_COVERAGE_GLOB that have no counts, with every line as missed. */
  addUncovered(counts: Counts): void {
    const { variable, host } = this.session;
    const options = { recurse: true, listDirectories: false, followSymlinks: false, onCycle: () => {} };
    for (const pattern of splitList(variable('CTEST_EXTRA_COVERAGE_GLOB'))) {
      for (const path of glob(host.files, absolute(pattern, folderOf(this.session, 'SOURCE')), options)) {
        if (!counts.has(path) && this.counts(path))
          for (const at of this.linesOf(path).keys()) counts.of(path).add(at + 1, 0);
      }
    }
  }

  describe(counts: Counts, labels: ReadonlyMap<Bytes, Bytes[]>): CoveredFile[] {
    const { host, printer } = this.session;
    const files = [...counts].flatMap(([path, own]) => {
      if (!this.counts(path)) return [];
      if (!host.files.isFile(path)) {
        printer.say(`Warning: ${path} has counts and is not there, so it is left out.`, 'stderr');
        return [];
      }
      if (own.hits.size === 0) return [];
      const name = relative(this.topOf(path) as Bytes, path);
      const ownLabels = unique(labels.get(path) ?? []).sort();
      return [{ path, name, counts: own, labels: ownLabels, lines: this.linesOf(path), ...tallyOf(own.hits.values()) }];
    });
    return files.sort((a, b) => compareBytes(a.name, b.name));
  }

  private topOf(path: Bytes): Bytes | undefined {
    return this.tops.find((top) => isWithin(path, top));
  }

  private linesOf(path: Bytes): Bytes[] {
    const text = this.session.host.files.read(path);
    return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
  }

  private isWanted(path: Bytes): boolean {
    const top = this.topOf(path);
    if (!top || this.exclusions.some((pattern) => pattern.test(path))) return false;
    for (let folder = dirname(path); ; folder = dirname(folder)) {
      if (this.session.host.files.exists(`${folder}/.NoDartCoverage`)) return false;
      if (folder.length <= top.length) return true;
    }
  }
}
