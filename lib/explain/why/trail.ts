// Follows a value back from the command that used it: through variables, calls and conditions, to where it began.

import type { Bytes } from '../../base/bytes';
import type { Backtrace } from '../../diagnostics/backtrace';
import type { Call } from '../../language/syntax/tree';
import type { Directory } from '../../model/directory';
import { isOwnFile, type Place, placeOf, spellPlace } from '../../record/places';
import type { Replay } from '../../record/replay';
import { showValue } from '../answer';
import { callsIn } from './branches';
import type { Choices } from './choices';
import { Conditions, DEPTH } from './conditions';
import type { Assignment, Flow, Read, Statement } from './flow';
import { hasWord } from './text';

/** One step towards the root. */
export interface Lead {
  readonly text: Bytes;
  readonly place: Place | undefined;
  /** What explains it in turn. */
  readonly leads: readonly Lead[];
}

export function leadLines(leads: readonly Lead[], indent: Bytes): Bytes[] {
  return leads.flatMap(({ text, leads: inner }) => [indent + text, ...leadLines(inner, `${indent}  `)]);
}

const MOST_HOPS = 40;
const REFERENCE = /\$(ENV|CACHE)?\{([^${}]*)\}/;
const SETS_IN_BULK = /^(?:project|enable_language|cmake_minimum_required)$/;

const brief = (value: Bytes | undefined): Bytes => showValue(value, 1);

export class Trail {
  readonly conditions: Conditions;
  private calls: Call[] | undefined;

  constructor(
    private readonly replay: Replay,
    private readonly flow: Flow,
    private readonly choices: Choices,
  ) {
    this.conditions = new Conditions(replay, flow, this);
  }

  /** How one of the `spellings` of a value came to the command, and under which condition that ran. */
  of(backtrace: Backtrace | undefined, spellings: readonly Bytes[]): Lead[] {
    const runs = backtrace ? this.flow.runsAt(backtrace) : [];
    for (const text of spellings) {
      for (const run of runs) {
        const leads = this.follow(run, run.reads, text, MOST_HOPS);
        if (leads) return [...leads, ...this.conditions.around(run)];
      }
    }
    return runs.length === 1 ? this.conditions.around(runs[0]) : [];
  }

  /** For a library that a target has from the start. */
  ofLinkLibraries(library: Bytes): Lead[] {
    const [run] = this.runsOf(/^link_libraries$/).filter((each) => this.argumentsOf(each).includes(library));
    return run ? [this.lead(`${this.spell(run)} gives it to every later target`, run, this.of(run, [library]))] : [];
  }

  /** The runs of the project's commands whose names match, in order. */
  runsOf(commands: RegExp): Statement[] {
    const calls = this.allCalls().filter(({ name }) => commands.test(name));
    return calls.flatMap((call) => this.flow.runsOf(call)).sort((a, b) => a.turn - b.turn);
  }

  /** How the text came into a variable. */
  ofVariable(last: Assignment, text: Bytes): Lead[] {
    return this.followVariable(last, text, MOST_HOPS);
  }

  /** Who put the text into a cache entry. */
  ofCache(name: Bytes, text: Bytes): Lead[] {
    const offer = this.flow.offers.get(name)?.find(({ value }) => hasWord(value, text));
    const giver = this.choices.giverOf(name);
    if (!offer || (giver && offer.kind !== 'force'))
      return [this.lead(`${name} has it ${giver ?? this.earlierResult(name)}`)];
    const earlier = this.follow(offer.statement, offer.statement.reads.slice(0, offer.readCount), text, MOST_HOPS);
    if (!this.isBuiltIn(offer))
      return [this.gift(offer), ...(earlier ?? []), ...this.conditions.around(offer.statement)];
    return earlier?.length ? earlier : [this.lead(`${name} has it by default`)];
  }

