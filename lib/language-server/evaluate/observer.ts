// Watches the calls of the open files as they run, and notes what their variables and arguments come to.

import { type Bytes, toNative } from '../../base/bytes';
import { ignoringUserErrors } from '../../diagnostics/errors';
import { peek, peekText } from '../../language/eval/peek';
import type { Tracer } from '../../language/eval/runtime';
import type { Scope } from '../../language/eval/scope';
import type { Call } from '../../language/syntax/tree';
import type { Context } from '../../model/context';
import type { Directory } from '../../model/directory';
import { keyOf, type Observation, type Reading } from '../findings';
import { spansIn } from '../text/spans';
import type { Origins } from './origins';
import type { Spots } from './spots';

const MOST_VALUES = 8;
const MOST_RUNS = 500;
const LONGEST_VALUE = 4000;
const NAME = /^[\w.+/-]+$/;
const READS_A_FILE = /^(?:include|add_subdirectory|find_package|fetchcontent_makeavailable)$/;

export function shortened(value: Bytes): string {
  return value.length > LONGEST_VALUE ? `${toNative(value.slice(0, LONGEST_VALUE))}…` : toNative(value);
}

/** Adds to the values of a key, unless an equal one is there. */
export function note<T>(observation: Observation, values: Map<string, T[]>, key: string, value: T): void {
  const known = values.get(key) ?? [];
  values.set(key, known);
  const text = JSON.stringify(value);
  if (known.some((each) => JSON.stringify(each) === text)) return;
  if (known.length < MOST_VALUES) known.push(value);
  else observation.hasMore = true;
}

/** A generator expression with its variables filled in. It has a value once all targets are known. */
export interface PendingExpression {
  readonly observation: Observation;
  readonly key: string;
  readonly text: Bytes;
  readonly directory: Directory;
  /** The call's first arguments, among which may be the target that it is for. */
  readonly subjects: readonly Bytes[];
}

interface Running {
  readonly call: Call;
  readonly cx: Context;
  readonly observation: Observation;
  /** Arguments that may name a variable: as written, and what they came to. */
  readonly words: [key: string, name: Bytes][];
  /** A file that it reads is told from those which that file reads. */
  readonly depth: number;
  readonly listFile: Bytes | undefined;
  /** For a loop. Its variables are set only once the first has begun. */
  rounds: number;
}

export class Observer implements Tracer {
  readonly expand = false;
  readonly observations = new Map<string, Map<number, Observation>>();
  readonly expressions: PendingExpression[] = [];
  /** Every argument, as it was expanded. */
  readonly words = new Set<Bytes>();
  private readonly running: Running[] = [];
  private readonly loops = new Map<unknown, Running>();

  constructor(
    top: Context,
    files: Iterable<string>,
    private readonly spots: Spots,
    private readonly origins: Origins,
  ) {
    for (const file of files) this.observations.set(file, new Map());
    const { runtime } = top;
    runtime.tracers.add(this);
    runtime.assignmentListeners.add((_, name, value) => {
      const last = this.running.at(-1);
      if (name !== 'CMAKE_CURRENT_LIST_FILE' || !value || last?.depth !== runtime.depth) return;
      // It is set again when the file ends.
      const isBack = value === last.listFile;
      if (!isBack && READS_A_FILE.test(last.call.name)) last.observation.files.add(spots.fileOf(value));
    });
    runtime.roundListeners.add((cx) => {
      const loop = this.loops.get(cx.site);
      if (loop && loop.rounds++ > 0 && loop.rounds < MOST_RUNS) this.noteWords(loop, loop.observation.after, cx.scope);
    });
  }

