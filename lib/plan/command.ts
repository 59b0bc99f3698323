// A command line as typed fragments, and its spelling for the shell.

import type { Bytes } from '../base/bytes';
import { isWithin, relative } from '../base/paths';
import { quoteForShell } from '../base/shell';
import type { Project } from '../model/project';

/** Fragments are printed one after another with nothing between them; `words` puts the spaces in. */
export type Fragment =
  /** Reaches the program unchanged, whatever it holds. */
  | { readonly kind: 'literal'; readonly text: Bytes }
  /** Shell text, such as CMAKE_C_FLAGS or `&&`. */
  | { readonly kind: 'raw'; readonly text: Bytes }
  /** An absolute path, printed relative to the working folder when it is in the build tree. */
  | { readonly kind: 'path'; readonly text: Bytes }
  /** What stood in a `$(...)`, which is for Make to expand. Other back ends know only those that CMake's Makefiles define. */
  | { readonly kind: 'variable'; readonly text: Bytes }
  /** Shell text that many commands share by reference, such as a target's flags. Writers print it once. */
  | { readonly kind: 'shared'; readonly text: Bytes };

export type CommandLine = readonly Fragment[];

export const literal = (text: Bytes): Fragment => ({ kind: 'literal', text });
export const raw = (text: Bytes): Fragment => ({ kind: 'raw', text });
export const path = (text: Bytes): Fragment => ({ kind: 'path', text });
export const variable = (text: Bytes): Fragment => ({ kind: 'variable', text });
export const shared = (text: Bytes): Fragment => ({ kind: 'shared', text });

export const SPACE: Fragment = raw(' ');

/** The fragments with a space between each two. */
export function words(fragments: readonly Fragment[]): Fragment[] {
  const line: Fragment[] = [];
  for (let at = 0; at < fragments.length; at++) {
    if (at > 0) line.push(SPACE);
    line.push(fragments[at]);
  }
  return line;
}

/** Spells command lines for the shell. */
export class ShellPrinter {
  constructor(private readonly buildRoot: Bytes) {}

  /** Text that a project wrote, with what only the build file can fill in. */
  expand(text: Bytes): Bytes {
    return text;
  }

  line(command: CommandLine, cwd: Bytes): Bytes {
    let text = '';
    for (const fragment of command) text += this.fragment(fragment, cwd);
    return text;
  }

  fragment(fragment: Fragment, cwd: Bytes): Bytes {
    switch (fragment.kind) {
      case 'raw':
      case 'shared':
        return fragment.text;
      case 'literal':
        return quoteForShell(fragment.text);
      case 'path':
        return quoteForShell(this.shorten(fragment.text, cwd));
      case 'variable':
        return `$(${fragment.text})`;
    }
  }

  /** The path as a command that runs in `cwd` names it. */
  shorten(absolutePath: Bytes, cwd: Bytes): Bytes {
    const { buildRoot } = this;
    if (!isWithin(absolutePath, buildRoot)) return absolutePath;
    if (cwd === buildRoot && buildRoot !== '/') return absolutePath.slice(buildRoot.length + 1) || '.';
    if (!isWithin(cwd, buildRoot)) return absolutePath;
    return relative(cwd, absolutePath) || '.';
  }
}

/** CMAKE_CFG_INTDIR, also as it is once it has been quoted for the shell. */
const CONFIGURATION_FOLDER = /\\?\$\{CONFIGURATION\}/g;

/** For the build file of one configuration among several. */
class ConfigurationPrinter extends ShellPrinter {
  constructor(
    buildRoot: Bytes,
    private readonly config: Bytes,
  ) {
    super(buildRoot);
  }

  override expand(text: Bytes): Bytes {
    return text.includes('{CONFIGURATION') ? text.replace(CONFIGURATION_FOLDER, () => this.config) : text;
  }

  override fragment(fragment: Fragment, cwd: Bytes): Bytes {
    const text = this.expand(fragment.text);
    return super.fragment(text === fragment.text ? fragment : { ...fragment, text }, cwd);
  }

  override shorten(absolutePath: Bytes, cwd: Bytes): Bytes {
    return super.shorten(this.expand(absolutePath), this.expand(cwd));
  }
}

/** Takes a plan. */
export function printerFor({ project, nativeConfig }: { project: Project; nativeConfig: Bytes }): ShellPrinter {
  const { binaryDir, traits } = project;
  return traits.multiConfig ? new ConfigurationPrinter(binaryDir, nativeConfig) : new ShellPrinter(binaryDir);
}
