// Prints steps as Ninja's build statements.

import type { Bytes } from '../../lib/base/bytes';
import { dirname, isWithin, relative } from '../../lib/base/paths';
import { joinShellWords, quoteForShell } from '../../lib/base/shell';
import { compileDescription } from '../../lib/plan/compile';
import type { Plan, Recipe, Step } from '../../lib/plan/step';
import { convertDepfile, linkForNinja, writeDepfileConverter } from '../common/depfiles';
import type { OutputFiles } from '../common/output-files';
import { type PatternFiles, ShellText } from '../common/shell-text';
import { TextBuffer } from '../common/text-buffer';
import { binding, escapePath, escapeValue } from './syntax';

export const BANNER = '# Written by tsmake. Edits are lost when it next runs.';

const PREAMBLE = `${BANNER}

ninja_required_version = 1.10
pipe = |

${['compile', 'link', 'custom'].map((rule) => `rule ${rule}\n  command = $run\n  description = $say\n`).join('\n')}
`;

const RULE_FILES: PatternFiles = { SOURCE: '${in}', OBJECT: '${out}', DEP_TARGET: '${out}', DEP_FILE: '${out}.d' };

/** What a build file starts with. */
export function heading({ pools }: Plan): Bytes {
  return PREAMBLE + [...pools].map(([name, depth]) => `pool ${name}\n  depth = ${depth}\n`).join('');
}

/** The names of its rules and variables are its own only within one file. */
export class StepPrinter {
  readonly chunks = new TextBuffer();
  readonly top: Bytes;
  private readonly shell: ShellText;
  private readonly ruleNames = new Map<Recipe, Bytes>();
  private sharedCount = 0;
  /** A `$(...)` of the step at hand that only Make could expand. */
  private unknownVariable: Bytes | undefined;

  constructor(
    plan: Plan,
    private readonly output: OutputFiles,
  ) {
    this.top = plan.project.binaryDir;
    this.shell = new ShellText(plan, output, {
      escape: escapeValue,
      variable: (text) => {
        this.unknownVariable = text;
        return '';
      },
      share: (text) => {
        this.chunks.push(binding(`s${++this.sharedCount}`, escapeValue(text)));
        return `\${s${this.sharedCount}}`;
      },
    });
  }

  addStep(step: Step): void {
    const awaited = step.dyndep ? [...step.orderOnly, step.dyndep] : step.orderOnly;
    const orderOnly = awaited.length > 0 ? ` ||${this.paths(awaited)}` : '';
    const ownRule = this.ownRuleOf(step);
    if (ownRule !== '') {
      const { inputs, outputs, pool } = step;
      const implicit = inputs.length > 1 ? ` |${this.paths(inputs.slice(1))}` : '';
      const output = this.shell.bareName(outputs[0]);
      this.chunks.push(
        `build ${output}: ${ownRule} ${inputs[0]}${implicit}${orderOnly}\n${pool ? `  pool = ${pool}\n` : ''}`,
      );
      return;
    }
    // Dependency files name a generated header by its absolute path.
    const named = step.kind === 'custom' && !step.phony ? [...step.outputs, ...step.byproducts] : step.byproducts;
    let implicit = this.paths(step.byproducts);
    for (const path of named)
      if (isWithin(path, this.top)) implicit += ` ${escapePath(this.shell.printer.expand(path))}`;
    const rule = step.commands.length === 0 ? 'phony' : step.kind;
    const bindings = rule === 'phony' ? '' : this.bindingsOf(step);
    this.chunks.push(
      `build${this.paths(step.outputs)}${implicit && ` |${implicit}`}: ${rule}${this.paths(step.inputs)}${orderOnly}\n${bindings}`,
    );
    for (const path of named) this.addLink(path);
  }

  /** Tells Ninja that the file which depfiles name by a link is one that the build makes. */
  private addLink(path: Bytes): void {
    const link = linkForNinja(this.shell.printer.expand(path), this.shorten(path));
    if (link) this.chunks.push(`build ${escapePath(link)}: phony${this.paths([path])}\n`);
  }

