// The rule for one step.

import type { Bytes } from '../../lib/base/bytes';
import { appendAll, groupBy } from '../../lib/base/collections';
import { dirname } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { Project } from '../../lib/model/project';
import { literal, raw, words } from '../../lib/plan/command';
import type { Invocation, Plan, Step } from '../../lib/plan/step';
import { commandsKeepingDepfile, convertDepfile } from '../common/depfiles';
import type { OutputFiles } from '../common/output-files';
import { producersOf } from '../common/outputs';
import { ShellText } from '../common/shell-text';
import { variableOf } from '../common/variables';
import { LOOK_AGAIN } from './dyndep';
import { Gates } from './gates';
import { Inputs } from './inputs';
import { type Entry, type Part, Parts } from './parts';
import { nestedMake } from './preamble';
import { digest, RECORDS, Records, recordOf } from './records';
import { escapeArgument, escapeRecipe, escapeTarget, escapeVariable, inSingleQuotes, wildcard } from './syntax';

/** A reference to a variable. One that starts with `$$` is the shell's. */
const REFERENCE = /\$(?:\$|([@<^])|\(([\w@<^]+)\))/g;

/** Within a function's text too, the variables of the step have their values. */
function spellVariable(text: Bytes, step: Step, project: Project): Bytes {
  // Make would run a line that spells out $(MAKE) even while it only counts steps.
  return `$(${text})`.replaceAll('$(MAKE)', '$(.make)').replace(REFERENCE, (reference, char, name) => {
    const value = variableOf(char ?? name ?? '', step, project);
    return value === undefined ? reference : escapeArgument(value);
  });
}

const SHARED_RUN = /\$\((\.s[\da-f]{16})\)/g;

export class Rules {
  readonly parts = new Parts();
  readonly producers: Map<Bytes, Step>;
  readonly records: Records;
  /** Written once the whole plan is known to be expressible. */
  readonly responseFiles = new Map<Bytes, Bytes>();
  readonly gates: Gates;
  private readonly top: Bytes;
  private readonly inputs: Inputs;
  private readonly shell: ShellText;
  /** The line that defines each shared run of flags, by its variable. */
  private readonly definitions = new Map<Bytes, Bytes>();
  /** Where rules go. It differs from the entry's part while they are for a nested make. */
  private current!: Part;
  private entry!: Entry;
  private readonly consumed: Set<Bytes>;

  constructor(plan: Plan, output: OutputFiles) {
    const { project, steps } = plan;
    this.top = project.binaryDir;
    this.records = new Records(project, output.files);
    this.gates = new Gates(this.top, output.files, (rules) => this.entry.part.declare(rules));
    this.producers = producersOf(steps);
    this.inputs = new Inputs(this.producers, this.gates, (path) => this.shorten(path));
    this.consumed = new Set(steps.flatMap(({ inputs, dyndep }) => (dyndep ? [...inputs, dyndep] : inputs)));
    this.shell = new ShellText(plan, output, {
      escape: escapeRecipe,
      variable: (text, step, isQuoted) => {
        const reference = spellVariable(text, step, project);
        return isQuoted ? inSingleQuotes(reference) : reference;
      },
      // The name follows the content, so a recipe's text is all that its signature needs.
      share: (text) => {
        const name = `.s${digest(text)}`;
        this.definitions.set(name, `${name} = ${escapeVariable(text)}\n`);
        return `$(${name})`;
      },
    });
  }

  get chunks(): Bytes[] {
    return this.current.chunks;
  }

  /** A target's steps share an entry. The others are goals, of which each needs something else. */
  entryOf({ target, outputs: [output] }: Step): Entry {
    if (target) return this.parts.entry(`${target.directory.binaryDir}\n${target.name}`);
    return this.parts.entry(dirname(output).replace(/\/CMakeFiles$/, ''), `step\n${output}`);
  }

  /** The rules that follow go to the entry's part. They make `names` from `needs`. */
  enter(entry: Entry, names: readonly Bytes[], needs: readonly Bytes[]): void {
    this.entry = entry;
    this.current = entry.part;
    appendAll(entry.names, names);
    for (const path of needs) entry.needs.add(path);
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
    return this.inputs.text(paths);
  }

  /** Declares names that are never files. */
  phony(paths: readonly Bytes[]): Bytes {
    this.current.phonyNames += this.prerequisites(paths);
    return `${this.targets(paths)}:`;
  }

