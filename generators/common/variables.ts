// The values of the variables that CMake's Makefiles define, and that projects use in commands as `$(NAME)`.

import type { Bytes } from '../../lib/base/bytes';
import { basename, dirname, relativeIfWithin } from '../../lib/base/paths';
import { joinShellWords, quoteForShell } from '../../lib/base/shell';
import type { Project } from '../../lib/model/project';
import type { Step } from '../../lib/plan/step';

/** Shell text, by name. */
export function projectVariables({ sourceDir, binaryDir, installation }: Project): ReadonlyMap<Bytes, Bytes> {
  const cmake = quoteForShell(installation.cmakeCommand);
  return new Map([
    ['SHELL', '/bin/sh'],
    ['CMAKE_COMMAND', cmake],
    ['RM', `${cmake} -E rm -f`],
    ['EQUALS', '='],
    ['CMAKE_SOURCE_DIR', quoteForShell(sourceDir)],
    ['CMAKE_BINARY_DIR', quoteForShell(binaryDir)],
  ]);
}

/** `$@`, `$<` and `$^`, and their forms such as `$(@D)`. Make's own values would name stamps and gates. */
function automaticVariable(name: Bytes, { inputs, outputs }: Step, top: Bytes): Bytes | undefined {
  const [, kind, part] = /^([@<^])([DF]?)$/.exec(name) ?? [];
  if (!kind) return undefined;
  const paths = kind === '^' ? inputs : (kind === '@' ? outputs : inputs).slice(0, 1);
  const names = paths.map((path) => relativeIfWithin(top, path));
  return joinShellWords(names.map((each) => (part === 'D' ? dirname(each) || '.' : part ? basename(each) : each)));
}

/** Shell text; undefined if only the build tool or its environment could know the name. */
export function variableOf(name: Bytes, step: Step, project: Project): Bytes | undefined {
  return (
    project.part(projectVariables).get(name) ??
    automaticVariable(name, step, project.binaryDir) ??
    step.variable?.(name)
  );
}
