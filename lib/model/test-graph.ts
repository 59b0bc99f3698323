// The file in which a build folder tells the test driver what each step reads and makes, and what tests need.

import { type Bytes, upper } from '../base/bytes';

/** Its name changes with its format. Each of several configurations has its own. */
export function testGraphFile(config?: Bytes): Bytes {
  return `CMakeFiles/tsmake-test-graph-1${config === undefined ? '' : `-${upper(config)}`}.json`;
}

/** `always` is a custom command that runs in every build, and `link` makes a static library. */
export type StepKind = 'compile' | 'link' | 'program' | 'shared' | 'module' | 'custom' | 'always' | 'group';

/** A number is a place in `paths`. Each configure writes a step for every source, so they are kept short. */
export type StoredStep = readonly [
  kind: StepKind,
  /** Empty if there is none. */
  target: Bytes,
  outputs: readonly number[],
  inputs: readonly number[],
  orderOnly: readonly number[],
  /** Where the relative paths of its depfile start, if it has one. */
  base?: number,
  /** Absent if it is the first output with `.d` added. */
  depfile?: Bytes,
];

/** Only a test whose command line does not show all that it needs has one. */
export interface StoredTest {
  readonly folder: number;
  readonly name: Bytes;
  readonly needs: readonly number[];
  /** Whether its command names a target that is built here. */
  readonly runsTarget: boolean;
  readonly hasBuildDepends: boolean;
}

/** How to talk to the build tool. */
export interface ToolUse {
  /** As a goal, it configures again if that is due. */
  readonly buildFile: Bytes;
  /** Make it list the inputs that compilers reported, if it takes them out of their depfiles. */
  readonly dependencyOptions?: readonly Bytes[];
  /** Whether it runs several goals one after another, unless a rule joins them. */
  readonly takesGoalsInTurn?: boolean;
}

export interface StoredGraph extends ToolUse {
  readonly tool: Bytes;
  readonly sourceDir: Bytes;
  readonly binaryDir: Bytes;
  readonly paths: readonly Bytes[];
  readonly steps: readonly StoredStep[];
  /** The targets with a build event that does not say what it writes. */
  readonly writingUnknownFiles: readonly Bytes[];
  readonly tests: readonly StoredTest[];
  /** The output that the goal `all` stands for. */
  readonly all: Bytes;
  /** What must be built before the tests can be listed. */
  readonly listing: readonly number[];
  /** Absent if the build never configures again. */
  readonly configureInputs?: readonly Bytes[];
}
