// Asks Ninja about a build file and about the last build. Nothing is built.

import type { Bytes } from '../../base/bytes';
import { fileBehind } from '../../base/depfile-links';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { createTemporaryFolder } from '../../host/pipes';
import { runProgram } from '../../host/process';
import type { RunResult } from '../../host/programs';
import type { Step } from '../../plan/step';
import type { BuiltCommand, BuiltFolder } from './folder';
import type { LastBuild } from './last-build';

function ask({ host, binaryDir, cache }: BuiltFolder, path: Bytes, ...args: readonly Bytes[]): RunResult {
  const given = cache.get('CMAKE_MAKE_PROGRAM') ?? '';
  const tool = host.files.isProgram(given) ? given : 'ninja';
  const result = runProgram(host, [tool, '-f', path, '-n', ...args], { cwd: binaryDir, readOnly: true });
  if (result.status === 0) return result;
  const reason = result.failure ?? result.stderr.replace(/^ninja explain: .*\n/gm, '').trimEnd();
  throw new UserError(`Ninja cannot go through the build files in\n ${binaryDir}\n${reason}`);
}

function entriesOf(
  folder: BuiltFolder,
  path: Bytes,
  rules: readonly Bytes[],
): { command: Bytes; file: Bytes; output: Bytes }[] {
  return JSON.parse(ask(folder, path, '-t', 'compdb', '-x', ...rules).stdout);
}

export function ninjaCommands(folder: BuiltFolder, path: Bytes): BuiltCommand[] {
  const { binaryDir: cwd } = folder;
  // The list lacks the rules of a `subninja`, which all compile.
  const others = ask(folder, path, '-t', 'rules')
    .stdout.split('\n')
    .filter((rule) => !/^(?:compile\d*)?$|_COMPILER__/.test(rule));
  const outputsOf = (rules: readonly Bytes[]): Set<Bytes> =>
    new Set(entriesOf(folder, path, ['phony', ...rules]).map(({ output }) => output));
  const [linked, made] = [outputsOf(others.filter((rule) => /^link$|_LINKER__/.test(rule))), outputsOf(others)];
  const entries = entriesOf(folder, path, []);
  const preprocessed = new Map(
    entries.flatMap((entry) => (/-pp\.\w+$/.test(entry.output) ? [[entry.output, entry]] : [])),
  );
  return entries.flatMap((entry) => {
    const kind = linked.has(entry.output) ? 'link' : made.has(entry.output) ? 'custom' : 'compile';
    // CMake preprocesses Fortran in a step of its own, which has the source and all its flags.
    const first = kind === 'compile' ? preprocessed.get(entry.file) : undefined;
    const whole = first?.command
      .split(' && ')[0]
      .replace(' -E ', ' -c ')
      .replace(first.output, () => entry.output);
    const [output, input] = [entry.output, (first ?? entry).file].map((name) => absolute(name, cwd));
    return entry.command ? { kind, output, input, command: whole ?? entry.command, cwd } : [];
  });
}

export function ninjaNames(text: Bytes): Bytes[] {
  return (text.match(/(?:\$.|[^ |$])+/g) ?? []).map((name) => name.replace(/\$(.)/g, '$1'));
}

/** The files whose change makes the build configure again. */
export function ninjaConfigureInputs(text: Bytes): Bytes[] {
  return ninjaNames(/^build .*: custom \|(.*)\n {2}run = .*--regenerate-during-build/m.exec(text)?.[1] ?? '');
}

/** Under another name, Ninja does not first bring the build file up to date. */
export function withNinjaFile<T>({ host }: BuiltFolder, text: Bytes, use: (path: Bytes) => T): T {
  const scratch = createTemporaryFolder('question');
  try {
    host.files.write(`${scratch}/steps.ninja`, text);
    return use(`${scratch}/steps.ninja`);
  } finally {
    host.files.remove(scratch);
  }
}

/** Ninja looks at a step's command only if its inputs are up to date, so this takes all inputs away. */
function withoutInputs(text: Bytes): Bytes {
  return text
    .replace(/^(?:default | {2}(?:deps|depfile|dyndep) =).*\n/gm, '')
    .replace(/^ {2}command = .*/gm, (line) =>
      line.replace(/\$\$|\$\{in\}/g, (found) => (found === '$$' ? found : '${source}')),
    )
    .replace(/^(build (?:\$.|[^:$\n])+: \S+) ?((?:\$.|[^ $\n])*).*/gm, '$1\n  source = $2');
}

/** The outputs that were last made by other commands than those in the text of a build file. */
export function changedForNinja(folder: BuiltFolder, text: Bytes): Set<Bytes> {
  const { stderr } = withNinjaFile(folder, withoutInputs(text), (path) => ask(folder, path, '-d', 'explain'));
  const changed = stderr.matchAll(/^ninja explain: command line changed for (.*)$/gm);
  return new Set(Array.from(changed, ([, output]) => absolute(output, folder.binaryDir)));
}

const NANOSECONDS = 1e6;

export function lastNinjaBuild(folder: BuiltFolder, text: Bytes): LastBuild {
  const { host, binaryDir } = folder;
  const logged = new Map<Bytes, number>();
  for (const line of host.files.tryRead(`${binaryDir}/.ninja_log`)?.split('\n') ?? []) {
    const [, , time, output] = line.split('\t');
    if (output) logged.set(absolute(output, binaryDir), Number(time) / NANOSECONDS);
  }
  const discovered = new Map<Bytes, Bytes>();
  for (const block of withNinjaFile(folder, text, (path) => ask(folder, path, '-t', 'deps')).stdout.split('\n\n')) {
    const [heading, output] = /^(.*): #deps \d+, deps mtime \d+ \(VALID\)/.exec(block) ?? [];
    if (heading) discovered.set(absolute(output, binaryDir), block.slice(heading.length));
  }
  const changed = changedForNinja(folder, text);
  return (step: Step) => {
    const made = [...step.outputs, ...step.byproducts];
    const inputs = discovered.get(step.outputs[0]);
    const isRecorded = made.every((output) => logged.has(output)) && (!step.depfile || inputs !== undefined);
    const times = made.flatMap((output) => [
      logged.get(output) ?? 0,
      step.restat ? Infinity : (host.files.stat(output)?.mtimeMs ?? 0),
    ]);
    return {
      required: made,
      time: isRecorded ? Math.min(...times) : undefined,
      hasOtherCommands: made.some((output) => changed.has(output)),
      discovered: (inputs ?? '')
        .split('\n    ')
        .slice(1)
        .map((input) => fileBehind(absolute(input, binaryDir), binaryDir)),
    };
  };
}
