// Spells a step's commands as one shell line in a back end's syntax.

import type { Bytes } from '../../lib/host/bytes';
import type { Files } from '../../lib/host/files';
import { hash } from '../../lib/host/hash';
import { quoteForShell } from '../../lib/host/shell';
import { type Fragment, ShellPrinter } from '../../lib/plan/command';
import type { Invocation } from '../../lib/plan/step';

export interface Syntax {
  /** Keeps shell text from being read as the back end's own. */
  escape(text: Bytes): Bytes;
  /** Defines a variable that holds the shell text, and returns the reference to it. */
  share(text: Bytes): Bytes;
  /** The back end's spelling of `$(NAME)` in a custom command. */
  variable(name: Bytes): Bytes;
}

/** The kernel takes at most 128 KiB as one argument, and the whole line is one argument of `sh -c`. */
const LONGEST_LINE = 120_000;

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
    for (const fragment of line) command += spell(fragment, cwd);
    text += commands.length > 1 && line.some(isAlternative) ? `( ${command} )` : command;
  }
  return text;
}

export class ShellText {
  readonly printer: ShellPrinter;
  private readonly references = new Map<Fragment, { readonly reference: Bytes; readonly fits: boolean }>();
  private length = 0;
  private fits = true;

  constructor(
    private readonly top: Bytes,
    private readonly files: Files,
    private readonly syntax: Syntax,
  ) {
    this.printer = new ShellPrinter(top);
  }

  /** `from` is the folder that the shell starts in; undefined to open with a `cd` in any case. */
  of(commands: readonly Invocation[], from: Bytes | undefined): Bytes {
    this.length = 0;
    this.fits = true;
    const text = chain(commands, from, this.quote, this.spell);
    return this.fits && this.length < LONGEST_LINE ? text : this.throughScript(commands);
  }

  private readonly quote = (text: Bytes): Bytes => this.syntax.escape(quoteForShell(text));

  private readonly spell = (fragment: Fragment, cwd: Bytes): Bytes => {
    if (fragment.kind === 'variable') return this.syntax.variable(fragment.text);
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
  };

  /** No back end can hold a line break. The script's name follows its content, so a change reruns the step. */
  private throughScript(commands: readonly Invocation[]): Bytes {
    const script = `${chain(commands, undefined, quoteForShell, (fragment, cwd) => this.printer.fragment(fragment, cwd))}\n`;
    const path = `${this.top}/CMakeFiles/scripts/${hash('MD5', script)}.sh`;
    this.files.replaceIfDifferent(path, script);
    return `/bin/sh ${this.quote(path)}`;
  }
}

function hasLineBreak(text: Bytes): boolean {
  return text.includes('\n') || text.includes('\r');
}
