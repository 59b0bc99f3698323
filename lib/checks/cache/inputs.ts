// Works out what a probe's result depends on: programs, files read, and folders where a missing file could arrive.

import { refusedWords, withoutColour } from '../../../toolchains/driver-output';
import type { Bytes } from '../../base/bytes';
import { absolute, dirname, isWithin } from '../../base/paths';
import { quoteForShell, splitShellWords } from '../../base/shell';
import type { Files } from '../../host/files';
import type { ProbeStep } from '../run/probe';
import type { Outcome, Slot } from '../run/slot';
import { ready, type Task } from '../run/tasks';
import { Surveyor } from './driver';

/** Lists the paths that decided a step. Undefined if they cannot be known: the result is then not stored. */
export type Evidence = (slot: Slot) => Task<readonly Bytes[] | undefined>;

export interface Testimony extends Outcome {
  /** Costs more compiler runs, so it is gathered once the result is out. */
  readonly evidence: Evidence | undefined;
  /** The files that a link has read. */
  readonly traced?: readonly Bytes[];
}

/** The files that one source or header looks for by name. */
interface Mentions {
  readonly onSearchPath: readonly Bytes[];
  readonly besideIt: readonly Bytes[];
}

/** Shell syntax, and options whose effect depends on more than can be listed. */
const UNACCOUNTABLE_LINE =
  /[$`;|&<>*?]|(?:^|[\s,"])(?:@|-B|--?specs|-wrapper|--config|-M[DMF]|-Wp,-M|-f(?:pass-)?plugin|-f(?:auto-)?profile-(?:use|instr-use|sample)|-fmodule)/;
const UNACCOUNTABLE_SOURCE = /\.incbin|\.include\b|__has_embed|__TIME(?:STAMP)?__|__DATE__/;
const REFUSED_OPTION = /^[^ :]+: error: .*(?:option|argument)/;
const HAS_INCLUDE = /(?<!define[ \t]+)__has_include(?:_next)?_*\s*\(\s*(?:[<"]([^>"\n]+)[>"]|\w)/g;
const QUOTED_INCLUDE = /^[ \t]*#[ \t]*include(?:_next)?[ \t]*"([^"\n]+)"/gm;

const depfileOf = (step: ProbeStep): Bytes => `${step.output}.d`;

function parseDepfile(text: Bytes): Bytes[] {
  const words = text.replaceAll('\\\n', ' ').match(/(?:\\[ #]|[^ \n])+/g) ?? [];
  return words.filter((word) => !word.endsWith(':')).map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'));
}

/** A missing header that the probe's source includes with nothing but other includes before it. No other file matters. */
function unconditionallyMissing(output: Bytes, slot: Slot): Bytes | undefined {
  const [, source, line, header] = /^([\w.]+):(\d+):\d+: fatal error: '?([\w./+-]+)/m.exec(output) ?? [];
  const opening = source && slot.read(source)?.split('\n', Number(line));
  if (!opening || opening.at(-1) !== `#include <${header}>`) return undefined;
  return opening.every((each) => /^#include <[\w./+-]+>$/.test(each)) ? header : undefined;
}

/** Remembers what it has learnt, so it serves one era. */
export class Witness {
  private readonly surveyor: Surveyor;
  private readonly mentions = new Map<Bytes, Mentions | undefined>();

  constructor(
    private readonly files: Files,
    env: Readonly<Record<string, string>>,
    private readonly buildDir: Bytes,
  ) {
    this.surveyor = new Surveyor(files, env, buildDir);
  }

  *run(step: ProbeStep, slot: Slot): Task<Testimony> {
    const program = UNACCOUNTABLE_LINE.test(step.line)
      ? undefined
      : this.surveyor.knownProgram(splitShellWords(step.line)[0]);
    if (!program || step.kind === 'other') {
      return { ...(yield* slot.run(step.line)), evidence: program && (() => ready(program)) };
    }
    const testimony = yield* step.kind === 'compile' ? this.compile(step, slot) : this.link(step, slot);
    const evidence: Evidence = function* (free) {
      const paths = (testimony.evidence && (yield* testimony.evidence(free)))?.map((path) =>
        path.startsWith('/') ? path : absolute(path, slot.folder),
      );
      return paths && [...program, ...paths.filter((path) => !isWithin(path, slot.folder))];
    };
    return { ...testimony, evidence };
  }

  private *compile(step: ProbeStep, slot: Slot): Task<Testimony> {
    // A pipe to the assembler saves a temporary file, which some file systems write through to the disk.
    const piping = step.line.includes('-save-temps') ? '' : ' -pipe';
    const { status, output } = yield* slot.run(`${step.line}${piping} -MD -MF ${quoteForShell(depfileOf(step))}`);
    this.surveyor.note(step, { status, output });
    return { status, output, evidence: () => this.compileEvidence(step, { status, output }, slot) };
  }

  private *compileEvidence(step: ProbeStep, { status, output }: Outcome, slot: Slot): Task<Bytes[] | undefined> {
    // What the driver refuses by itself fails whatever else there is.
    const refused = status === 0 ? [] : [...refusedWords(output).keys()];
    if (refused.length > 0) return refused.filter((word) => word.startsWith('/'));
    const survey = yield* this.surveyor.ofCompiler(step, { status, output }, slot);
    // A refused option ends the compiler before it reads anything.
    if (status !== 0 && REFUSED_OPTION.test(withoutColour(output))) return [...(survey?.programs ?? [])];
    // A missing header leaves no list, unless the compiler is told to go on without it.
    const lacksHeader = status !== 0 && /No such file|file not found/.test(output);
    const fatal = lacksHeader ? unconditionallyMissing(withoutColour(output), slot) : undefined;
    if (lacksHeader && !fatal) yield* slot.run(`${step.line} -M -MG -MF ${quoteForShell(depfileOf(step))}`);
    const listed = fatal ?? slot.read(depfileOf(step));
    if (!survey || listed === undefined) return undefined;
    const places = this.headerPlaces(parseDepfile(listed), survey.folders, slot);
    return places && [...survey.programs, ...this.surveyor.namedFiles(step.line), ...places];
  }

  /** The files read, and each folder in which a new file could take the place of one, or of a missing one. */
  private headerPlaces(read: readonly Bytes[], searched: readonly Bytes[], slot: Slot): Bytes[] | undefined {
    const places = new Set(read);
    const subfolders = new Set<Bytes>();
    for (const name of read) {
      const isOwn = !name.startsWith('/');
      const mentions = isOwn ? this.scan(`${slot.folder}/${name}`) : this.mentionsIn(name);
      if (!mentions) return undefined;
      if (isOwn) subfolders.add(dirname(name));
      for (const folder of searched) {
        if (isWithin(name, folder)) subfolders.add(dirname(name.slice(folder.length + 1)));
      }
      for (const wanted of mentions.onSearchPath) {
        if (wanted.startsWith('/')) places.add(wanted);
        else subfolders.add(dirname(wanted));
      }
      for (const wanted of mentions.besideIt) places.add(`${dirname(name) || '.'}/${wanted}`);
    }
    for (const folder of searched) for (const below of subfolders) places.add(below ? `${folder}/${below}` : folder);
    return [...places];
  }

  private mentionsIn(path: Bytes): Mentions | undefined {
    if (isWithin(path, this.buildDir) || !this.mentions.has(path)) this.mentions.set(path, this.scan(path));
    return this.mentions.get(path);
  }

  /** Undefined if the file asks after a name that only the preprocessor could work out. */
  private scan(path: Bytes): Mentions | undefined {
    const text = this.files.tryRead(path) ?? '';
    const asked = text.includes('__has_include') ? [...text.matchAll(HAS_INCLUDE)] : [];
    if (asked.some((match) => match[1] === undefined) || UNACCOUNTABLE_SOURCE.test(text)) return undefined;
    const quoted = [...text.matchAll(QUOTED_INCLUDE), ...asked.filter((match) => match[0].endsWith('"'))];
    return {
      onSearchPath: asked.map((match) => match[1]),
      besideIt: quoted.map((match) => match[1]).filter((name) => !name.startsWith('/')),
    };
  }

  private *link(step: ProbeStep, slot: Slot): Task<Testimony> {
    const { status, output } = yield* slot.run(`${step.line} -Wl,--trace`);
    const traced: Bytes[] = [];
    const rest = output.replace(/^(?:trace: |\()?([^\n():]+?)(?:\([^\n]*\)|\)\S+)?\n/gm, (whole, path: Bytes) => {
      if (!this.files.isFile(absolute(path, slot.folder))) return whole;
      traced.push(path);
      return '';
    });
    const { surveyor } = this;
    const evidence: Evidence = function* (free) {
      const survey = yield* surveyor.ofLinker(step, { status, output }, free);
      return survey && [...survey.programs, ...survey.folders, ...survey.inputs, ...traced];
    };
    return { status, output: rest, evidence, traced };
  }
}
