// The rule for one step.
//
// Make knows only file times, so each step keeps a record: a small makefile that is emptied before the commands run,
// and that says `.done.<signature> := 1` once they have succeeded. A step whose signature is not done runs again,
// whether its command line changed, it failed or it was killed. The record also holds the step's discovered inputs.

import type { Bytes } from '../../lib/host/bytes';
import type { Files } from '../../lib/host/files';
import { hash } from '../../lib/host/hash';
import { dirname } from '../../lib/host/paths';
import { quoteForShell } from '../../lib/host/shell';
import type { Invocation, Plan, Step } from '../../lib/plan/step';
import { convertDepfile } from '../common/depfiles';
import { producersOf } from '../common/outputs';
import { ShellText } from '../common/shell-text';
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
  private readonly top: Bytes;
  private readonly shell: ShellText;
  private readonly variables = new Set<Bytes>();
  private readonly consumed: Set<Bytes>;

  constructor(plan: Plan, files: Files) {
    this.top = plan.project.binaryDir;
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

  command(commands: readonly Invocation[]): Bytes {
    return `\t$(.quiet)${this.shell.of(commands, undefined)}$(.nothing)\n`;
  }

  add(step: Step): void {
    if (step.commands.length === 0) {
      this.chunks.push(`${this.phony(step.outputs)}${this.prerequisites([...step.inputs, ...step.orderOnly])}\n`);
      return;
    }
    const spelled = this.command(step.commands);
    const recipe = step.jobServer || spelled.includes('$(.make)') ? spelled.replace('\t', '\t$(.recursive)') : spelled;
    const response = this.responseOf(step);
    const folders = new Set([...step.outputs, ...step.byproducts].map((path) => this.quote(dirname(path))));
    const prepare = [...folders].map((folder) => `test -d ${folder} || mkdir -p ${folder}`).join('; ');
    const say = escapeRecipe(quoteForShell(step.description.replace(/[\r\n]+/g, ' ')));
    const start = `\t@${step.description === '' ? '' : `$(.say.${step.kind}) ${say}; `}${prepare}`;
    const needs = this.needsOf(step);
    if (step.phony) {
      this.chunks.push(`${this.phony(step.outputs.slice(0, 1))}${needs}\n${start}\n${recipe}`);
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
    const discovered = step.depfile ? `${escapeRecipe(convertDepfile('make', this.top, cwd, target, step.depfile))} > ${record} && ` : '';
    this.chunks.push(
      `${target}: $(if $(and ${isDone}),,.always)${needs}\n${start}; : > ${record}${stamp ? `; touch ${stamp}` : ''}\n${recipe}`,
      `\t@${discovered}echo '${done} := 1' >> ${record}\n`,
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

  /** A phony input would rerun the step every time, so a group stands for its own inputs. */
  private needsOf(step: Step): Bytes {
    const inputs = new Set(step.inputs);
    const orderOnly = new Set(step.orderOnly);
    for (const input of inputs) {
      const group = this.producers.get(input);
      if (group?.commands.length !== 0) continue;
      inputs.delete(input);
      orderOnly.add(input);
      for (const member of group.inputs) if (!orderOnly.has(member) || this.producers.get(member)?.commands.length !== 0) inputs.add(member);
    }
    return this.prerequisites(inputs) + (orderOnly.size > 0 ? ` |${this.prerequisites(orderOnly)}` : '');
  }
}
