// The plan: the whole build as steps that know no back end. Writers only print it.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { TextFile } from '../model/additions';
import type { Directory } from '../model/directory';
import type { Project } from '../model/project';
import type { Target } from '../model/target';
import type { CommandLine, Fragment } from './command';

export interface Invocation {
  readonly line: CommandLine;
  readonly cwd: Bytes;
  /** Whether it ends commands of the project's, which may have left the shell in another folder. */
  readonly mayLeaveFolder?: boolean;
}

/** What a compile step says about itself for editors. */
export interface Compilation {
  readonly source: Bytes;
  readonly language: Bytes;
  /** Without launchers and depfile flags. */
  readonly line: CommandLine;
  /** Whether it belongs in compile_commands.json. */
  readonly exported: boolean;
  /** Commands that write the preprocessed source and the assembly, if the generator asks for them. */
  readonly inspection?: readonly { readonly output: Bytes; readonly line: CommandLine }[];
}

export interface Listing {
  readonly path: Bytes;
  readonly lines: readonly CommandLine[];
  readonly cwd: Bytes;
}

/** A command line with gaps for a step's first input, its output (twice), and that output's name with `.d` added. */
export type Pattern = readonly (Fragment | 'SOURCE' | 'OBJECT' | 'DEP_TARGET' | 'DEP_FILE')[];

/** What many compile steps share. A writer may print it once, in place of each step's command and compilation. */
export interface Recipe {
  readonly cwd: Bytes;
  readonly language: Bytes;
  readonly command: Pattern;
  /** Without launchers and depfile flags. */
  readonly plain: Pattern;
  readonly writesDepfile: boolean;
  readonly exported: boolean;
}

export type DepfileStyle =
  /** The commands write a rule in Make's syntax. */
  | { readonly format: 'gcc' }
  /** The last command prints a line for each input, which starts with `prefix`. A back end may keep them in the file. */
  | { readonly format: 'msvc'; readonly prefix: Bytes };

/** The inputs that a step discovers as it runs. Relative paths start from the last command's folder. */
export type Depfile = DepfileStyle & {
  readonly path: Bytes;
  /** Set if one of the commands writes the file and does nothing else. */
  readonly scan?: Invocation;
};

/** Every path is absolute. A name such as `all` or a target's is a path too: `<build folder>/all`. */
export interface Step {
  readonly kind: 'compile' | 'link' | 'custom' | 'group';
  /** Run in order, until one fails. A group has none: it only names its inputs. */
  readonly commands: readonly Invocation[];
  readonly outputs: readonly Bytes[];
  /** Files that it also makes, or may leave untouched. */
  readonly byproducts: readonly Bytes[];
  readonly inputs: readonly Bytes[];
  /** Must be up to date first, but their change does not rerun the step. */
  readonly orderOnly: readonly Bytes[];
  /** The outputs are names and never files, so a step with commands runs every time. True of every group. */
  readonly phony: boolean;
  readonly depfile?: Depfile;
  /** A file that another step writes, and that names more inputs and outputs of this one in the generator's `dyndepFormat`. */
  readonly dyndep?: Bytes;
  /** One of its inputs, which is written along with the build files. */
  readonly infoFile?: TextFile;
  /** Whether something else makes the outputs, if anything does. They are then not the build's to clean. */
  readonly onlyWaits?: boolean;
  /** Whether the commands may leave an output untouched, so that what follows need not rerun. */
  readonly restat?: boolean;
  /** A job pool; `console` gives the step the terminal. */
  readonly pool?: Bytes;
  /** Whether the commands take part in Make's job server. */
  readonly jobServer?: boolean;
  /** The back end writes this file before the commands run. They name it as `@file`. */
  readonly responseFile?: { readonly path: Bytes; readonly content: Invocation };
  /** Files in which people and scripts look up a target's flags, if the generator asks for them. The build reads none. */
  readonly listings?: readonly Listing[];
  /** The value of a `$(NAME)` in the commands that belongs to the target, as shell text. */
  variable?(name: Bytes): Bytes | undefined;
  readonly description: Bytes;
  readonly compilation?: Compilation;
  /** Only on a step whose source and object file need no quotes or escapes anywhere. */
  readonly recipe?: Recipe;
  readonly target?: Target;
  readonly backtrace: Backtrace | undefined;
}

/** A name that people ask the build tool for, in one build folder. */
export interface Goal {
  /** `all`, `install`, `install/strip`, `test`, or a target's name. */
  readonly name: Bytes;
  /** The build folder of the directory that it belongs to. */
  readonly folder: Bytes;
  /** The step output that it stands for. */
  readonly output: Bytes;
  /** Set for a target's own name, which can be asked for from any folder. */
  readonly target?: Target;
  /** The name of the file that the target links, without a version: `libfoo.so`. */
  readonly fileName?: Bytes;
}

export interface Plan {
  readonly project: Project;
  readonly config: Bytes;
  /** The configuration whose build file has the steps, and whose tools they run. It differs for a cross configuration. */
  readonly nativeConfig: Bytes;
  readonly steps: readonly Step[];
  /** To write before the build. */
  readonly files: readonly TextFile[];
  /** To make before the build, which makes only the folders of outputs. */
  readonly folders: readonly Bytes[];
  /** Every directory has `all`. Writers add `clean` and `help`, and the step that reconfigures. */
  readonly goals: readonly Goal[];
  readonly pools: ReadonlyMap<Bytes, number>;
  /** From ADDITIONAL_CLEAN_FILES. */
  readonly extraCleanFiles: readonly { readonly directory: Directory; readonly path: Bytes }[];
}
