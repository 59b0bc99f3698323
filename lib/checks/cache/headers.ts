// The paths on which a compile depends: every place where a header that it names is, or could arrive.

import type { Bytes } from '../../base/bytes';
import { dirname, isWithin } from '../../base/paths';
import type { Files } from '../../host/files';
import type { Stamps } from './stamps';

/** The headers that one file names, whether or not the preprocessor reaches the line. */
interface Includes {
  readonly all: readonly Bytes[];
  /** These are looked for beside the file too. */
  readonly quoted: readonly Bytes[];
  /** Whether it also includes one that a macro names. */
  readonly isComputed: boolean;
}

const INCLUDE =
  /(?:^[ \t]*#[ \t]*(?:include(?:_next)?|import)\b|(?<!define[ \t]+)__has_include(?:_next)?_*\s*\()[ \t]*(?:<([^>\n]+)>|"([^"\n]+)"|[\w\\/])/gm;
/** Other ways in which a source depends on the world. */
const READS_MORE = /\.incbin|\.include\b|#[ \t]*embed\b|__has_embed|GCC[ \t]+dependency|__TIME(?:STAMP)?__|__DATE__/;
/** GCC includes it in every source. */
const PREDEFINED = 'stdc-predef.h';

/** Undefined if the text reads anything that the compiler does not list. */
function includesOf(text: Bytes): Includes | undefined {
  const matches = [...text.matchAll(INCLUDE)];
  const computed = matches.filter((match) => (match[1] ?? match[2]) === undefined);
  if (computed.some(([text]) => text.includes('__has_include')) || READS_MORE.test(text)) return undefined;
  const all = matches.flatMap((match) => match[1] ?? match[2] ?? []);
  return { all, quoted: matches.flatMap((match) => match[2] ?? []), isComputed: computed.length > 0 };
}

export interface Compile {
  /** The probe's own files, by name. */
  readonly own: Readonly<Record<string, Bytes>>;
  /** The sources that its line names by path. */
  readonly sources: readonly Bytes[];
  /** The files that the compiler says it read. */
  readonly read: readonly Bytes[];
  readonly folders: readonly Bytes[];
}

/** Remembers what it has read outside the build folder. */
export class HeaderSearch {
  private readonly includes = new Map<Bytes, Includes | undefined>();

  constructor(
    private readonly files: Files,
    private readonly stamps: Stamps,
    private readonly buildDir: Bytes,
  ) {}

  /** Undefined if they cannot be known. */
  inputsOf({ own, sources, read, folders }: Compile): Set<Bytes> | undefined {
    const inputs = new Set(sources);
    const names = new Set([PREDEFINED]);
    const searched = new Set(folders);
    const outside = read.filter((path) => path.startsWith('/'));
    for (const text of Object.values(own)) {
      const includes = includesOf(text);
      if (!includes || includes.isComputed || includes.all.some((name) => name.includes('..'))) return undefined;
      for (const name of includes.all) names.add(name);
    }
    for (const path of outside) {
      const includes = this.includesIn(path);
      if (!includes) return undefined;
      for (const name of includes.all) names.add(name);
      for (const name of includes.quoted) if (!name.startsWith('/')) inputs.add(`${dirname(path)}/${name}`);
      if (includes.isComputed) searched.add(dirname(path));
    }
    if (outside.some((path) => this.includesIn(path)?.isComputed)) {
      // Any header that was read, or that is listed as missing, may be the one that a macro named.
      for (const path of read) {
        names.add(path);
        for (const folder of searched) if (path.startsWith(`${folder}/`)) names.add(path.slice(folder.length + 1));
      }
    }
    // GCC takes a precompiled header in place of a source's first one, and lists neither.
    for (const text of [...Object.values(own), ...sources.map((path) => this.files.readIfReadable(path) ?? '')]) {
      for (const name of includesOf(text)?.all ?? []) names.add(`${name}.gch`);
    }
    for (const name of names) {
      if (name.startsWith('/')) inputs.add(name);
      else for (const folder of searched) inputs.add(this.stamps.firstAbsent(`${folder}/${name}`));
    }
    if ([...inputs].some((path) => path.endsWith('.gch') && this.stamps.identityOf(path))) return undefined;
    // The compiler's list is the truth, and shows any way of including that the search above has missed.
    const found = new Set([...inputs].map((path) => this.stamps.identityOf(path)));
    return outside.every((path) => found.has(this.stamps.identityOf(path) ?? '')) ? inputs : undefined;
  }

  private includesIn(path: Bytes): Includes | undefined {
    if (isWithin(path, this.buildDir) || !this.includes.has(path)) {
      const text = this.files.readIfReadable(path);
      this.includes.set(path, text === undefined ? undefined : includesOf(text));
    }
    return this.includes.get(path);
  }
}
