// Reads Makefiles, tsmake's and CMake's, and the records of the last build. A dry run of Make may run commands.

import { digest, RECORDS } from '../../../generators/make/records';
import type { Bytes } from '../../base/bytes';
import { fileBehind } from '../../base/depfile-links';
import { absolute, dirname, relativeIfWithin } from '../../base/paths';
import { quoteForShell, splitShellWords } from '../../base/shell';
import type { Files } from '../../host/files';
import type { Plan } from '../../plan/step';
import type { BuiltCommand, BuiltFolder } from './folder';
import type { LastBuild } from './last-build';

/** Fills in the variables that `definitions` has. */
function expander(definitions: Bytes): (text: Bytes) => Bytes {
  const values = new Map(
    Array.from(definitions.matchAll(/^([\w.-]+) :?= ?(.*)$/gm), ([, name, value]) => [name, value]),
  );
  const expand = (text: Bytes): Bytes =>
    text.replace(/\$\$|\$\(([\w.-]+)\)/g, (reference, name) => {
      const value = values.get(name);
      return value === undefined ? (name ? reference : '$') : expand(value.replaceAll('\\#', '#'));
    });
  return expand;
}

export function fileNames(prerequisites: Bytes): Bytes[] {
  const names = prerequisites.match(/(?:\\.|[^\s\\])+/g) ?? [];
  return names.map((name) => name.replaceAll('$(.equals)', '=').replace(/\\(.)|\$(\$)/g, '$1$2'));
}