  /** The rule for the step's recipe, which is printed at its first use. Empty if the step must spell its command. */
  private ownRuleOf({ recipe, inputs, byproducts, dyndep }: Step): Bytes {
    // A source in the build folder has a relative name here, and an absolute one on the command line.
    if (!recipe || dyndep || byproducts.length > 0 || isWithin(inputs[0], this.top)) return '';
    let name = this.ruleNames.get(recipe);
    if (name === undefined) {
      const command = this.shell.ofPattern(recipe.command, recipe.cwd, RULE_FILES);
      name = command === undefined ? '' : `compile${this.ruleNames.size + 1}`;
      this.ruleNames.set(recipe, name);
      if (command === undefined) return '';
      const depfile = recipe.writesDepfile ? `  depfile = ${RULE_FILES.DEP_FILE}\n  deps = gcc\n` : '';
      const description = compileDescription(recipe.language, RULE_FILES.OBJECT);
      this.chunks.push(`rule ${name}\n  ${binding('command', command)}  description = ${description}\n${depfile}`);
    }
    return name;
  }

  private shorten(path: Bytes): Bytes {
    return this.shell.printer.shorten(path, this.top);
  }

  paths(paths: readonly Bytes[]): Bytes {
    let text = '';
    for (let at = 0; at < paths.length; at++) {
      text += ` ${this.shell.bareName(paths[at]) || escapePath(this.shorten(paths[at]))}`;
    }
    return text;
  }

  /** An empty value in place of a variable could turn `$(FOLDER)/*` into `/*`, so such a step only fails. */
  private commandOf(step: Step): Bytes {
    this.unknownVariable = undefined;
    const run = this.shell.of(step, step.commands, this.top);
    if (this.unknownVariable === undefined) return run;
    const site = step.backtrace?.site;
    const problem = `${site ? `${site.source.path}:${site.line}: ` : ''}Only Make can expand $(${this.unknownVariable}).`;
    const advice = 'Write ${...} for a variable of CMake, or $$(...) without VERBATIM for a command of the shell.';
    return escapeValue(`printf '%s\\n' ${joinShellWords([problem.replace(/[\r\n]/g, ' '), advice])} >&2 && false`);
  }

  private bindingsOf(step: Step): Bytes {
    const { commands, responseFile } = step;
    let run = this.commandOf(step);
    let depfile = step.depfile?.format === 'gcc' ? step.depfile.path : undefined;
    let text = '';
    if (depfile && step.kind === 'custom') {
      // Ninja deletes the file that it reads, and takes its paths from the top folder.
      const conversion = convertDepfile('ninja', this.top, commands[commands.length - 1].cwd, 'output', {
        format: 'gcc',
        path: depfile,
      });
      depfile += '.ninja';
      run += escapeValue(this.shell.printer.expand(` && ${conversion} > ${quoteForShell(depfile)}`));
      writeDepfileConverter(this.output, this.top);
    }
    if (depfile) text += `  ${binding('depfile', escapeValue(this.shorten(depfile)))}  deps = gcc\n`;
    if (step.depfile?.format === 'msvc')
      text += `  deps = msvc\n  ${binding('msvc_deps_prefix', escapeValue(step.depfile.prefix))}`;
    if (step.dyndep) text += `  dyndep =${this.paths([step.dyndep])}\n`;
    // `clean` leaves the outputs of a generator.
    if (step.onlyWaits) text += '  generator = 1\n';
    if (step.restat) text += '  restat = 1\n';
    if (step.pool) text += `  pool = ${step.pool}\n`;
    if (responseFile) {
      const { line, cwd } = responseFile.content;
      this.output.files.makeDirectory(dirname(responseFile.path));
      text += `  ${binding('rspfile', escapeValue(relative(this.top, responseFile.path)))}`;
      text += `  ${binding('rspfile_content', escapeValue(this.shell.printer.line(line, cwd)))}`;
    }
    const say =
      step.description === '' ? '' : `  ${binding('say', escapeValue(step.description.replace(/[\r\n]+/g, ' ')))}`;
    return `  ${binding('run', run)}${say}${text}`;
  }
}