  /** A recipe line of its own, so that a `cd` in it ends with it. Make's marks `-` and `@` work before the program. */
  command(step: Step, { line: [program, ...rest], cwd }: Invocation, prefix: Bytes = ''): Bytes {
    const marks = (program.kind === 'raw' && /^[-@]+/.exec(program.text)?.[0]) || '';
    const unmarked = program.kind === 'raw' ? raw(program.text.slice(marks.length)) : program;
    const text = this.shell.of(step, [{ line: [unmarked, ...rest], cwd }], undefined);
    for (const [, name] of text.matchAll(SHARED_RUN)) this.current.declare(this.definitions.get(name) ?? '');
    const recursive = step.jobServer || text.includes('$(.make)') ? '$(.recursive)' : '';
    return `\t${recursive}${marks}$(.quiet)${marks.includes('-') ? '' : prefix}${text}$(.nothing)\n`;
  }

  addAll(steps: readonly Step[]): void {
    for (const [dyndep, members] of groupBy(steps, (step) => step.dyndep)) {
      for (const step of members) {
        this.enter(this.entryOf(step), [...step.outputs, ...step.byproducts], [...step.inputs, ...step.orderOnly]);
        if (!dyndep) this.add(step);
      }
      if (dyndep) this.addNested(dyndep, members);
    }
  }

  /** Another make runs these steps of one target, once all that they wait for is done. */
  private addNested(dyndep: Bytes, steps: readonly Step[]): void {
    const name = `${RECORDS}/${digest(dyndep)}`;
    const nested = this.parts.part(dyndep);
    const outputs = steps.flatMap((step) => [...step.outputs, ...step.byproducts]);
    const needs = steps.map((step) => this.inputs.withoutGroups(step));
    const made = new Set(needs.flatMap(({ inputs }) => [...inputs].filter((input) => this.producers.has(input))));
    const awaited = new Set([dyndep, ...made, ...needs.flatMap(({ orderOnly }) => [...orderOnly])]);
    this.entry.needs.add(dyndep);
    this.current.phonyNames += ` ${name}`;
    this.chunks.push(
      `${name}:${this.prerequisites(awaited)}\n${nestedMake(nested.path)}`,
      `${this.targets(outputs)}: ${name} ${LOOK_AGAIN}\n`,
    );

    this.current = nested;
    this.chunks.push(
      `.PHONY: all\nall:${this.prerequisites(outputs)}\n\t+@:\n`,
      made.size > 0 ? `${this.targets([...made])}:\n` : '',
    );
    for (const step of steps) this.addRecorded(step);
    this.chunks.push(`-include${this.prerequisites([dyndep])}\n`);
  }

  private add(step: Step): void {
    const { commands, outputs, byproducts } = step;
    if (commands.length === 0) {
      this.chunks.push(
        `${this.phony(outputs)}${this.inputs.text(step.inputs, step)}${this.prerequisites(step.orderOnly)}\n`,
      );
    } else if (step.phony) {
      const { inputs, orderOnly } = this.inputs.of(step);
      const recipe = commands.map((command) => this.command(step, command)).join('');
      this.chunks.push(`${this.phony(outputs.slice(0, 1))}${inputs}${orderOnly}\n${this.startOf(step)}\n${recipe}`);
      this.addMadeAlong([...outputs.slice(1), ...byproducts], this.prerequisites(outputs.slice(0, 1)));
    } else this.addRecorded(step);
  }

