// Reads a build folder's tests by running its CTestTestfile.cmake files.

import type { Bytes } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { expectArguments, MANY } from '../../language/keywords';
import { type Commands, Context } from '../../model/context';
import { folderContext, readFolderFile } from '../configuration';
import type { Session } from '../session';
import { discoverTests } from './discovery';
import { TestCase } from './test-case';

const FILE_NAMES = ['CTestTestfile.cmake', 'DartTestfile.txt'];

export function findTestFile(host: Host, folder: Bytes): Bytes | undefined {
  return FILE_NAMES.map((name) => absolute(name, folder)).find((path) => host.files.exists(path));
}

export class TestList {
  readonly tests: TestCase[] = [];
  /** From CTEST_RESOURCE_SPEC_FILE. */
  readonly resourceSpecFile: Bytes | undefined;
  private readonly byName = new Map<Bytes, TestCase[]>();
  private readonly byFolder = new Map<Bytes, TestCase[]>();

  constructor(
    { host, installation }: Pick<Session, 'host' | 'installation'>,
    folder: Bytes,
    config: Bytes,
    private readonly isIgnored: (name: Bytes) => boolean,
  ) {
    const path = findTestFile(host, folder);
    if (!path) return;
    const cx = folderContext(host, installation, folder);
    cx.runtime.install(this.commands());
    cx.set('CTEST_CONFIGURATION_TYPE', config);
    readFolderFile(cx, path);
    this.resourceSpecFile = cx.get('CTEST_RESOURCE_SPEC_FILE') || undefined;
  }

  private commands(): Commands {
    return {
      subdirs: (names, cx) => {
        for (const name of names) readSubfolder(name, cx);
      },
      add_subdirectory: ([name = ''], cx) => readSubfolder(name, cx),
      add_test: (args, cx) => {
        expectArguments(args, 2, MANY, 'add_test(<name> <command> [<argument>...])');
        this.add(args[0], args.slice(1), cx.binaryDir);
      },
      discover_tests: (args, cx) => {
        for (const { name, command, properties } of discoverTests(args, cx.binaryDir, cx.host)) {
          this.add(name, command, cx.binaryDir).setPairs(properties);
        }
      },
      set_tests_properties: (args, cx) => this.setProperties(args, cx.binaryDir),
      set_directory_properties: (args, cx) => {
        const labels = args[1] === 'LABELS' ? args.slice(2).join(';') : '';
        if (labels) for (const test of this.byFolder.get(cx.binaryDir) ?? []) test.set('LABELS', labels);
      },
    };
  }

  private add(name: Bytes, command: readonly Bytes[], folder: Bytes): TestCase {
    const test = new TestCase(this.tests.length + 1, name, command, folder);
    if (!this.isIgnored(name)) this.tests.push(test);
    addTo(this.byName, name, test);
    addTo(this.byFolder, folder, test);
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

/** All the files share their variables and functions, and each runs in its own folder. */
function readSubfolder(name: Bytes, parent: Context): void {
  const { runtime, session, project, host, binaryDir } = parent;
  const folder = absolute(name, binaryDir);
  const path = findTestFile(host, folder);
  if (!path) return;
  for (let outer: Context | undefined = parent; outer; outer = outer.parent) {
    if (outer.binaryDir === folder) throw new UserError(`The tests of "${folder}" are being read already.`);
  }
  const cx = new Context(runtime, session, project, folder, folder, parent);
  host.cwd = folder;
  cx.include(path);
  host.cwd = binaryDir;
  for (const variable of cx.scope.namesThatDiffer(parent.directory.variables)) {
    if (!/^CMAKE_CURRENT_(?:SOURCE|BINARY)_DIR$/.test(variable)) parent.set(variable, cx.get(variable));
  }
}
