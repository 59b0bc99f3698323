// Links that need to run only once. Most checks of headers and flags compile to the same object.

import type { Bytes } from '../host/bytes';
import { splitShellWords } from '../host/shell';
import type { ProbeStep } from './probe';
import type { Testimony } from './witness';

const FOR_THE_COMPILER = /^-(?:W(?![alp],|error$)|D.|std=|pedantic(?:-errors)?$)/;
const VERBOSE: ReadonlySet<Bytes> = new Set(['-v', '-Wl,-v']);
/** Options with which a link may print something that is not a warning. */
const FOR_THE_LINKER = /^-(?:Wl,|X|t$|-verbose)/;

/** A link line without the flags for warnings and macros, which the compiler has accepted and the linker never sees. */
function linkingWords(link: ProbeStep, compile: ProbeStep): Bytes[] {
  if (/-flto|[$`]/.test(link.line)) return [link.line];
  const words = splitShellWords(link.line);
  const compiled = new Set(splitShellWords(compile.line));
  const isForCompiler = (word: Bytes, at: number): boolean =>
    FOR_THE_COMPILER.test(word) && compiled.has(word) && !words[at - 1].startsWith('-X');
  return words.filter((word, at) => !isForCompiler(word, at));
}

/** Serves one era. */
export class Links {
  /** An answer is undefined where a verbose link has turned out not to stand for the quiet one. */
  private readonly known = new Map<Bytes, Promise<Testimony | undefined>>();

  /** `inputs` is all that the link depends on besides its line. */
  async share(link: ProbeStep, compile: ProbeStep, inputs: unknown, run: () => Promise<Testimony>): Promise<Testimony> {
    const words = linkingWords(link, compile);
    const key = JSON.stringify([words, inputs]);
    const earlier = this.known.has(key) && (await this.known.get(key));
    if (earlier) return earlier;
    const testimony = run();
    this.known.set(key, testimony);
    // Detecting the compiler links the same empty program, only verbosely.
    const quiet = words.filter((word) => !VERBOSE.has(word));
    if (quiet.length < words.length && !quiet.some((word) => FOR_THE_LINKER.test(word))) {
      const quieten = (loud: Testimony): Testimony | undefined =>
        loud.status === 0 && !/(?:warning|note):/i.test(loud.output) ? { ...loud, output: '' } : undefined;
      this.known.set(JSON.stringify([quiet, inputs]), testimony.then(quieten));
    }
    return testimony;
  }
}