  /** What a variable was when it was read, and why. Nothing for one that tsmake sets. */
  ofRead({ name, value, from }: Read, depth = DEPTH, isAsked = false): Lead[] {
    const start = `${name} is ${brief(value)}`;
    if (from && !this.isBuiltIn(from)) {
      const leads = depth > 0 ? this.ofAssignment(from, depth - 1) : [];
      return [this.lead(`${start}, from ${this.spell(from.statement)}`, from.statement, leads)];
    }
    const entry = from || value === undefined ? undefined : this.replay.cache.entry(name);
    if (entry && entry.type !== 'STATIC') {
      const offers = this.flow.offers.get(name) ?? [];
      const forced = offers.findLast((offer) => offer.kind === 'force' && offer.value === value);
      const giver = this.choices.giverOf(name);
      const offer = giver ? undefined : (forced ?? offers.find((each) => each.value === value));
      if (!offer || this.isBuiltIn(offer))
        return [this.lead(`${start}, ${giver ?? (offer ? 'by default' : this.earlierResult(name))}`)];
      const how = offer === forced ? 'from' : 'the default of';
      return [this.lead(`${start}, ${how} ${this.spell(offer.statement)}`, offer.statement)];
    }
    if (value === undefined)
      return [this.lead(start, undefined, depth > 0 ? this.conditions.skippedSetters(name, depth - 1) : [])];
    return isAsked ? [this.lead(start)] : [];
  }

  /** The same for the value with which a directory ends. */
  ofFinal(name: Bytes, directory: Directory): Lead[] {
    const from = this.flow.assignmentOf(directory.variables, name, directory.variables.get(name));
    return this.ofRead({ name, value: directory.get(name), from }, 0);
  }

  /** With their references filled in, and lists split. */
  argumentsOf(statement: Statement): Bytes[] {
    return statement.args.flatMap((argument) => this.expand(statement, argument).text.split(';'));
  }

  /** What went into an assignment: the variables that its command names, or a program that failed. */
  ofAssignment({ name, statement, kind }: Assignment, depth = DEPTH): Lead[] {
    const failure = statement.results?.find((result) => result !== '0');
    if (failure !== undefined) {
      const program = this.expand(statement, statement.args[statement.args.indexOf('COMMAND') + 1] ?? '').text;
      const how = /^\d+$/.test(failure) ? `the exit status ${failure}` : `"${failure}"`;
      return [this.lead(`The command ${program} failed with ${how}`, statement)];
    }
    if (kind === 'binding' || statement.results) return [];
    const parts = statement.args.flatMap((argument) => this.expand(statement, argument).parts);
    return this.ofParts(
      parts.filter((part) => part.name !== name || part.value === undefined),
      depth,
    );
  }

  /** Those of the project's list files. */
  allCalls(): Call[] {
    const { project, cx } = this.replay;
    this.calls ??= [...cx.runtime.compiled].flatMap(([path, { block }]) =>
      isOwnFile(project, path) ? [] : [...callsIn(block.nodes)],
    );
    return this.calls;
  }

  lead(text: Bytes, backtrace?: Backtrace, leads: readonly Lead[] = []): Lead {
    return { text, place: placeOf(this.replay.project, backtrace), leads };
  }

  /** Such as `list(APPEND) at CMakeLists.txt:7`. */
  spell(statement: Statement): Bytes {
    const place = placeOf(this.replay.project, statement);
    const mode = /^(?:list|string|file)$/.test(place?.command ?? '') ? statement.args[0] : '';
    return place ? `${place.command}(${mode}) at ${spellPlace(place)}` : 'tsmake';
  }

  /** For a cache entry that no command offers again, as it holds what was once worked out. */
  private earlierResult(name: Bytes): Bytes {
    const search = this.runsOf(/^find_(?:file|library|path|program)$/).find((run) => this.argumentsOf(run)[0] === name);
    if (search) return `from ${this.spell(search)}`;
    return (
      this.choices.checkOf(name) ??
      (/PATH$/.test(this.replay.cache.entry(name)?.type ?? '') ? 'from a search' : 'from the cache')
    );
  }

