// Prints the names that a build file answers to: the plan's goals, `clean` and `help`.

import type { Bytes } from '../../lib/base/bytes';
import { addTo } from '../../lib/base/collections';
import { joinShellWords, quoteForShell } from '../../lib/base/shell';
import { unique } from '../../lib/language/values/lists';
import type { Plan, Step } from '../../lib/plan/step';
import type { OutputFiles } from '../common/output-files';
import type { Names } from './regeneration';
import type { StepPrinter } from './steps';
import { binding, escapeValue } from './syntax';

export class Goals implements Names {
  readonly top: Bytes;
  /** By name, as a path: the step outputs that it stands for. */
  private readonly aliases = new Map<Bytes, Bytes[]>();
  private commands = '';

  constructor(
    private readonly printer: StepPrinter,
    private readonly producers: ReadonlyMap<Bytes, Step>,
  ) {
    this.top = printer.top;
  }

  add(aliases: Iterable<readonly [name: Bytes, output: Bytes]>): void {
    for (const [name, output] of aliases) addTo(this.aliases, name, output);
  }

  /** Returns the output that stands for it. `options` choose the file whose outputs Ninja removes. */
  addCleaning({ project, extraCleanFiles }: Plan, name: Bytes, options: readonly Bytes[] = []): Bytes {
    const paths = extraCleanFiles.map(({ path }) => path);
    const removal = paths.length > 0 ? `rm -rf ${joinShellWords(paths)} && ` : '';
    const command = joinShellWords([project.root.text('CMAKE_MAKE_PROGRAM'), ...options, '-t', 'clean']);
    return this.addCommand(name, removal + command, 'Cleaning all built files');
  }

  addHelp({ goals }: Plan, output: OutputFiles): void {
    const names = goals.filter((goal) => goal.target || goal.folder === this.top).map((goal) => goal.name);
    const help = `${this.top}/CMakeFiles/help.txt`;
    output.write(help, `${['clean', 'help', ...names].sort().join(': phony\n')}: phony\n`);
    this.addCommand('help', `cat ${quoteForShell(help)}`, 'The targets that can be built:');
  }

  text(): Bytes {
    let text = '';
    this.aliases.forEach((outputs, name) => {
      text += `build${this.paths([name])}: phony${this.paths(outputs.length > 1 ? unique(outputs) : outputs)}\n`;
    });
    return `${text}${this.commands}default all\n`;
  }

  paths(paths: readonly Bytes[]): Bytes {
    return this.printer.paths(paths);
  }

  isFree(path: Bytes): boolean {
    return !this.producers.has(path) && !this.aliases.has(path);
  }

  private addCommand(name: Bytes, command: Bytes, say: string): Bytes {
    const output = `${this.top}/CMakeFiles/${name}.goal`;
    this.commands += `build${this.paths([output])}: custom\n  ${binding('run', escapeValue(command))}  say = ${say}\n`;
    if (!this.producers.has(`${this.top}/${name}`)) this.add([[`${this.top}/${name}`, output]]);
    return output;
  }
}
