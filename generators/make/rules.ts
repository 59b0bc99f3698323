// The rule for one step.
//
// Make knows only file times, so each step keeps a record: a small makefile that is emptied before the commands run,
// and that says `.done.<signature> := 1` once they have succeeded. A step whose signature is not done runs again,
// whether its command line changed, it failed or it was killed. The record also holds the step's discovered inputs.

import type { Bytes } from '../../lib/base/bytes';
import { hash } from '../../lib/base/hash';
import { dirname } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { Files } from '../../lib/host/files';
import { literal, raw, words } from '../../lib/plan/command';
import type { Invocation, Plan, Step } from '../../lib/plan/step';
import { convertDepfile, SYSTEM_FOLDERS } from '../common/depfiles';
import { producersOf } from '../common/outputs';
import { ShellText } from '../common/shell-text';
import { Gates } from './gates';
import { escapePrerequisite, escapeRecipe, escapeTarget, escapeVariable, wildcard } from './syntax';

export const RECORDS = 'CMakeFiles/steps';

function digest(text: Bytes): Bytes {
  return hash('MD5', text).slice(0, 16);
}

export class Rules {
  readonly chunks: Bytes[] = [];
  readonly producers: Map<Bytes, Step>;
  /** The file names of the records in use. */
  readonly records = new Set<Bytes>();
  /** Written once the whole plan is known to be expressible. */
  readonly responseFiles = new Map<Bytes, Bytes>();
  readonly gates: Gates;
  private readonly top: Bytes;
  private readonly shell: ShellText;
  private readonly variables = new Set<Bytes>();
  private readonly consumed: Set<Bytes>;

  constructor(plan: Plan, files: Files) {
    this.top = plan.project.binaryDir;
    this.gates = new Gates(this.top, files);
    this.producers = producersOf(plan.steps);
    this.consumed = new Set(plan.steps.flatMap((step) => step.inputs));
    this.shell = new ShellText(this.top, files, {
      escape: escapeRecipe,
      // Make would run a line that spells out $(MAKE) even while it only counts steps.
      variable: (name) => (name === 'MAKE' ? '$(.make)' : `$(${name})`),
      // The name follows the content, so a recipe's text is all that its signature needs.
      share: (text) => {
        const name = `.s${digest(text)}`;
        if (!this.variables.has(name)) this.chunks.push(`${name} = ${escapeVariable(text)}\n`);
        this.variables.add(name);
        return `$(${name})`;
      },
    });
  }

  shorten(path: Bytes): Bytes {
    return this.shell.printer.shorten(path, this.top);
  }

  isFile(path: Bytes): boolean {
    return this.producers.has(path) || this.consumed.has(path);
  }

  targets(paths: readonly Bytes[]): Bytes {
    return paths.map((path) => escapeTarget(this.shorten(path))).join(' ');
  }

  prerequisites(paths: Iterable<Bytes>): Bytes {
    let text = '';
    for (const path of paths) text += ` ${escapePrerequisite(this.shorten(path))}`;
    return text;
  }

  /** Declares names that are never files. */
  phony(paths: readonly Bytes[]): Bytes {
    return `.PHONY:${this.prerequisites(paths)}\n${this.targets(paths)}:`;
  }

  /** A recipe line of its own, so that a `cd` in it ends with it. Make's marks `-` and `@` work before the program. */
  command({ line: [program, ...rest], cwd }: Invocation, jobServer = false): Bytes {
    const marks = (program.kind === 'raw' && /^[-@]+/.exec(program.text)?.[0]) || '';
    const unmarked = program.kind === 'raw' ? raw(program.text.slice(marks.length)) : program;
    const text = this.shell.of([{ line: [unmarked, ...rest], cwd }], undefined);
    return `\t${jobServer || text.includes('$(.make)') ? '$(.recursive)' : ''}${marks}$(.quiet)${text}$(.nothing)\n`;
  }

