// Reads a build folder's tests by running its CTestTestfile.cmake files.

import type { Bytes } from '../base/bytes';
import { addTo } from '../base/collections';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { expectArguments, MANY } from '../language/keywords';
import { discoverTests } from './discovery';
import { TestCase } from './test-case';

export interface Script {
  readonly path: Bytes;
  /** Where it runs. */
  readonly folder: Bytes;
  readonly variables: Readonly<Record<string, Bytes>>;
  readonly commands: Readonly<Record<string, (args: readonly Bytes[]) => void>>;
}

/** Runs a file of the CMake language, and returns a reader of its variables. An error is reported and stops the run. */
export type ScriptRunner = (script: Script) => (variable: Bytes) => Bytes | undefined;

const FILE_NAMES = ['CTestTestfile.cmake', 'DartTestfile.txt'];

export function findTestFile(host: Host, folder: Bytes): Bytes | undefined {
  return FILE_NAMES.map((name) => absolute(name, folder)).find((path) => host.files.exists(path));
}

export class TestList {
  readonly tests: TestCase[] = [];
  /** From CTEST_RESOURCE_SPEC_FILE. */
  resourceSpecFile: Bytes | undefined;
  private readonly byName = new Map<Bytes, TestCase[]>();

  constructor(
    private readonly host: Host,
    private readonly runScript: ScriptRunner,
    private readonly config: Bytes,
    private readonly isIgnored: (name: Bytes) => boolean,
  ) {}

  read(folder: Bytes): void {
    const path = findTestFile(this.host, folder);
    if (!path) return;
    const first = this.tests.length;
    const subdirs = (names: readonly Bytes[]): void => {
      for (const name of names) this.read(absolute(name, folder));
    };
    const variable = this.runScript({
      path,
      folder,
      variables: { CTEST_CONFIGURATION_TYPE: this.config },
      commands: {
        subdirs,
        add_subdirectory: (args) => subdirs(args.slice(0, 1)),
        add_test: (args) => {
          expectArguments(args, 2, MANY, 'add_test(<name> <command> [<argument>...])');
          this.add(args[0], args.slice(1), folder);
        },
        discover_tests: (args) => {
          for (const { name, command, properties } of discoverTests(args, folder, this.host)) {
            this.add(name, command, folder).setPairs(properties);
          }
        },
        set_tests_properties: (args) => this.setProperties(args, folder),
        set_directory_properties: (args) => {
          const labels = args[1] === 'LABELS' ? args.slice(2).join(';') : '';
          for (const test of this.tests.slice(first)) if (labels && test.folder === folder) test.set('LABELS', labels);
        },
      },
    });
    this.resourceSpecFile = variable('CTEST_RESOURCE_SPEC_FILE') || this.resourceSpecFile;
  }

  private add(name: Bytes, command: readonly Bytes[], folder: Bytes): TestCase {
    const test = new TestCase(this.tests.length + 1, name, command, folder);
    if (!this.isIgnored(name)) this.tests.push(test);
    addTo(this.byName, name, test);
    return test;
  }

  private setProperties(args: readonly Bytes[], folder: Bytes): void {
    const at = args.indexOf('PROPERTIES');
    if (at < 0) throw new UserError('PROPERTIES <name> <value>... is required.');
    for (const name of args.slice(0, at)) {
      const named = this.byName.get(name) ?? [];
      const local = named.filter((test) => test.folder === folder);
      for (const test of local.length > 0 ? local : named) test.setPairs(args.slice(at + 1));
    }
  }
}
