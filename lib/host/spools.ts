// Real pipes for a program that runs while this thread is blocked. `cat` empties each into a file, so none fills up.

import { closeSync, fstatSync, openSync, readFileSync, readSync, unlinkSync } from 'node:fs';
import { UserError } from '../diagnostics/errors';
import { createPipes, inTemporaryFolder, toolsEnvironment } from './pipes';

/** An open file that has no name. */
export function openScratchFile(): number {
  return inTemporaryFolder((folder) => {
    const path = `${folder}/tsmake-output-${process.pid}-${Math.random().toString(36).slice(2)}`;
    const descriptor = openSync(path, 'ax+', 0o600);
    unlinkSync(path);
    return descriptor;
  });
}

export function readAndClose(descriptor: number): Buffer {
  const content = Buffer.alloc(fstatSync(descriptor).size);
  readSync(descriptor, content, 0, content.length, 0);
  closeSync(descriptor);
  return content;
}

/** Gives `run` the ends to write to. Returns what was written to each, once all that hold them have let go. */
export function spool(count: number, run: (ends: readonly number[]) => void): Buffer[] {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  // Every `cat` has the first for its errors, so that one ends when they all have.
  const [errors, ...pipes] = createPipes(count + 1);
  const files = pipes.map(({ read }) => {
    const file = openScratchFile();
    const cat = spawn('cat', { stdio: [read, file, errors.write], env: toolsEnvironment() }).on('error', () => {});
    if (cat.pid === undefined) throw new UserError('Cannot start cat, which takes in what a script prints.');
    closeSync(read);
    return file;
  });
  try {
    run(pipes.map(({ write }) => write));
  } finally {
    for (const { write } of [errors, ...pipes]) closeSync(write);
  }
  const complaint = readFileSync(errors.read, 'utf8');
  closeSync(errors.read);
  const contents = files.map(readAndClose);
  if (complaint) throw new UserError(`Cannot keep a program's output in the temporary folder: ${complaint.trim()}`);
  return contents;
}
