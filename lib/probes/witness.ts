// Works out what a probe's result depends on: programs, files read, and folders where a missing file could arrive.

import * as fs from 'node:fs';
import {
  includeSearchPath,
  linkCommands,
  missingIncludeFolders,
  optionValues,
  subcommands,
  withoutColour,
} from '../../toolchains/driver-output';
import { type Bytes, fromNative, toPathLike } from '../host/bytes';
import type { Files } from '../host/files';
import { absolute, basename, dirname, isWithin } from '../host/paths';
import { quoteForShell, splitShellWords } from '../host/shell';
import type { Lane, Outcome } from './lane';
import type { ProbeStep } from './probe';

/** Lists the paths that decided a step. Undefined if they cannot be known: the result is then not stored. */
export type Evidence = (lane: Lane) => Promise<readonly Bytes[] | undefined>;

export interface Testimony extends Outcome {
  /** Costs more compiler runs, so it is gathered once the result is out. */
  readonly evidence: Evidence | undefined;
}

/** What the driver says about one set of flags. */
interface Survey {
  readonly programs: readonly Bytes[];
  readonly folders: readonly Bytes[];
  /** Other files that it may read. */
  readonly inputs: readonly Bytes[];
}

/** The files that one source or header looks for by name. */
interface Mentions {
  readonly onSearchPath: readonly Bytes[];
  readonly besideIt: readonly Bytes[];
}

