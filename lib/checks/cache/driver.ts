// Asks a compiler driver which programs it runs and which folders it searches.

import {
  includeSearchPath,
  linkCommands,
  missingIncludeFolders,
  optionValues,
  subcommands,
} from '../../../toolchains/driver-output';
import { type Bytes, fromNative } from '../../base/bytes';
import { basename } from '../../base/paths';
import { quoteForShell, splitShellWords } from '../../base/shell';
import { isElfFile } from '../../host/elf';
import type { Files } from '../../host/files';
import type { ProbeStep } from '../run/probe';
import type { Outcome, Slot } from '../run/slot';
import { Future, type Task } from '../run/tasks';

/** What the driver says about one set of flags. */
interface Survey {
  readonly programs: readonly Bytes[];
  readonly folders: readonly Bytes[];
  /** Other files that it may read. */
  readonly inputs: readonly Bytes[];
}

const KNOWN_PROGRAM =
  /(?:^|-)(?:g?cc|[gc]\+\+|clang(?:\+\+)?|ar|as|nasm|yasm|ranlib|rm|true)(?:-[\d.]+)?(?:-posix|-win32)?$/;
/** Options that do not move a search path or choose a program. */
const IRRELEVANT_TO_SEARCH =
  /^-(?:[DUOgw]|W(?![lp],)|Wl,-v$|std=|pedantic|c$|v$|E$|dM$|f(?!use-ld|sanitize|openmp|lto|.*integrated))/;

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

/** Whether the step has already printed what a survey would. */
function isVerbose(step: ProbeStep, outcome: Outcome): boolean {
  return outcome.status === 0 && step.line.includes(' -v ');
}

/** Starts the task only if none has been started for that line. */
function once<T>(started: Map<Bytes, Future<T>>, line: Bytes, task: Task<T>): Future<T> {
  const future = started.get(line) ?? Future.of(task);
  started.set(line, future);
  return future;
}

/** Remembers its answers, so it serves one era. */
export class Surveyor {
  private readonly surveys = new Map<Bytes, Future<Survey | undefined>>();
  private readonly told = new Map<Bytes, Outcome>();
  private readonly answers = new Map<Bytes, Future<Outcome>>();
  private readonly programs = new Map<Bytes, Bytes[] | undefined>();

  constructor(
    private readonly files: Files,
    private readonly env: Readonly<Record<string, string>>,
    private readonly buildDir: Bytes,
  ) {}

  /** Hears of each compile as it ends. A verbose one spares the survey for all with its flags. */
  note(step: ProbeStep, outcome: Outcome): void {
    // Without -c the driver has not named its assembler.
    if (isVerbose(step, outcome) && step.line.includes(' -c '))
      this.told.set(`${step.language} ${surveyLine(step)}`, outcome);
  }

  *ofCompiler(step: ProbeStep, outcome: Outcome, slot: Slot): Task<Survey | undefined> {
    const flags = surveyLine(step);
    const line = `${flags} -v -c -x ${step.language} /dev/null -o survey.o`;
    if (isVerbose(step, outcome) && !step.line.includes(' -c ')) return yield* this.askCompiler(line, outcome, slot);
    return yield* once(this.surveys, line, this.askCompiler(line, this.told.get(`${step.language} ${flags}`), slot));
  }

  *ofLinker(step: ProbeStep, outcome: Outcome, slot: Slot): Task<Survey | undefined> {
    const line = `${surveyLine(step)} -### /dev/null`;
    const survey = this.askLinker(line, isVerbose(step, outcome) ? outcome : undefined, slot);
    return yield* line.includes(this.buildDir) ? survey : once(this.surveys, line, survey);
  }

  private *askCompiler(line: Bytes, told: Outcome | undefined, slot: Slot): Task<Survey | undefined> {
    const { output } = told ?? (yield* slot.run(line));
    const folders = [...includeSearchPath(output), ...missingIncludeFolders(output)];
    const programs = this.locateAll(subcommands(output).map(([program]) => program));
    if (folders.length === 0 || !programs) return undefined;
    // GCC names a system header by its real path when that is shorter.
    const real = folders.map((folder) => (folder.startsWith('/') && this.files.realPath(folder)) || folder);
    return { programs, folders: [...new Set([...folders, ...real])], inputs: [] };
  }

  private *askLinker(line: Bytes, told: Outcome | undefined, slot: Slot): Task<Survey | undefined> {
    const { output } = told ?? (yield* slot.run(line));
    const [words, started] = linkCommands(output);
    if (!words) return undefined;
    const flavour = optionValues(words, '-fuse-ld=').pop();
    const [driver] = line.split(' ');
    const question = `${driver} -print-prog-name=ld${flavour ? `.${flavour}` : ''}`;
    const isIndirect = words[0].endsWith('collect2');
    const linker = isIndirect ? (started?.[0] ?? (yield* this.ask(question, slot)).replace(/\n$/, '')) : words[0];
    // GCC looks for the linker on PATH, where another may arrive.
    const onPath = (isIndirect && this.locate(basename(linker))) || [];
    const programs = this.locateAll([words[0], linker]);
    if (!programs) return undefined;
    const script = yield* this.ask(`${quoteForShell(linker)} --verbose`, slot);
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
    const inputs = ['/etc/ld.so.cache', ...onPath, ...libraries, ...this.namedFiles(line)];
    return { programs, folders: folders.filter((folder) => folder !== ''), inputs };
  }

  private *ask(line: Bytes, slot: Slot): Task<Bytes> {
    return (yield* once(this.answers, line, slot.run(line))).output;
  }

  /** Absolute paths among the options, such as a library or a version script, whether they exist or not. */
  namedFiles(line: Bytes): Bytes[] {
    return splitShellWords(line)
      .filter((word) => !word.startsWith('-D'))
      .flatMap((word) => word.replace(/^-T/, '').split(/[,=]/))
      .filter((part) => part.startsWith('/') && part !== '/dev/null' && !this.files.isDirectory(part));
  }

  /** Where a command's program is looked for, if it is one whose inputs can be listed. */
  knownProgram(name: Bytes): Bytes[] | undefined {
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
      this.programs.set(name, found >= 0 && isElfFile(places[found]) ? places.slice(0, found + 1) : undefined);
    }
    return this.programs.get(name);
  }
}
