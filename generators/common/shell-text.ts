// Spells a step's commands as one shell line in a back end's syntax.

import type { Bytes } from '../../lib/base/bytes';
import { hash } from '../../lib/base/hash';
import { isBarePath, quoteForShell } from '../../lib/base/shell';
import type { Project } from '../../lib/model/project';
import { type Fragment, printerFor, raw, type ShellPrinter, SPACE } from '../../lib/plan/command';
import type { Invocation, Pattern, Plan, Step } from '../../lib/plan/step';
import type { OutputFiles } from './output-files';
import { variableOf } from './variables';

export interface Syntax {
  /** Keeps shell text from being read as the back end's own. */
  escape(text: Bytes): Bytes;
  /** Defines a variable that holds the shell text, and returns the reference to it. */
  share(text: Bytes): Bytes;
  /** Spells a `$(...)` whose value is not known here. `isQuoted` asks for text that can stand between single quotes. */
  variable(text: Bytes, step: Step, isQuoted: boolean): Bytes;
}

/** The kernel takes at most 128 KiB as one argument, and the whole line is one argument of `sh -c`. */
const LONGEST_LINE = 120_000;

/** Leaves room for four paths of the greatest length. */
const LONGEST_PATTERN = LONGEST_LINE - 4 * 4096;

export type PatternFiles = Readonly<Record<Extract<Pattern[number], string>, Bytes>>;

/** Text without these stands as it is in every back end. */
const SPECIAL = /[$\n\r]/;

function isAlternative(fragment: Fragment): boolean {
  return fragment.kind === 'raw' && fragment.text === '||';
}

function chain(
  commands: readonly Invocation[],
  from: Bytes | undefined,
  quote: (text: Bytes) => Bytes,
  spell: (fragment: Fragment, cwd: Bytes) => Bytes,
): Bytes {
  let text = '';
  let here = from;
  for (const { line, cwd, mayLeaveFolder } of commands) {
    if (text !== '') text += ' && ';
    if (cwd !== here) text += `cd ${quote(cwd)} && `;
    here = mayLeaveFolder ? undefined : cwd;
    let command = '';
    for (let at = 0; at < line.length; at++) command += spell(line[at], cwd);
    text += commands.length > 1 && line.some(isAlternative) ? `( ${command} )` : command;
  }
  return text;
}

export class ShellText {
  readonly printer: ShellPrinter;
  private readonly references = new Map<Fragment, { readonly reference: Bytes; readonly fits: boolean }>();
  /** Most files are named several times: where they are made, and by each step that reads them. */
  private readonly bareNames = new Map<Bytes, Bytes>();
  private readonly project: Project;
  private readonly top: Bytes;
  private length = 0;
  private fits = true;

  constructor(
    plan: Plan,
    private readonly output: OutputFiles,
    private readonly syntax: Syntax,
  ) {
    this.project = plan.project;
    this.top = plan.project.binaryDir;
    this.printer = printerFor(plan);
  }

  /** `from` is the folder that the shell starts in; undefined to open with a `cd` in any case. */
  of(step: Step, commands: readonly Invocation[], from: Bytes | undefined): Bytes {
    this.length = 0;
    this.fits = true;
    const text = chain(commands, from, this.quote, (fragment, cwd) => this.spell(fragment, cwd, step));
    return this.fits && this.length < LONGEST_LINE ? text : this.throughScript(step, commands);
  }

  /** A path as it is named from the top folder, if it needs no quotes or escapes anywhere; otherwise empty. */
  bareName(path: Bytes): Bytes {
    let name = this.bareNames.get(path);
    if (name === undefined) {
      name = this.printer.shorten(path, this.top);
      if (!isBarePath(name)) name = '';
      this.bareNames.set(path, name);
    }
    return name;
  }

  /** `files` spell the gaps. Undefined if the command needs a script, or has a variable. */
  ofPattern(pattern: Pattern, cwd: Bytes, files: PatternFiles): Bytes | undefined {
    let text = '';
    for (const part of pattern) {
      if (typeof part === 'string') text += files[part];
      else if (part.kind === 'variable') return undefined;
      else {
        const spelled = this.printer.fragment(part, cwd);
        if (hasLineBreak(spelled)) return undefined;
        text += this.syntax.escape(spelled);
      }
    }
    return text.length < LONGEST_PATTERN ? text : undefined;
  }

  private readonly quote = (text: Bytes): Bytes => this.syntax.escape(quoteForShell(this.printer.expand(text)));

  private spell(fragment: Fragment, cwd: Bytes, step: Step): Bytes {
    if (fragment === SPACE) {
      this.length++;
      return ' ';
    }
    if (fragment.kind === 'variable') {
      const value = variableOf(fragment.text, step, this.project);
      return value === undefined ? this.syntax.variable(fragment.text, step, false) : this.spell(raw(value), cwd, step);
    }
    const bare = fragment.kind === 'path' && cwd === this.top ? this.bareName(fragment.text) : '';
    if (bare !== '') {
      this.length += bare.length;
      return bare;
    }
    const text = this.printer.fragment(fragment, cwd);
    this.length += text.length;
    if (fragment.kind !== 'shared') {
      if (!SPECIAL.test(text)) return text;
      this.fits &&= !hasLineBreak(text);
      return this.syntax.escape(text);
    }
    let known = this.references.get(fragment);
    if (!known) {
      const fits = !hasLineBreak(text);
      known = { fits, reference: fits && text !== '' ? this.syntax.share(text) : '' };
      this.references.set(fragment, known);
    }
    this.fits &&= known.fits;
    return known.reference;
  }

  /** No back end can hold a line break. The script's name follows its content, so a change reruns the step. */
  private throughScript(step: Step, commands: readonly Invocation[]): Bytes {
    // What only the build tool can expand reaches the script as an argument.
    const args: Bytes[] = [];
    const spell = (fragment: Fragment, cwd: Bytes): Bytes => {
      if (fragment.kind !== 'variable') return this.printer.fragment(fragment, cwd);
      const value = variableOf(fragment.text, step, this.project);
      return value ?? `\${${args.push(` '${this.syntax.variable(fragment.text, step, true)}'`)}}`;
    };
    const script = `${chain(commands, undefined, (cwd) => quoteForShell(this.printer.expand(cwd)), spell)}\n`;
    // To Ninja, a folder `CMakeFiles/scripts` would be the up-to-date output of a custom target named "scripts".
    const path = `${this.top}/CMakeFiles/commands.d/${hash('MD5', script)}.sh`;
    this.output.write(path, script);
    return `/bin/sh ${this.quote(path)}${args.join('')}`;
  }
}

function hasLineBreak(text: Bytes): boolean {
  return text.includes('\n') || text.includes('\r');
}