  add(step: Step): void {
    if (step.commands.length === 0) {
      this.chunks.push(
        `${this.phony(step.outputs)}${this.inputText(step, step.inputs)}${this.prerequisites(step.orderOnly)}\n`,
      );
      return;
    }
    const recipe = step.commands
      .map((command) => this.command(command, step.jobServer))
      .join('')
      // The rule's own target may be a stamp.
      .replace(/(?<!\$)\$\(@\)/g, () => escapeRecipe(this.shorten(step.outputs[0])));
    const response = this.responseOf(step);
    const folders = new Set([...step.outputs, ...step.byproducts].map((path) => this.quote(dirname(path))));
    const prepare = [...folders].map((folder) => `test -d ${folder} || mkdir -p ${folder}`).join('; ');
    const say = escapeRecipe(quoteForShell(step.description.replace(/[\r\n]+/g, ' ')));
    const start = `${this.inputCheck(step)}\t@${step.description === '' ? '' : `$(.say.${step.kind}) ${say}; `}${prepare}`;
    const { inputs, orderOnly } = this.needsOf(step);
    if (step.phony) {
      this.chunks.push(`${this.phony(step.outputs.slice(0, 1))}${inputs}${orderOnly}\n${start}\n${recipe}`);
      this.addMadeAlong([...step.outputs.slice(1), ...step.byproducts], step.outputs[0]);
      return;
    }

    const id = digest(step.outputs[0]);
    const record = `${RECORDS}/${id}.mk`;
    const done = `.done.${digest(id + recipe + response)}`;
    this.records.add(`${id}.mk`);
    // One run makes all the outputs, so the rule belongs to a stamp. It bears the time at which the commands started.
    const stamp = step.outputs.length > 1 || step.byproducts.length > 0 || step.restat ? `${RECORDS}/${id}` : undefined;
    const required = stamp ? [...step.outputs, ...step.byproducts.filter((path) => this.consumed.has(path))] : [];
    const isDone = [`$(${done})`, ...required.map((path) => wildcard(this.shorten(path)))].join(',');
    const target = stamp ?? this.targets(step.outputs);
    const { cwd } = step.commands[step.commands.length - 1];
    // Writing into a folder changes the folder's time.
    const restamp = stamp && step.inputs.includes(dirname(step.outputs[0])) ? `touch ${stamp} && ` : '';
    const gate = step.depfile && step.kind !== 'link' ? this.gateOf(step) : '';
    const discovered = step.depfile
      ? `${escapeRecipe(convertDepfile('make', this.top, cwd, target, step.depfile, gate))} > ${record} && `
      : '';
    this.chunks.push(
      `${target}:${inputs} $(if $(and ${isDone}),,.always)${orderOnly}\n${start}; : > ${record}${stamp ? `; touch ${stamp}` : ''}\n${recipe}`,
      `\t@${restamp}${discovered}echo '${done} := 1' >> ${record}\n`,
    );
    if (stamp) this.addMadeAlong([...step.outputs, ...step.byproducts], `${this.top}/${stamp}`);
  }

  /** After an empty recipe Make looks at the file's time again, so an untouched output reruns nothing. */
  private addMadeAlong(paths: readonly Bytes[], maker: Bytes): void {
    if (paths.length > 0) this.chunks.push(`${this.targets(paths)}:${this.prerequisites([maker])} ;\n`);
  }

  private quote(path: Bytes): Bytes {
    return escapeRecipe(quoteForShell(this.shorten(path).replace(/^-/, './-')));
  }

  private responseOf({ responseFile }: Step): Bytes {
    if (!responseFile) return '';
    const text = this.shell.printer.line(responseFile.content.line, responseFile.content.cwd);
    this.responseFiles.set(responseFile.path, `${text}\n`);
    return text;
  }

  /** The prefix of the gate behind which the step's undeclared inputs are; empty if it waits for nothing. */
  private gateOf({ orderOnly }: Step): Bytes {
    const prerequisites = this.prerequisites(orderOnly);
    return prerequisites && this.gates.prefix(digest(prerequisites), prerequisites);
  }

  /** A phony input would rerun the step every time, so a group stands for its own inputs. */
  private needsOf(step: Step): { readonly inputs: Bytes; readonly orderOnly: Bytes } {
    const inputs = new Set(step.inputs);
    const orderOnly = new Set(step.orderOnly);
    for (const input of inputs) {
      const group = this.producers.get(input);
      if (group?.commands.length !== 0) continue;
      inputs.delete(input);
      orderOnly.add(input);
      for (const member of group.inputs)
        if (!orderOnly.has(member) || this.producers.get(member)?.commands.length !== 0) inputs.add(member);
    }
    return {
      inputs: this.inputText(step, inputs),
      orderOnly: orderOnly.size > 0 ? ` |${this.prerequisites(orderOnly)}` : '',
    };
  }

  /** Whether the step names an input through its gate. A compiler's depfile does that for the source. */
  private isGated({ orderOnly, compilation }: Step, input: Bytes): boolean {
    return (
      orderOnly.length > 0 && !this.producers.has(input) && !SYSTEM_FOLDERS.test(input) && input !== compilation?.source
    );
  }

  private inputText(step: Step, inputs: Iterable<Bytes>): Bytes {
    let text = '';
    for (const input of inputs) {
      text += ` ${escapePrerequisite(this.isGated(step, input) ? this.gateOf(step) + input : this.shorten(input))}`;
    }
    return text;
  }

  /** Make takes any name behind a gate for one that can be made, so a command's missing input is caught here. */
  private inputCheck(step: Step): Bytes {
    const gated = step.kind === 'custom' ? step.inputs.filter((input) => this.isGated(step, input)) : [];
    if (gated.length === 0) return '';
    const line = [raw('ls -d >/dev/null '), ...words(gated.map(literal))];
    return `\t@${this.shell.of([{ line, cwd: this.top }], undefined)}\n`;
  }
}
