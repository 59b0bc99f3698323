// A folder with a shell waiting in it.

import { unlinkSync } from 'node:fs';
import type { Bytes } from '../../base/bytes';
import type { Files } from '../../host/files';
import type { Shell, Shells } from './shells';
import type { Task } from './tasks';

export interface Outcome {
  readonly status: number;
  readonly output: Bytes;
}

export class Slot {
  private shell: Shell | undefined;
  private env: Readonly<Record<string, string>> | undefined;
  private runs = 0;

  constructor(
    readonly folder: Bytes,
    private readonly files: Files,
    private readonly shells: Shells,
  ) {}

  /** Leaves only `content` in the folder. */
  prepare(content: Readonly<Record<string, Bytes>>, env: Readonly<Record<string, string>>): void {
    const isSame = env === this.env || JSON.stringify(env) === JSON.stringify(this.env);
    if (!isSame || !this.files.exists(this.folder)) this.restart(env);
    this.env = env;
    this.empty();
    for (const [name, text] of Object.entries(content)) this.files.write(`${this.folder}/${name}`, text);
  }

  read(name: Bytes): Bytes | undefined {
    return this.files.tryRead(`${this.folder}/${name}`);
  }

  *run(line: Bytes): Task<Outcome> {
    // Writing over an earlier file would make some file systems flush it to the disk.
    const outputFile = `output-${++this.runs}.txt`;
    // Under eval in a subshell, a line with a syntax error cannot end the shell.
    const command = `(eval '${line.replaceAll("'", "'\\''")}') </dev/null >${outputFile} 2>&1`;
    const status = yield* this.shells.run(this.shell as Shell, command);
    return { status, output: this.read(outputFile) ?? '' };
  }

  close(): void {
    if (this.shell !== undefined) this.shells.end(this.shell);
    this.empty();
    this.files.remove(this.folder);
  }

  private empty(): void {
    for (const name of this.files.list(this.folder)) {
      const path = `${this.folder}/${name}`;
      if (this.files.isDirectory(path)) this.files.remove(path);
      else this.files.change('remove', path, unlinkSync);
    }
  }

  private restart(env: Readonly<Record<string, string>>): void {
    this.close();
    this.files.makeDirectory(this.folder);
    // Failures are recognised by their English wording.
    this.shell = this.shells.start(this.folder, { ...env, LC_ALL: 'C' });
  }
}
