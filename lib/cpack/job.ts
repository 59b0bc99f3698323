// One generator's run: its variables, its folders, and the tools that it calls.

import { type Bytes, trim } from '../base/bytes';
import { absolute, isWithin, normalize } from '../base/paths';
import { joinShellWords } from '../base/shell';
import { UserError } from '../diagnostics/errors';
import type { Files } from '../host/files';
import type { Host } from '../host/host';
import { type RunOptions, runProgram } from '../host/process';
import { splitList } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import type { Context } from '../model/context';
import type { Part } from './components';

export interface PackageGenerator {
  /** Its line in --help. */
  readonly summary: string;
  readonly extension: Bytes;
  /** The variable that asks for packages by component. With none, they are always staged apart. */
  readonly componentSwitch?: Bytes;
  /** Whether its packages hold absolute paths, so that they are staged through DESTDIR, a folder for each. */
  readonly isForSystem?: boolean;
  /** The variable that asks for staging. With none, there is always staging. */
  readonly stagingSwitch?: Bytes;
  /** The programs that it cannot do without. */
  readonly needs?: readonly string[];
  /** Sets its defaults, and refuses what it can before anything is staged. */
  prepare?(job: Job): void;
  /** Gives the paths of the packages. */
  pack(job: Job, parts: readonly Part[]): Bytes[];
}

/** Names of variables are given without CPACK_. */
export class Job {
  readonly host: Host;
  readonly files: Files;
  /** What a failure takes away, as it could pass for a package. */
  readonly drafts: Bytes[] = [];

  constructor(
    readonly cx: Context,
    readonly name: Bytes,
    readonly generator: PackageGenerator,
    public verbose: boolean,
  ) {
    this.host = cx.host;
    this.files = cx.files;
  }

  get(name: Bytes): Bytes | undefined {
    return this.cx.get(`CPACK_${name}`);
  }

  /** The first of these that is not empty. */
  text(...names: readonly Bytes[]): Bytes {
    return names.map((name) => this.get(name)).find(Boolean) ?? '';
  }

  list(name: Bytes): Bytes[] {
    return splitList(this.get(name));
  }

  isTrue(name: Bytes): boolean {
    return !isOff(this.get(name));
  }

  set(values: Readonly<Record<string, Bytes | undefined>>): void {
    for (const [name, value] of Object.entries(values)) this.cx.set(`CPACK_${name}`, value);
  }

  setDefaults(values: Readonly<Record<string, Bytes>>): void {
    for (const [name, value] of Object.entries(values)) if (!this.get(name)) this.set({ [name]: value });
  }

  /** The value of the first of these that is set, which must be a whole number in the range. */
  number(names: readonly Bytes[], lowest: number, highest: number): number | undefined {
    const name = names.find((each) => this.text(each));
    if (name === undefined) return undefined;
    const text = this.text(name);
    if (/^-?\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new UserError(`CPACK_${name} must be a number from ${lowest} to ${highest}, not "${text}".`);
  }

  /** The entry of a table that a variable names. */
  choice<T>(name: Bytes, table: Readonly<Record<string, T>>): T | undefined {
    const key = this.text(name);
    if (key === '') return undefined;
    if (Object.hasOwn(table, key)) return table[key];
    throw new UserError(`CPACK_${name} must be one of ${Object.keys(table).join(', ')}, not "${key}".`);
  }

  /** A file that the variable `name` asks for. */
  existingFile(name: Bytes, path: Bytes = this.text(name)): Bytes {
    const file = absolute(path, this.host.cwd);
    if (!this.files.isFile(file)) throw new UserError(`CPACK_${name} names "${path}", which is not a file.`);
    return file;
  }

  /** Its text, without what editors on Windows add. */
  readText(name: Bytes, path?: Bytes): Bytes {
    return this.files.read(this.existingFile(name, path)).replace(/^\xef\xbb\xbf|\r(?=\n)/g, '');
  }

  /** The working folder, which is emptied at the start. */
  get top(): Bytes {
    return this.text('TOPLEVEL_DIRECTORY');
  }

  get stage(): Bytes {
    return this.text('TEMPORARY_DIRECTORY');
  }

  /** A path in `folder`, made from the project's names, which must not lead out of it. */
  inside(folder: Bytes, name: Bytes): Bytes {
    const path = normalize(`${folder}/${name}`);
    if (!isWithin(path, folder)) throw new UserError(`"${name}" leads out of the staging folder "${folder}".`);
    return path;
  }

  /** Where to write a package of that name. */
  draft(name: Bytes): Bytes {
    const path = this.inside(this.top, name);
    if (this.drafts.includes(path))
      throw new UserError(`Two packages would be named "${name}". Give each component a file name of its own.`);
    this.drafts.push(path);
    return path;
  }

  /** SOURCE_DATE_EPOCH, in milliseconds. */
  get fixedTime(): number | undefined {
    const text = trim(this.host.env.get('SOURCE_DATE_EPOCH') ?? '');
    if (text === '') return undefined;
    if (!/^\d{1,10}$/.test(text)) throw new UserError(`SOURCE_DATE_EPOCH must be seconds since 1970, not "${text}".`);
    return Number(text) * 1000;
  }

  say(text: Bytes): void {
    this.host.print('stdout', `CPack: ${text}\n`);
  }

  warn(text: Bytes): void {
    this.cx.reporter.warning(text);
  }

  /** Runs a tool, and gives its output. */
  run(command: readonly Bytes[], options: RunOptions = {}): Bytes {
    if (
      command[0].includes('/')
        ? !this.files.isProgram(absolute(command[0], this.host.cwd))
        : !this.host.which(command[0])
    )
      throw new UserError(
        `The ${this.name} package needs the program "${command[0]}". Install it, and put it on the PATH.`,
      );
    if (this.verbose) this.say(`- Run: ${joinShellWords(command)}`);
    const { status, failure, stdout, stderr } = runProgram(this.host, command, options);
    if (status !== 0)
      throw new UserError(
        `${command[0]} failed${failure ? `: ${failure}` : '.'}\n${trim(stdout + stderr).replace(/^/gm, ' ')}`,
      );
    if (this.verbose) this.host.print('stdout', stdout + stderr);
    return stdout;
  }

  /** Runs the scripts that a variable lists. */
  runScripts(name: Bytes, announcement: Bytes): void {
    for (const script of this.list(name)) {
      this.say(`${announcement}: ${script}`);
      this.cx.include(this.existingFile(name, script));
    }
  }
}
