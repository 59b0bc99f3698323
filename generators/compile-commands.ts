// Prints the plan's compile steps as compile_commands.json.

import type { Bytes } from '../lib/host/bytes';
import type { Files } from '../lib/host/files';
import { type Fragment, ShellPrinter } from '../lib/plan/command';
import type { Plan } from '../lib/plan/step';

const NEEDS_ESCAPE = /["\\\0-\x1f]/;

function inJson(text: Bytes): Bytes {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

export function writeCompileCommands({ project, steps }: Plan, files: Files): void {
  const printer = new ShellPrinter(project.binaryDir);
  const sharedText = new Map<Fragment, Bytes>();
  const spell = (fragment: Fragment, cwd: Bytes): Bytes => {
    const text = sharedText.get(fragment) ?? inJson(printer.fragment(fragment, cwd));
    if (fragment.kind === 'shared') sharedText.set(fragment, text);
    return text;
  };

  const pieces: Bytes[] = [];
  for (const { compilation, commands, outputs } of steps) {
    if (!compilation?.exported) continue;
    const { cwd } = commands[commands.length - 1];
    pieces.push(`${pieces.length === 0 ? '[' : ','}\n{\n  "directory": "${inJson(cwd)}",\n  "command": "`);
    for (const fragment of compilation.line) pieces.push(spell(fragment, cwd));
    pieces.push(`",\n  "file": "${inJson(compilation.source)}",\n  "output": "${inJson(outputs[0])}"\n}`);
  }
  const path = `${project.binaryDir}/compile_commands.json`;
  if (pieces.length > 0) files.replaceIfDifferent(path, `${pieces.join('')}\n]\n`);
  else if (!files.isSymlink(path)) files.remove(path);
}