  /** `args` are as written, with a macro's parameters filled in. */
  record(call: Call, args: readonly Bytes[], cx: Context): void {
    const lines = this.observations.get(this.spots.fileOf(call.source.path));
    // A module's command may call others in the name of the same line.
    if (!lines || call !== cx.site) return;
    const observation = lines.get(call.line) ?? emptyObservation();
    lines.set(call.line, observation);
    this.loops.delete(call);
    if (++observation.runs > MOST_RUNS) {
      observation.hasMore = true;
      return;
    }
    const running: Running = {
      call,
      cx,
      observation,
      words: [],
      depth: cx.runtime.depth,
      listFile: cx.scope.get('CMAKE_CURRENT_LIST_FILE'),
      rounds: 0,
    };
    const expand = (text: Bytes): Bytes => ignoringUserErrors(() => peekText(cx, text)) ?? text;
    const subjects = args.slice(0, 2).map(expand);
    for (const [index, { text, quoting }] of call.args.entries()) {
      if (quoting === 'bracket') continue;
      const { macroFrame } = cx;
      const substitute = (part: Bytes): Bytes =>
        macroFrame && args[index] !== text ? macroFrame.substituteText(part) : part;
      const value = text.includes('$') ? expand(args[index]) : text;
      if (value !== text) note(observation, observation.expansions, keyOf(toNative(text)), shortened(value));
      if (NAME.test(value)) running.words.push([keyOf(toNative(text)), value]);
      for (const word of value.slice(0, LONGEST_VALUE).match(/[\w.:+-]+/g) ?? []) this.words.add(word);
      for (const { kind, start, inner, end, isClosed } of spansIn(text)) {
        if (!isClosed) continue;
        const written = text.slice(start, end);
        const key = keyOf(toNative(written));
        if (kind === 'expression') {
          if (observation.runs <= MOST_VALUES)
            this.expressions.push({
              observation,
              key,
              text: expand(substitute(written)),
              directory: cx.directory,
              subjects,
            });
          continue;
        }
        const name = expand(substitute(text.slice(inner, end - 1)));
        const isParameter =
          substitute(written) !== written && substitute(text.slice(inner, end - 1)) === text.slice(inner, end - 1);
        const reading = isParameter
          ? {
              name: toNative(name),
              value: shortened(substitute(written)),
              isCached: false,
              setAt: this.spots.naming(cx.callers, ''),
            }
          : this.read(cx, cx.scope, name, kind);
        note(observation, observation.before, key, reading);
      }
    }
    this.noteWords(running, observation.before, cx.scope);
    this.running.push(running);
    if (call.name === 'foreach') this.loops.set(call, running);
  }

  /** A call that fails is never finished, and goes when its caller does. */
  finish(call: Call): void {
    if (!this.observations.has(this.spots.fileOf(call.source.path))) return;
    const at = this.running.findLastIndex((each) => each.call === call);
    if (at < 0 || this.running[at].depth !== this.running[at].cx.runtime.depth) return;
    const [running] = this.running.splice(at);
    const { scope } = running.cx;
    const isForParent = call.args.at(-1)?.text === 'PARENT_SCOPE';
    if (call.name !== 'foreach')
      this.noteWords(running, running.observation.after, (isForParent && scope.outer) || scope);
  }

  private noteWords({ cx, observation, words }: Running, values: Observation['before'], scope: Scope): void {
    for (const [key, name] of words) {
      const isKnown = scope.knows(name) || cx.cache.entry(name) !== undefined;
      // A reference that is a whole argument has the same key, and says more.
      if (isKnown && !(values === observation.before && key.startsWith('$')))
        note(observation, values, key, this.read(cx, scope, name, 'variable'));
    }
  }

  private read(cx: Context, scope: Scope, name: Bytes, domain: 'variable' | 'ENV' | 'CACHE'): Reading {
    const value = peek({ runtime: cx.runtime, site: cx.site, scope }, name, domain);
    const isCached =
      value !== undefined &&
      domain !== 'ENV' &&
      (domain === 'CACHE' || scope.get(name) === undefined) &&
      cx.cache.entry(name) !== undefined;
    const origin =
      domain === 'ENV'
        ? undefined
        : isCached
          ? this.origins.ofEntry(cx, name)
          : this.origins.ofVariable(scope, name, value);
    return {
      name: toNative(name),
      value: value === undefined ? undefined : shortened(value),
      isCached,
      setAt: this.spots.naming(origin, name),
    };
  }
}

function emptyObservation(): Observation {
  return {
    runs: 0,
    hasMore: false,
    before: new Map(),
    after: new Map(),
    expansions: new Map(),
    results: new Map(),
    files: new Set(),
  };
}