  private isBuiltIn({ statement }: Assignment): boolean {
    const place = placeOf(this.replay.project, statement);
    return !place || SETS_IN_BULK.test(place.command);
  }

  private gift({ name, statement }: Assignment): Lead {
    return this.lead(`${name} gets it from ${this.spell(statement)}`, statement);
  }

  /** An argument with its references filled in as the statement read them. */
  private expand({ reads }: Statement, argument: Bytes): { text: Bytes; parts: Read[] } {
    const parts: Read[] = [];
    let text = argument;
    for (let found = REFERENCE.exec(text); found && parts.length < MOST_HOPS; found = REFERENCE.exec(text)) {
      const [whole, domain, name] = found;
      const outside = domain === 'ENV' ? this.replay.cx.host.variable(name) : this.replay.cache.entry(name)?.value;
      const read = domain ? undefined : reads.find((each) => each.name === name);
      const part = read ?? { name: domain === 'ENV' ? whole : name, value: domain ? outside : '', from: undefined };
      if (read || domain) parts.push(part);
      text = text.replace(whole, () => part.value ?? '');
    }
    return { text: text.replace(/\\(["() ])/g, '$1'), parts };
  }

  private ofParts(parts: readonly Read[], depth: number): Lead[] {
    return [...new Map(parts.map((part) => [part.name, part])).values()].flatMap((part) =>
      this.ofRead(part, depth, part.name.startsWith('$')),
    );
  }

  /** Undefined if the statement never had the text. */
  private follow(statement: Statement, reads: readonly Read[], text: Bytes, hops: number): Lead[] | undefined {
    const { site, caller, args } = statement;
    if (hops === 0 || site.args.some((argument) => hasWord(argument.text, text))) return [];
    const read = reads.find(({ value }) => hasWord(value, text));
    if (read?.from) return this.followVariable(read.from, text, hops - 1);
    if (read && !read.name.startsWith('ARG'))
      return this.replay.cache.entry(read.name) && this.fromCache(read.name, statement, text);
    const isPassed = read || site.name === 'cmake_parse_arguments' || args.some((argument) => hasWord(argument, text));
    const passed = isPassed && caller && this.follow(caller, caller.reads, text, hops - 1);
    if (passed) return passed.length > 0 ? passed : [this.lead(`It is an argument of ${this.spell(caller)}`, caller)];
    const pieces = args.flatMap((argument) => [...argument.split(/[ ;]/), argument]);
    const composed = pieces.map((piece) => this.expand(statement, piece)).find((each) => hasWord(each.text, text));
    return composed && this.ofParts(composed.parts, DEPTH);
  }

  /** A command that forces an entry may have read that same entry. */
  private fromCache(name: Bytes, reader: Statement, text: Bytes): Lead[] {
    const offer = this.flow.offers.get(name)?.find(({ value }) => hasWord(value, text));
    if (!offer || offer.statement.turn < reader.turn) return this.ofCache(name, text);
    return [this.lead(`${name} has it ${this.choices.giverOf(name) ?? 'from the cache'}`)];
  }

  private followVariable(last: Assignment, text: Bytes, hops: number): Lead[] {
    let first = last;
    while (first.kind === 'set' && first.before.from && hasWord(first.before.value, text)) first = first.before.from;
    const { statement, readCount, kind, before } = first;
    if (kind === 'set' && hasWord(before.value, text) && statement.reads.some(({ name }) => name === first.name))
      return this.fromCache(first.name, statement, text);
    if (this.isBuiltIn(first)) return [];
    const earlier = this.follow(statement, statement.reads.slice(0, readCount), text, hops);
    const isPlumbing = kind === 'binding' || statement.site.name === 'cmake_parse_arguments';
    if (isPlumbing)
      return earlier?.length ? earlier : [this.lead(`It is an argument of ${this.spell(statement)}`, statement)];
    const inner = [...(earlier ? [] : this.ofAssignment(first, 1)), ...this.conditions.around(statement)];
    return [{ ...this.gift(first), leads: inner }, ...(earlier ?? [])];
  }
}
