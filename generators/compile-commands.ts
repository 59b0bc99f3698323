// Prints the plan's compile steps as compile_commands.json.

import type { Bytes } from '../lib/base/bytes';
import { startOf } from '../lib/host/contents';
import type { Files } from '../lib/host/files';
import { type CommandLine, printerFor, type ShellPrinter } from '../lib/plan/command';
import type { Plan, Recipe } from '../lib/plan/step';
import type { Resolver } from '../lib/resolve/resolver';
import type { OutputFiles } from './common/output-files';
import { TextBuffer } from './common/text-buffer';

const NEEDS_ESCAPE = /["\\\0-\x1f]/;

function inJson(text: Bytes): Bytes {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

const OPENING = '\n{\n  "directory": "';

function openingOf(cwd: Bytes): Bytes {
  return `${OPENING}${inJson(cwd)}",\n  "command": "`;
}

class Database {
  readonly text = new TextBuffer();
  count = 0;
  /** The latest recipe, with its fragments spelled. Steps that share one are mostly neighbours. */
  private recipe: Recipe | undefined;
  private opening = '';
  private texts: Bytes[] = [];

  constructor(private printer: ShellPrinter) {}

  addPlan(plan: Plan): void {
    this.printer = printerFor(plan);
    for (const step of plan.steps) {
      const { recipe, inputs, outputs } = step;
      if (recipe) {
        if (recipe.exported) this.addByRecipe(recipe, inputs[0], outputs[0]);
      } else if (step.compilation?.exported) {
        const { commands, compilation } = step;
        this.add(commands[commands.length - 1].cwd, compilation.line, compilation.source, outputs[0]);
      }
    }
  }

  add(cwd: Bytes, line: CommandLine, file: Bytes, output: Bytes): void {
    this.close(
      openingOf(cwd) + inJson(this.printer.line(line, cwd)),
      inJson(this.printer.expand(file)),
      inJson(this.printer.expand(output)),
    );
  }

  private addByRecipe(recipe: Recipe, source: Bytes, output: Bytes): void {
    const { cwd, plain } = recipe;
    if (recipe !== this.recipe) {
      this.recipe = recipe;
      this.opening = openingOf(cwd);
      this.texts = plain.map((part) => (typeof part === 'string' ? '' : inJson(this.printer.fragment(part, cwd))));
    }
    const object = this.printer.shorten(output, cwd);
    let text = this.opening;
    for (let at = 0; at < plain.length; at++) {
      const part = plain[at];
      if (typeof part !== 'string') text += this.texts[at];
      else text += part === 'SOURCE' ? source : part === 'DEP_FILE' ? `${object}.d` : object;
    }
    this.close(text, source, output);
  }

  private close(text: Bytes, file: Bytes, output: Bytes): void {
    this.text.push(`${this.count++ === 0 ? '[' : ','}${text}",\n  "file": "${file}",\n  "output": "${output}"\n}`);
  }
}

function isForeign(path: Bytes, files: Files): boolean {
  return files.exists(path) && startOf(files, path, OPENING.length + 1) !== `[${OPENING}`;
}

/** An editor takes the first entry for a file, so the main configuration leads. `resolver` is its own. */
export function writeCompileCommands(plans: readonly Plan[], output: OutputFiles, resolver: Resolver): void {
  const { project } = resolver;
  const database = new Database(printerFor(plans[0]));
  for (const plan of plans) database.addPlan(plan);
  if (project.root.isOn('TSMAKE_EXPORT_HEADER_COMMANDS')) {
    const { headerCommands } = require('./header-commands') as typeof import('./header-commands');
    const compiled = new Set(plans[0].steps.filter(({ kind }) => kind === 'compile').map(({ inputs }) => inputs[0]));
    for (const { header, line, output: object } of headerCommands(resolver)) {
      if (!compiled.has(header)) database.add(project.binaryDir, line, header, object);
    }
  }
  const path = `${project.binaryDir}/compile_commands.json`;
  database.text.push('\n]\n');
  if (database.count === 0) return;
  // CMake writes none unless it is asked to, so a file that it would leave alone may be the user's.
  if (!project.root.isOn('CMAKE_EXPORT_COMPILE_COMMANDS') && isForeign(path, output.files)) {
    resolver.reporter.status(
      `Keeping ${path}, which tsmake did not write. -DCMAKE_EXPORT_COMPILE_COMMANDS=ON replaces it.`,
    );
  } else output.write(path, database.text.toBuffer());
}