/** The files whose change makes the build configure again. */
export function makefileConfigureInputs(text: Bytes): Bytes[] {
  return fileNames(/^Makefile:(.*?) \$\(if /m.exec(text)?.[1] ?? '');
}

/** A rule of tsmake's that keeps a record: its prerequisites, and its recipe. */
const RECORDED_RULE = /^(?:\\.|[^\t\n:\\])+:(.*)\$\(if \$\(and \$\(\.done\..*\n((?:\t.*\n)+)/gm;

export function makefileCommands({ binaryDir, host }: BuiltFolder, text: Bytes): BuiltCommand[] {
  const expand = expander(text);
  return [...text.matchAll(RECORDED_RULE)].flatMap(([, prerequisites, recipe]) => {
    const kind = (/\$\(\.say\.(compile|link)\)/.exec(recipe)?.[1] ?? 'custom') as BuiltCommand['kind'];
    const [output] = splitShellWords(expand(/ touch -r (.*?) CMakeFiles\/steps\//.exec(recipe)?.[1] ?? ''));
    const lines = Array.from(recipe.matchAll(/\$\(call \.watch,[^)]*\)(.*)$/gm), ([, line]) => expand(line));
    const input = absolute(fileNames(prerequisites)[0] ?? '', binaryDir);
    const command = withResponseFiles(lines.join(' && '), binaryDir, host.files);
    return output ? { kind, output: absolute(output, binaryDir), input, command, cwd: binaryDir } : [];
  });
}

function withResponseFiles(command: Bytes, top: Bytes, files: Files): Bytes {
  if (!command.includes('.rsp')) return command;
  const cwd = command.startsWith('cd ') ? splitShellWords(command)[1] : top;
  return command.replace(/ (?:@|--options-file )(\S+\.rsp\b"?)/g, (reference, name) => {
    const content = files.tryRead(absolute(splitShellWords(name)[0], cwd));
    return content === undefined ? reference : ` ${content.trimEnd()}`;
  });
}

const CMAKE_OBJECT_RULE = /^(\S.*?): \S*flags\.make\n\1: (.*)\n(?:[^\t\n].*\n)*((?:\t.*\n)+)/gm;

export function cmakeMakefileCommands({ binaryDir, host: { files } }: BuiltFolder): BuiltCommand[] {
  const folders = files.tryRead(`${binaryDir}/CMakeFiles/TargetDirectories.txt`)?.split('\n') ?? [];
  return folders.filter(Boolean).flatMap((folder) => {
    const rules = files.tryRead(`${folder}/build.make`) ?? '';
    const expand = expander(`${rules}\n${files.tryRead(`${folder}/flags.make`) ?? ''}`);
    const path = (name: Bytes): Bytes => absolute(fileNames(name)[0], binaryDir);
    const commands = Array.from(rules.matchAll(CMAKE_OBJECT_RULE), ([, output, source, recipe]): BuiltCommand => {
      const lines = recipe.split('\n').filter((line) => /^\t[^@]/.test(line));
      const command = withResponseFiles(lines.map((line) => expand(line.slice(1))).join(' && '), binaryDir, files);
      return { kind: 'compile', output: path(output), input: path(source), command, cwd: binaryDir };
    });
    const cwd = dirname(dirname(folder));
    for (const [, output, name] of rules.matchAll(/^(\S.*?): .*\/(d?link\.txt)$/gm)) {
      const script = files.tryRead(`${folder}/${name}`)?.trimEnd().replaceAll('\n', ' && ');
      const command = script && withResponseFiles(script, cwd, files);
      if (command) commands.push({ kind: 'link', output: path(output), input: '', command, cwd });
    }
    return commands;
  });
}

const recordOf = (binaryDir: Bytes, output: Bytes): Bytes => `${binaryDir}/${RECORDS}/${digest(output)}`;

/** Tells whether the record of the step with that first output has the signature that the Makefile gives it. */
export function signedIn(text: Bytes, binaryDir: Bytes, files: Files): (output: Bytes) => boolean {
  const found = text.matchAll(/echo '(\.done\.\w+ := 1)' >> CMakeFiles\/steps\/(\w+)\.mk/g);
  const signatures = new Map(Array.from(found, ([, signature, id]) => [id, signature]));
  return (output) =>
    files.tryRead(`${recordOf(binaryDir, output)}.mk`)?.includes(signatures.get(digest(output)) ?? '\0') ?? false;
}

export function lastMakeBuild({ project: { binaryDir }, steps }: Plan, text: Bytes, files: Files): LastBuild {
  const isSigned = signedIn(text, binaryDir, files);
  const stamped = new Set(Array.from(text.matchAll(/^CMakeFiles\/steps\/(\w+):/gm), ([, id]) => id));
  const consumed = new Set(steps.flatMap((step) => step.inputs));
  const timeOf = (path: Bytes): number | undefined => files.stat(path)?.mtimeMs;
  const isReplaced = (output: Bytes): boolean => {
    const mark = `${binaryDir}/${RECORDS}/${digest(quoteForShell(relativeIfWithin(binaryDir, output)))}.time`;
    return (timeOf(output) ?? Infinity) < (timeOf(mark) ?? 0);
  };
  return ({ outputs, byproducts }) => {
    const stamp = recordOf(binaryDir, outputs[0]);
    const record = files.tryRead(`${stamp}.mk`) ?? '';
    const hasSucceeded = record.includes('.done.') && !outputs.some(isReplaced);
    const inputs = fileNames(/^(?!\.done|#)(?:\\.|[^\n:\\])+:(.*)$/m.exec(record)?.[1] ?? '');
    // Once the output is gone, the record still tells that it was made.
    const time = stamped.has(digest(outputs[0])) ? timeOf(stamp) : (timeOf(outputs[0]) ?? timeOf(`${stamp}.mk`));
    return {
      required: [...outputs, ...byproducts.filter((path) => consumed.has(path))],
      time: hasSucceeded ? time : undefined,
      hasOtherCommands: hasSucceeded && !isSigned(outputs[0]),
      discovered: inputs
        .filter((name) => !name.startsWith('CMakeFiles/gates/'))
        .map((name) => fileBehind(absolute(name, binaryDir), binaryDir)),
    };
  };
}
