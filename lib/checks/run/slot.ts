// One of the places where probes run side by side: a folder with a shell waiting in it.

import type { Bytes } from '../../base/bytes';
import { withoutExtension } from '../../base/paths';
import type { Files } from '../../host/files';
import type { Host } from '../../host/host';
import type { Shell, Shells } from '../../host/shells';
import type { StepResult } from './probe';
import { Future, type Task } from './tasks';

export class Slot {
  private shell: Shell | undefined;
  private environment: Bytes | undefined;
  private host: Host | undefined;

  constructor(
    private readonly folder: Bytes,
    private readonly files: Files,
    private readonly shells: Shells,
  ) {}

  /** Leaves only `content` in the folder. Commands then run in the environment of `host`. */
  prepare(content: Readonly<Record<string, Bytes>>, host: Host): void {
    const environment = host === this.host ? this.environment : [...host.env].join('\0');
    if (environment !== this.environment || !this.files.exists(this.folder)) {
      this.close();
      this.files.makeDirectory(this.folder);
      this.shell = this.shells.start(host.fork(this.folder));
    }
    [this.host, this.environment] = [host, environment];
    this.empty();
    for (const [name, text] of Object.entries(content)) this.files.write(`${this.folder}/${name}`, text);
  }

  read(name: Bytes): Bytes | undefined {
    return this.files.tryRead(`${this.folder}/${name}`);
  }

  /** The files that have the stem of a program, and another extension. */
  companionsOf(program: Bytes): Record<string, Bytes> | undefined {
    const start = `${withoutExtension(program)}.`;
    const names = this.files.list(this.folder).filter((name) => name !== program && name.startsWith(start));
    return names.length === 0 ? undefined : Object.fromEntries(names.map((name) => [name, this.read(name) ?? '']));
  }

  /** Reads a file and removes it. Writing over an earlier file would make some file systems flush it to the disk. */
  take(name: Bytes): Bytes | undefined {
    const text = this.read(name);
    this.files.remove(`${this.folder}/${name}`);
    return text;
  }

  *run(line: Bytes): Task<StepResult> {
    const ended = new Future<number>();
    // Under eval in a subshell, a line with a syntax error cannot end the shell.
    const command = `(eval '${line.replaceAll("'", "'\\''")}') </dev/null >printed.txt 2>&1`;
    this.shells.run(this.shell as Shell, command, (status) => ended.resolve(status));
    return { status: yield* ended, output: this.take('printed.txt') ?? '' };
  }

  close(): void {
    if (this.shell !== undefined) this.shells.end(this.shell);
    this.empty();
    this.files.remove(this.folder);
  }

  private empty(): void {
    for (const name of this.files.list(this.folder)) this.files.remove(`${this.folder}/${name}`);
  }
}
