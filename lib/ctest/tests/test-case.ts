// A test as the driver knows it, and what became of it.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { splitList, unique } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';

/** Setting one of these again adds to it. */
export const LIST_PROPERTIES: ReadonlySet<Bytes> = new Set(
  `ATTACHED_FILES ATTACHED_FILES_ON_FAIL DEPENDS ENVIRONMENT ENVIRONMENT_MODIFICATION FAIL_REGULAR_EXPRESSION
   FIXTURES_CLEANUP FIXTURES_REQUIRED FIXTURES_SETUP LABELS MEASUREMENT PASS_REGULAR_EXPRESSION REQUIRED_FILES
   RESOURCE_LOCK SKIP_REGULAR_EXPRESSION`.split(/[ \n]+/),
);

export class TestCase {
  readonly properties = new Map<Bytes, Bytes>();
  /** The selected tests that end before this one starts. */
  readonly after = new Set<TestCase>();
  /** Those among them that must also pass: the setup tests of its fixtures. */
  readonly setups = new Set<TestCase>();

  /** Tests are numbered from 1 in the order in which they were read. */
  constructor(
    readonly number: number,
    readonly name: Bytes,
    readonly command: readonly Bytes[],
    readonly folder: Bytes,
  ) {}

  set(name: Bytes, value: Bytes): void {
    const earlier = LIST_PROPERTIES.has(name) && this.properties.get(name);
    this.properties.set(name, earlier ? `${earlier};${value}` : value);
  }

  /** Takes properties that alternate between names and values. */
  setPairs(pairs: readonly Bytes[]): void {
    for (let at = 0; at + 1 < pairs.length; at += 2) this.set(pairs[at], pairs[at + 1]);
  }

  list(name: Bytes): Bytes[] {
    return splitList(this.properties.get(name));
  }

  isOn(name: Bytes): boolean {
    return isOn(this.properties.get(name));
  }

  numeric(name: Bytes): number | undefined {
    const value = Number.parseFloat(this.properties.get(name) ?? '');
    return Number.isNaN(value) ? undefined : value;
  }

  get labels(): Bytes[] {
    return unique(this.list('LABELS')).sort();
  }

  get processors(): number {
    return Math.max(Math.trunc(this.numeric('PROCESSORS') ?? 1), 1);
  }

  get workingDirectory(): Bytes {
    return absolute(this.properties.get('WORKING_DIRECTORY') ?? '', this.folder);
  }
}

/** `unrun` is a test that should have run and could not. */
export type Status = 'passed' | 'failed' | 'timeout' | 'crashed' | 'unrun' | 'skipped' | 'disabled';

export interface Verdict {
  readonly status: Status;
  /** The word in the summary, such as `Failed` or `SEGFAULT`. */
  readonly word: string;
  /** Why, where the status does not say it all. */
  readonly reason?: Bytes;
}

export interface Result extends Verdict {
  readonly test: TestCase;
  /** Empty if the test did not start. */
  readonly commandLine: readonly Bytes[];
  readonly output: Bytes;
  readonly exitCode: number | undefined;
  /** In milliseconds since the epoch. */
  readonly start: number;
  readonly seconds: number;
}

export function isFailure({ status }: Verdict): boolean {
  return status !== 'passed' && status !== 'skipped' && status !== 'disabled';
}

export function commandText([program = '', ...args]: readonly Bytes[]): Bytes {
  return [program, ...args.map((word) => `"${word}"`)].join(' ');
}
