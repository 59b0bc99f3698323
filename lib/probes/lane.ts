// A folder with a shell waiting in it. Starting a program from there costs a fraction of starting it from Node.js.

import { type ChildProcess, spawn } from 'node:child_process';
import { unlinkSync } from 'node:fs';
import { type Bytes, toBuffer, toNative } from '../host/bytes';
import type { Files } from '../host/files';

export interface Outcome {
  readonly status: number;
  readonly output: Bytes;
}

export class Lane {
  private shell: ChildProcess | undefined;
  private env = '';
  private runs = 0;
  private waiting: { resolve(status: number): void; reject(error: Error): void } | undefined;

  constructor(
    readonly folder: Bytes,
    private readonly files: Files,
  ) {}

  /** Leaves only `content` in the folder. */
  prepare(content: Readonly<Record<string, Bytes>>, env: Readonly<Record<string, string>>): void {
    const spelled = JSON.stringify(env);
    if (spelled !== this.env || !this.files.exists(this.folder)) this.restart(env);
    this.env = spelled;
    this.empty();
    for (const [name, text] of Object.entries(content)) this.files.write(`${this.folder}/${name}`, text);
  }

  read(name: Bytes): Bytes | undefined {
    return this.files.tryRead(`${this.folder}/${name}`);
  }

  async run(line: Bytes): Promise<Outcome> {
    // Writing over an earlier file would make some file systems flush it to the disk.
    const outputFile = `output-${++this.runs}.txt`;
    // Under eval in a subshell, a line with a syntax error cannot end the shell.
    const script = `(eval '${line.replaceAll("'", "'\\''")}') </dev/null >${outputFile} 2>&1; echo $?\n`;
    const status = await new Promise<number>((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.shell?.stdin?.write(toBuffer(script));
    });
    return { status, output: this.read(outputFile) ?? '' };
  }

  close(): void {
    this.shell?.removeAllListeners('exit').stdin?.end();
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
    const options = { cwd: toNative(this.folder), env: { ...env, LC_ALL: 'C' } };
    this.shell = spawn('/bin/sh', [], { ...options, stdio: ['pipe', 'pipe', 'ignore'] });
    this.shell.stdout?.on('data', (status: Buffer) => this.waiting?.resolve(Number(status)));
    this.shell.on('error', (error) => this.waiting?.reject(error));
    this.shell.on('exit', () => this.waiting?.reject(new Error('its shell was ended')));
  }
}
