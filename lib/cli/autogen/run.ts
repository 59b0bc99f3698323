// Runs the jobs whose output is out of date, several at a time.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { memoize } from '../../base/memo';
import { dirname, isWithin } from '../../base/paths';
import { joinShellWords, quoteForShell } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import type { Files } from '../../host/files';
import type { Host } from '../../host/host';
import { type Shell, Shells } from '../../host/shells';
import { loadOs } from '../../host/system-facts';
import type { CommonInfo } from '../../model/autogen-info';
import type { Job } from './jobs';

/** Calls `onEnd` for each job that has run, and starts no more once it has returned false. */
function runInParallel(
  host: Host,
  jobs: readonly Job[],
  width: number,
  onEnd: (job: Job, status: number, output: Bytes) => boolean,
): void {
  if (jobs.length === 0) return;
  const shells = new Shells();
  const waiting = jobs.toReversed();
  let running = 0;
  const startNext = (shell: Shell): void => {
    const job = waiting.pop();
    if (!job) return;
    const log = `${job.output}.log`;
    host.files.makeDirectory(dirname(log));
    running++;
    shells.run(shell, `${joinShellWords(job.command)} </dev/null >${quoteForShell(log)} 2>&1`, (status) => {
      running--;
      const output = host.files.tryRead(log) ?? '';
      host.files.remove(log);
      if (!onEnd(job, status, output)) waiting.length = 0;
      startNext(shell);
    });
  };
  try {
    for (let count = Math.min(width, jobs.length); count > 0; count--) startNext(shells.start(host));
    while (running > 0) shells.await();
  } finally {
    shells.close();
  }
}

function stampOf(files: Files, path: Bytes): Bytes {
  const status = files.stat(path);
  return status ? `${status.mtimeMs} ${status.size}` : '';
}

/** By output, a digest of what it was made from. */
function readRecords(files: Files, path: Bytes): Map<Bytes, Bytes> {
  const lines = (files.readIfReadable(path) ?? '').matchAll(/^(\w+) (.+)\n/gm);
  return new Map([...lines].map(([, digest, output]) => [output, digest]));
}

const TOOL_BANNER = /^\*\* (?:Form generated from reading|Meta object code from reading)/m;

/** An included name with `..` can lead anywhere. */
function checkHarmless({ BUILD_DIR }: CommonInfo, { output, includers }: Job, files: Files): void {
  const content = isWithin(output, BUILD_DIR) ? undefined : files.tryRead(output);
  if (!content || TOOL_BANNER.test(content)) return;
  throw new UserError(
    `An include in "${includers[0]}" would overwrite "${output}". Correct the include, or remove that file.`,
  );
}

export interface Outcome {
  readonly succeeded: boolean;
  readonly remade: readonly Job[];
  /** The existing files that the outputs follow from. */
  readonly dependencies: readonly Bytes[];
}

/** Also removes the outputs of an earlier run that no job makes any more. */
export function runJobs(info: CommonInfo, jobs: ReadonlyMap<Bytes, Job>, host: Host): Outcome {
  const { files } = host;
  const records = readRecords(files, info.SETTINGS_FILE);
  for (const job of jobs.values()) if (!records.has(job.output)) checkHarmless(info, job, files);
  for (const output of records.keys()) {
    if (jobs.has(output)) continue;
    for (const suffix of ['', '.d', '.json']) files.remove(output + suffix);
    records.delete(output);
  }

  // An input is looked at before its job runs, so that an edit in the meantime is noticed next time.
  const inputStamp = memoize((path) => stampOf(files, path), Number.POSITIVE_INFINITY);
  const programStamp = memoize((name) => inputStamp(host.which(name) ?? name));
  const dependencies = new Map<Job, Bytes[]>();
  const digestOf = (job: Job): Bytes => {
    const read = job.dependencies();
    dependencies.set(job, read);
    const stamps = [programStamp(job.command[0]), stampOf(files, job.output), ...read.map(inputStamp)];
    return hash('MD5', [...job.command, ...stamps].join('\0'));
  };
  const stale = [...jobs.values()].filter((job) => digestOf(job) !== records.get(job.output));

  const isVerbose = info.VERBOSITY > 0 || Boolean(host.env.get('VERBOSE'));
  const remade: Job[] = [];
  runInParallel(host, stale, info.PARALLEL || loadOs().availableParallelism(), (job, status, output) => {
    const { command, input, tool, warning = '' } = job;
    if (isVerbose)
      host.print('stdout', `${tool}: Generating "${job.output}" from "${input}"\n${joinShellWords(command)}\n`);
    host.print('stderr', warning + output);
    if (status === 0) {
      records.set(job.output, digestOf(job));
      remade.push(job);
    } else {
      files.remove(job.output);
      host.print('stderr', `${input}: error: This command ended with status ${status}:\n${joinShellWords(command)}\n`);
    }
    return status === 0;
  });
  files.replaceIfDifferent(
    info.SETTINGS_FILE,
    [...records].map(([output, digest]) => `${digest} ${output}\n`).join(''),
  );
  return {
    succeeded: remade.length === stale.length,
    remade,
    dependencies: [...new Set([...dependencies.values()].flat())].filter(inputStamp),
  };
}
