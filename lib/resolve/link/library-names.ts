// Reads file names such as libfoo.so.1 as the platform's linker does.

import type { Bytes } from '../../base/bytes';
import { unique } from '../../language/values/lists';
import type { Directory } from '../../model/directory';

export interface LibraryName {
  /** Without prefix and suffix, as it follows -l. */
  readonly name: Bytes;
  readonly kind: 'shared' | 'static' | 'either';
}

export class LibraryNames {
  private readonly prefixes: Bytes[];
  private readonly suffixes: [suffix: Bytes, kind: LibraryName['kind']][];

  constructor(directory: Directory) {
    const list = (...names: Bytes[]): Bytes[] => unique(names.flatMap((name) => directory.list(`CMAKE_${name}`)));
    const ofKind = (kind: LibraryName['kind'], ...names: Bytes[]): [Bytes, LibraryName['kind']][] =>
      list(...names).map((suffix) => [suffix, kind]);
    this.prefixes = list('STATIC_LIBRARY_PREFIX', 'SHARED_LIBRARY_PREFIX');
    this.suffixes = [
      ...ofKind('shared', 'IMPORT_LIBRARY_SUFFIX', 'SHARED_LIBRARY_SUFFIX', 'EXTRA_SHARED_LIBRARY_SUFFIXES'),
      ...ofKind('static', 'STATIC_LIBRARY_SUFFIX'),
      ...ofKind('either', 'LINK_LIBRARY_SUFFIX', 'EXTRA_LINK_EXTENSIONS'),
    ];
  }

  /** Undefined if it is not the file name of a library. */
  parse(file: Bytes): LibraryName | undefined {
    if (/[/:]/.test(file)) return undefined;
    const start = this.prefixes.find((prefix) => file.startsWith(prefix))?.length ?? 0;
    for (const [suffix, kind] of this.suffixes) {
      const plain = kind === 'shared' ? file.replace(/(?:\.\d+)+$/, '') : file;
      if (plain.endsWith(suffix)) return { name: plain.slice(start, -suffix.length), kind };
    }
    return undefined;
  }

  /** The file names that the linker could take for the same -l option. */
  alternatives(file: Bytes): Bytes[] {
    const name = this.parse(file)?.name;
    if (name === undefined) return [file];
    return [file, ...this.prefixes.flatMap((prefix) => this.suffixes.map(([suffix]) => prefix + name + suffix))];
  }
}