/** Shell syntax, and options whose effect depends on more than can be listed. */
const UNACCOUNTABLE_LINE =
  /[$`;|&<>*?]|=native|(?:^|[\s,"])(?:@|-B|--?specs|-wrapper|--config|-M[DMF]|-Wp,-M|-f(?:pass-)?plugin|-f(?:auto-)?profile-(?:use|instr-use|sample)|-fmodule)/;
const UNACCOUNTABLE_SOURCE = /\.incbin|\.include\b|__has_embed|__TIME(?:STAMP)?__|__DATE__/;
const KNOWN_PROGRAM = /(?:^|-)(?:g?cc|[gc]\+\+|clang(?:\+\+)?|ar|ranlib|rm|true)(?:-[\d.]+)?(?:-posix|-win32)?$/;
/** Options that do not move a search path or choose a program. */
const IRRELEVANT_TO_SEARCH =
  /^-(?:[DUOgw]|W(?![lp],)|std=|pedantic|c$|v$|E$|dM$|f(?!use-ld|sanitize|openmp|lto|.*integrated))/;
const REFUSED_OPTION = /^[^ :]+: error: .*(?:option|argument)/;
const HAS_INCLUDE = /(?<!define[ \t]+)__has_include(?:_next)?_*\s*\(\s*(?:[<"]([^>"\n]+)[>"]|\w)/g;
const QUOTED_INCLUDE = /^[ \t]*#[ \t]*include(?:_next)?[ \t]*"([^"\n]+)"/gm;

function parseDepfile(text: Bytes): Bytes[] {
  const words = text.replaceAll('\\\n', ' ').match(/(?:\\[ #]|[^ \n])+/g) ?? [];
  return words.filter((word) => !word.endsWith(':')).map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'));
}

/** A missing header that the probe's source includes with nothing but other includes before it. No other file matters. */
function unconditionallyMissing(output: Bytes, lane: Lane): Bytes | undefined {
  const [, source, line, header] = /^([\w.]+):(\d+):\d+: fatal error: '?([\w./+-]+)/m.exec(output) ?? [];
  const opening = source && lane.read(source)?.split('\n', Number(line));
  if (!opening || opening.at(-1) !== `#include <${header}>`) return undefined;
  return opening.every((each) => /^#include <[\w./+-]+>$/.test(each)) ? header : undefined;
}

/** The line without its output, its sources and objects, and what cannot matter to a survey. */
function surveyLine(step: ProbeStep): Bytes {
  const words = splitShellWords(step.line);
  const isFile = (word: Bytes, at: number): boolean =>
    word === '-o' ||
    words[at - 1] === '-o' ||
    (step.kind === 'compile' ? at === words.length - 1 : /^[^/-].*\.o$/.test(word));
  return words
    .filter((word, at) => !isFile(word, at) && !IRRELEVANT_TO_SEARCH.test(word))
    .map(quoteForShell)
    .join(' ');
}

/** Remembers what it has learnt, so it serves one era. */
export class Witness {
  private readonly surveys = new Map<Bytes, Promise<Survey | undefined>>();
  private readonly answers = new Map<Bytes, Promise<Bytes>>();
  private readonly mentions = new Map<Bytes, Mentions | undefined>();
  private readonly programs = new Map<Bytes, Bytes[] | undefined>();

  constructor(
    private readonly files: Files,
    private readonly env: Readonly<Record<string, string>>,
    private readonly buildDir: Bytes,
  ) {}

  async run(step: ProbeStep, lane: Lane): Promise<Testimony> {
    const program = UNACCOUNTABLE_LINE.test(step.line) ? undefined : this.knownProgram(splitShellWords(step.line)[0]);
    if (!program || step.kind === 'other') {
      return { ...(await lane.run(step.line)), evidence: program && (async () => program) };
    }
    const testimony = await (step.kind === 'compile' ? this.compile(step, lane) : this.link(step, lane));
    const evidence: Evidence = async (free) => {
      const paths = (await testimony.evidence?.(free))?.map((path) =>
        path.startsWith('/') ? path : absolute(path, lane.folder),
      );
      return paths && [...program, ...paths.filter((path) => !isWithin(path, lane.folder))];
    };
    return { ...testimony, evidence };
  }

  private async compile(step: ProbeStep, lane: Lane): Promise<Testimony> {
    const depfile = `${step.output}.d`;
    const listing = `-MF ${quoteForShell(depfile)}`;
    const { status, output } = await lane.run(`${step.line} -MD ${listing}`);
    const evidence: Evidence = async () => {
      const line = `${surveyLine(step)} -v -c -x ${step.language} /dev/null -o survey.o`;
      const survey = await this.survey(line, () => this.surveyCompiler(line, lane));
      // A refused option ends the compiler before it reads anything.
      if (status !== 0 && REFUSED_OPTION.test(withoutColour(output))) return survey?.programs ?? [];
      // A missing header leaves no list, unless the compiler is told to go on without it.
      const lacksHeader = status !== 0 && /No such file|file not found/.test(output);
      const fatal = lacksHeader ? unconditionallyMissing(withoutColour(output), lane) : undefined;
      if (lacksHeader && !fatal) await lane.run(`${step.line} -M -MG ${listing}`);
      const listed = fatal ?? lane.read(depfile);
      if (!survey || listed === undefined) return undefined;
      const places = this.headerPlaces(parseDepfile(listed), survey.folders, lane);
      return places && [...survey.programs, ...this.namedFiles(splitShellWords(step.line)), ...places];
    };
    return { status, output, evidence };
  }

  /** The files read, and each folder in which a new file could take the place of one, or of a missing one. */
  private headerPlaces(read: readonly Bytes[], searched: readonly Bytes[], lane: Lane): Bytes[] | undefined {
    const places = new Set(read);
    const subfolders = new Set<Bytes>();
    for (const name of read) {
      const isOwn = !name.startsWith('/');
      const mentions = isOwn ? this.scan(`${lane.folder}/${name}`) : this.mentionsIn(name);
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

  private async link(step: ProbeStep, lane: Lane): Promise<Testimony> {
    const line = `${surveyLine(step)} -### /dev/null`;
    const { status, output } = await lane.run(`${step.line} -Wl,--trace`);
    const traced: Bytes[] = [];
    const rest = output.replace(/^(?:trace: |\()?([^\n():]+?)(?:\([^\n]*\)|\)\S+)?\n/gm, (whole, path: Bytes) => {
      if (!this.files.isFile(absolute(path, lane.folder))) return whole;
      traced.push(path);
      return '';
    });
    const evidence: Evidence = async (free) => {
      const make = (): Promise<Survey | undefined> => this.surveyLinker(line, free);
      const survey = await (line.includes(this.buildDir) ? make() : this.survey(line, make));
      return survey && [...survey.programs, ...survey.folders, ...survey.inputs, ...traced];
    };
    return { status, output: rest, evidence };
  }

  private survey(line: Bytes, make: () => Promise<Survey | undefined>): Promise<Survey | undefined> {
    const survey = this.surveys.get(line) ?? make();
    this.surveys.set(line, survey);
    return survey;
  }

  private async surveyCompiler(line: Bytes, lane: Lane): Promise<Survey | undefined> {
    const { output } = await lane.run(line);
    const folders = [...includeSearchPath(output), ...missingIncludeFolders(output)];
    const programs = this.locateAll(subcommands(output).map(([program]) => program));
    if (folders.length === 0 || !programs) return undefined;
    // GCC names a system header by its real path when that is shorter.
    const real = folders.map((folder) => (folder.startsWith('/') && this.files.realPath(folder)) || folder);
    return { programs, folders: [...new Set([...folders, ...real])], inputs: [] };
  }

  private async surveyLinker(line: Bytes, lane: Lane): Promise<Survey | undefined> {
    const [words] = linkCommands((await lane.run(line)).output);
    if (!words) return undefined;
    const flavour = optionValues(words, '-fuse-ld=').pop();
    const [driver] = line.split(' ');
    const question = `${driver} -print-prog-name=ld${flavour ? `.${flavour}` : ''}`;
    const linker = words[0].endsWith('collect2') ? (await this.ask(question, lane)).replace(/\n$/, '') : words[0];
    const programs = this.locateAll([words[0], linker]);
    if (!programs) return undefined;
    const script = await this.ask(`${quoteForShell(linker)} --verbose`, lane);
    const sysroot = optionValues(words, '--sysroot=').pop() ?? '';
    const folders = [
      ...optionValues(words, '-L'),
      ...[...optionValues(words, '-rpath'), ...optionValues(words, '-rpath-link')].flatMap((list) => list.split(':')),
      ...['LIBRARY_PATH', 'LD_LIBRARY_PATH'].flatMap((name) => fromNative(this.env[name] ?? '').split(':')),
      ...Array.from(script.matchAll(/SEARCH_DIR\("([^"]+)"\)/g), (match) => match[1]),
    ].map((folder) => folder.replace(/^=/, () => sysroot));
    // Not every linker traces a script or an archive from which it took nothing.
    const libraries = [...new Set(optionValues(words, '-l'))]
      .flatMap((name) => (name.startsWith(':') ? [name.slice(1)] : [`lib${name}.so`, `lib${name}.a`]))
      .flatMap((name) => folders.map((folder) => `${folder}/${name}`).find((path) => this.files.exists(path)) ?? []);
    const inputs = ['/etc/ld.so.cache', ...libraries, ...this.namedFiles(splitShellWords(line))];
    return { programs, folders: folders.filter((folder) => folder !== ''), inputs };
  }

  private ask(line: Bytes, lane: Lane): Promise<Bytes> {
    const answer = this.answers.get(line) ?? lane.run(line).then(({ output }) => output);
    this.answers.set(line, answer);
    return answer;
  }

  /** Absolute paths among the options, such as a library or a version script, whether they exist or not. */
  private namedFiles(words: readonly Bytes[]): Bytes[] {
    return words
      .filter((word) => !word.startsWith('-D'))
      .flatMap((word) => word.replace(/^-T/, '').split(/[,=]/))
      .filter((part) => part.startsWith('/') && part !== '/dev/null' && !this.files.isDirectory(part));
  }

  private knownProgram(name: Bytes): Bytes[] | undefined {
    const places = this.locate(name);
    const real = places && basename(this.files.realPath(places[places.length - 1]) ?? '');
    return real && KNOWN_PROGRAM.test(real) ? places : undefined;
  }

  private locateAll(names: readonly Bytes[]): Bytes[] | undefined {
    const places = names.map((name) => this.locate(name));
    return places.every((each) => each !== undefined) ? places.flat() : undefined;
  }

  /** Where a program is looked for, up to where it is. Undefined for a script, which may run anything. */
  private locate(name: Bytes): Bytes[] | undefined {
    if (!this.programs.has(name)) {
      const folders = fromNative(this.env.PATH ?? '').split(':');
      const places = name.includes('/') ? [name] : folders.map((folder) => `${folder}/${name}`);
      const found = places.findIndex((path) => this.files.isProgram(path));
      this.programs.set(name, found >= 0 && isElf(places[found]) ? places.slice(0, found + 1) : undefined);
    }
    return this.programs.get(name);
  }
}

function isElf(path: Bytes): boolean {
  const magic = Buffer.alloc(4);
  try {
    const descriptor = fs.openSync(toPathLike(path), 'r');
    fs.readSync(descriptor, magic);
    fs.closeSync(descriptor);
  } catch {
    return false;
  }
  return magic.toString('latin1') === '\x7fELF';
}