  private addRecorded(step: Step): void {
    const { outputs, byproducts, depfile } = step;
    const id = digest(outputs[0]);
    const record = recordOf(step);
    const watch = `$(call .watch,${record})`;
    const recipe = commandsKeepingDepfile(step)
      .map((command) => this.command(step, command, watch))
      .join('');
    const isAmongSources = this.records.writesAmongSources(step);
    // The discovered inputs in a record belong to the rule's target, which depends on where the outputs are.
    const place = isAmongSources && depfile ? 'among sources' : '';
    const done = `.done.${digest(id + recipe.replaceAll(watch, '') + this.responseOf(step) + place)}`;

    // One run makes all the outputs, so the rule belongs to a stamp. It bears the time at which the commands started.
    // A stamp knows nothing of outputs that others bring up to date, so there the first output stands for all.
    const stamp = outputs.length > 1 || byproducts.length > 0 || step.restat ? `${RECORDS}/${id}` : undefined;
    const goesByOutput = this.records.claim(step, `${id}.mk`, done) || isAmongSources || !stamp;
    const target = goesByOutput ? this.targets(outputs.slice(0, 1)) : stamp;
    const required = stamp ? [...outputs, ...byproducts.filter((path) => this.consumed.has(path))] : [];
    const isDone = [`$(${done})`, ...required.map((path) => wildcard(this.shorten(path)))].join(',');
    const { inputs, orderOnly } = step.dyndep
      ? { inputs: this.prerequisites(this.inputs.withoutGroups(step).inputs), orderOnly: '' }
      : this.inputs.of(step);

    const watched = isAmongSources || step.onlyWaits ? [] : outputs;
    const marked = watched.map((path) => [this.quote(path), `${RECORDS}/${digest(this.quote(path))}.time`]);
    this.current.addRecord(
      record,
      marked.map(([path, mark]) => `[ ${path} -ot ${mark} ] && echo ${done}`),
    );
    let ending = marked.map(([path, mark]) => `touch -r ${path} ${mark} 2>/dev/null; `).join('');
    // Writing into a folder changes the folder's time.
    if (stamp && step.inputs.includes(dirname(outputs[0]))) ending += `: > ${stamp}; `;
    if (depfile) {
      const { cwd } = step.commands[step.commands.length - 1];
      const gate = step.kind === 'link' ? '' : this.inputs.gateOf(step);
      const conversion = convertDepfile('make', this.top, cwd, target, depfile, gate);
      ending += `${conversion} > ${record} && `;
      if (isAmongSources && depfile.scan) {
        const scan = `${this.shell.printer.line(depfile.scan.line, cwd)} && test -s ${quoteForShell(depfile.path)}`;
        this.records.adoptAfterScan(step, `${id}.mk`, done, `cd ${quoteForShell(cwd)} && ${scan} && ${conversion}`);
      }
    }
    this.chunks.push(
      `${target}:${inputs} $(if $(and ${isDone}),,.always)${orderOnly}\n`,
      `${this.startOf(step)}; : > ${record}${stamp ? `; : > ${stamp}` : ''}\n${recipe}`,
      `\t@test -s ${record} || { ${escapeRecipe(ending)}echo '${done} := 1' >> ${record}; }\n`,
    );
    if (!goesByOutput) this.addMadeAlong([...outputs, ...byproducts], ` ${stamp}`);
    else this.addMadeAlong([...outputs.slice(1), ...byproducts], `${this.prerequisites(outputs.slice(0, 1))} .always`);
  }

  /** The recipe's opening, without a line end: it reports progress and makes the outputs' folders. */
  private startOf(step: Step): Bytes {
    const folders = new Set(
      [...step.outputs, ...step.byproducts].map((path) => escapeRecipe(this.quote(dirname(path)))),
    );
    const prepare = [...folders].map((folder) => `test -d ${folder} || mkdir -p ${folder}`).join('; ');
    const say = escapeRecipe(quoteForShell(step.description.replace(/[\r\n]+/g, ' ')));
    return `${this.inputCheck(step)}\t@${step.description === '' ? '' : `$(.say.${step.kind}) ${say}; `}${prepare}`;
  }

  /** After an empty recipe Make looks at the file's time again, so an untouched output reruns nothing. */
  private addMadeAlong(paths: readonly Bytes[], prerequisites: Bytes): void {
    if (paths.length > 0) this.chunks.push(`${this.targets(paths)}:${prerequisites} ;\n`);
  }

  private quote(path: Bytes): Bytes {
    return quoteForShell(this.shorten(path).replace(/^-/, './-'));
  }

  private responseOf({ responseFile }: Step): Bytes {
    if (!responseFile) return '';
    const text = this.shell.printer.line(responseFile.content.line, responseFile.content.cwd);
    this.responseFiles.set(responseFile.path, `${text}\n`);
    return text;
  }

  /** Make takes any name behind a gate for one that can be made, so a command's missing input is caught here. */
  private inputCheck(step: Step): Bytes {
    const gated = step.kind === 'custom' ? step.inputs.filter((input) => this.inputs.isGated(step, input)) : [];
    if (gated.length === 0) return '';
    const line = [raw('ls -d >/dev/null '), ...words(gated.map(literal))];
    return `\t@${this.shell.of(step, [{ line, cwd: this.top }], undefined)}\n`;
  }
}
