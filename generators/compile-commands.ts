// Prints the plan's compile steps as compile_commands.json.

import type { Bytes } from '../lib/host/bytes';
import type { Files } from '../lib/host/files';
import { type CommandLine, type Fragment, ShellPrinter } from '../lib/plan/command';
import type { Plan } from '../lib/plan/step';
import type { Resolver } from '../lib/resolve/resolver';
import { TextBuffer } from './common/text-buffer';

const NEEDS_ESCAPE = /["\\\0-\x1f]/;

function inJson(text: Bytes): Bytes {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

export function writeCompileCommands({ project, steps }: Plan, files: Files, resolver?: Resolver): void {
  const printer = new ShellPrinter(project.binaryDir);
  const sharedText = new Map<Fragment, Bytes>();
  const spell = (fragment: Fragment, cwd: Bytes): Bytes => {
    if (fragment.kind !== 'shared') return inJson(printer.fragment(fragment, cwd));
    const text = sharedText.get(fragment) ?? inJson(printer.fragment(fragment, cwd));
    sharedText.set(fragment, text);
    return text;
  };

  const database = new TextBuffer();
  let count = 0;
  const add = (cwd: Bytes, line: CommandLine, file: Bytes, output: Bytes): void => {
    let text = `${count++ === 0 ? '[' : ','}\n{\n  "directory": "${inJson(cwd)}",\n  "command": "`;
    for (const fragment of line) text += spell(fragment, cwd);
    database.push(`${text}",\n  "file": "${inJson(file)}",\n  "output": "${inJson(output)}"\n}`);
  };
  for (const { compilation, commands, outputs } of steps) {
    if (compilation?.exported) add(commands[commands.length - 1].cwd, compilation.line, compilation.source, outputs[0]);
  }
  if (resolver && project.root.isOn('TSMAKE_EXPORT_HEADER_COMMANDS')) {
    const { headerCommands } = require('./header-commands') as typeof import('./header-commands');
    const compiled = new Set(steps.map((step) => step.compilation?.source));
    for (const { header, line, output } of headerCommands(resolver)) {
      if (!compiled.has(header)) add(project.binaryDir, line, header, output);
    }
  }
  const path = `${project.binaryDir}/compile_commands.json`;
  database.push('\n]\n');
  if (count > 0) files.replaceIfDifferent(path, database.toBuffer());
  else if (!files.isSymlink(path)) files.remove(path);
}
