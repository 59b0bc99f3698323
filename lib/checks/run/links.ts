// Links that need not run. Most checks of headers and flags compile to the same object, and most others to one that
// plainly links.

import { type Bytes, toBuffer } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import type { Files } from '../../host/files';
import type { Testimony } from '../cache/inputs';
import type { ProbeStep } from './probe';
import { isPlainLink, SureLinks } from './sure-links';
import { Future, ready, type Task } from './tasks';

const FOR_THE_COMPILER =
  /^-(?:W(?![alp],|error$)|D.|std=|(?:pedantic(?:-errors)?|O[0-3sg]?|g[0-3]?|fPI[CE]|fpi[ce]|fvisibility\S+|f(?:function|data)-sections|f(?:no-)?(?:builtin\S*|strict-aliasing|omit-frame-pointer|common|rtti|exceptions)|m(?:sse|avx)\S*)$)/;
const VERBOSE: ReadonlySet<Bytes> = new Set(['-v', '-Wl,-v']);
/** Options with which a link may print something that is not a warning. */
const FOR_THE_LINKER = /^-(?:Wl,|X|t$|-verbose)/;

/** A link line without the flags for warnings, macros and code generation, which the compiler has accepted and the linker never sees. */
function linkingWords(link: ProbeStep, compile: ProbeStep): Bytes[] {
  if (/-flto|[$`]/.test(link.line)) return [link.line];
  const words = splitShellWords(link.line);
  const compiled = new Set(splitShellWords(compile.line));
  const isForCompiler = (word: Bytes, at: number): boolean =>
    FOR_THE_COMPILER.test(word) && compiled.has(word) && !words[at - 1].startsWith('-X');
  return words.filter((word, at) => !isForCompiler(word, at));
}

/** A link's outcome for a line without -v; undefined if the verbose link cannot stand for that. */
function* quieten(verbose: Future<Testimony>): Task<Testimony | undefined> {
  const loud = yield* verbose;
  return loud.status === 0 && !/(?:warning|note):/i.test(loud.output) ? { ...loud, output: '' } : undefined;
}

export interface LinkJob {
  readonly link: ProbeStep;
  readonly compiles: readonly ProbeStep[];
  readonly objects: readonly (Bytes | undefined)[];
  /** Tells apart the states of the files that the line may name. */
  readonly revision: number;
}

/** Serves one era. */
export class Links {
  private readonly known = new Map<Bytes, Future<Testimony | undefined>>();
  /** By plain line, the latest link that ran with it. */
  private readonly precedents = new Map<Bytes, Future<Testimony | undefined>>();
  private readonly sure: SureLinks;

  constructor(files: Files) {
    this.sure = new SureLinks(files);
  }

  /** Starts `run` unless the outcome is known, in which case no program is made. */
  *share({ link, compiles, objects, revision }: LinkJob, run: Task<Testimony>): Task<Testimony> {
    const words = linkingWords(link, compiles[0]);
    const keyOf = (line: readonly Bytes[]): Bytes => JSON.stringify([line, revision, objects]);
    const earlier = yield* this.known.get(keyOf(words)) ?? ready(undefined);
    if (earlier) return earlier;

    const quiet = words.filter((word) => !VERBOSE.has(word));
    const isVerbose = quiet.length < words.length;
    const options = quiet.slice(1).filter((word) => ![compiles[0].output, '-o', link.output].includes(word));
    const plainLine = objects.length === 1 && isPlainLink(options) ? [quiet[0], ...options].join('\0') : undefined;
    const precedent = plainLine === undefined ? undefined : yield* this.precedents.get(plainLine) ?? ready(undefined);
    const isProven = precedent?.status === 0 && precedent.output === '';
    if (isProven && !isVerbose && this.sure.willLink(toBuffer(objects[0] ?? ''), precedent.traced ?? []))
      return precedent;

    const testimony = Future.of(run);
    this.known.set(keyOf(words), testimony);
    // Detecting the compiler links the same empty program, only verbosely.
    const asQuiet = isVerbose ? Future.of(quieten(testimony)) : testimony;
    if (isVerbose && !quiet.some((word) => FOR_THE_LINKER.test(word))) this.known.set(keyOf(quiet), asQuiet);
    if (plainLine !== undefined && !isProven) this.precedents.set(plainLine, asQuiet);
    return yield* testimony;
  }
}
