// The -E commands that run another program, or stand in for one.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { assignVariable, modifyVariable } from '../../host/environment';
import type { Host } from '../../host/host';
import { sleep } from '../../host/output';
import { runProgram } from '../../host/process';
import { type Tools, unknownOption } from './tool';

function run(host: Host, command: readonly Bytes[]): number {
  if (!command[0]) throw new UserError('Name a program to run.');
  const { status, failure } = runProgram(host, command, { inherit: true });
  if (status === undefined) throw new UserError(`Cannot run "${command[0]}": ${failure}.`);
  return status;
}

function env(args: readonly Bytes[], host: Host): number {
  const changed = host.fork();
  let at = 0;
  for (; at < args.length && args[at] !== '--'; at++) {
    const word = args[at];
    if (word.startsWith('--unset=')) changed.env.delete(word.slice('--unset='.length));
    else if (word === '--modify') modifyVariable(changed.env, args[++at] ?? '', host.env);
    else if (word.startsWith('-')) throw unknownOption(word);
    else if (word.includes('=')) assignVariable(changed.env, word);
    else return run(changed, args.slice(at));
  }
  return run(changed, args.slice(at + 1));
}

function chdir([folder, ...command]: readonly Bytes[], host: Host): number {
  const path = absolute(folder, host.cwd);
  if (!host.files.isDirectory(path)) throw new UserError(`The folder "${folder}" does not exist.`);
  return run(host.fork(path), command);
}

function time(command: readonly Bytes[], host: Host): number {
  const start = performance.now();
  const status = run(host, command);
  host.print('stdout', `Elapsed time (seconds): ${Number(((performance.now() - start) / 1000).toPrecision(6))}\n`);
  return status;
}

function sleepFor(durations: readonly Bytes[]): number {
  const bad = durations.find((text) => !/^(?:\d+\.?\d*|\.\d+)s?$/.test(text));
  if (bad !== undefined) throw new UserError(`"${bad}" is not a number of seconds.`);
  sleep(durations.reduce((total, text) => total + Number.parseFloat(text) * 1000, 0));
  return 0;
}

export const processTools: Tools = {
  chdir: {
    usage: '<folder> <command>...',
    summary: 'run a command in a folder',
    arity: [2],
    lendsStreams: true,
    run: chdir,
  },
  env: {
    usage: '[<change>...] [--] <command>...',
    summary: 'run a command after NAME=VALUE, --unset=NAME or --modify NAME=OP:VALUE',
    lendsStreams: true,
    run: env,
  },
  time: {
    usage: '<command>...',
    summary: 'run a command and print how long it took',
    arity: [1],
    lendsStreams: true,
    run: time,
  },
  sleep: { usage: '<seconds>...', summary: 'wait', arity: [1], run: sleepFor },
  true: { usage: '', summary: 'exit with 0', run: () => 0 },
  false: { usage: '', summary: 'exit with 1', run: () => 1 },
};
