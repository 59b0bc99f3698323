// The commands of BundleUtilities.

import type { Bytes } from '../../base/bytes';
import { absolute, dirname } from '../../base/paths';
import { FatalError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Commands, Context } from '../../model/context';
import {
  addItem,
  copyItem,
  fixupBundle,
  gather,
  type Item,
  keyOf,
  outsiders,
  programsUnder,
  runPaths,
  strayLinks,
  verifyApp,
} from './bundle';
import { isProgram, lookupOf } from './prerequisites';

const IGNORING = { IGNORE_ITEM: 'list <name>: Files to leave alone.' } as const;
const NOT_A_BUNDLE = 'error: not a bundle';

const FIELDS = [
  'ITEM',
  'RESOLVED_ITEM',
  'DEFAULT_EMBEDDED_PATH',
  'EMBEDDED_ITEM',
  'RESOLVED_EMBEDDED_ITEM',
  'COPYFLAG',
  'RPATHS',
];

const ignoredBy = (args: readonly Bytes[], from: number): Bytes[] =>
  (parseKeywords(IGNORING, args, from).IGNORE_ITEM ?? []).flatMap(splitList);

function publishItems(cx: Context, list: Bytes, items: ReadonlyMap<Bytes, Item>): void {
  const added = [...items].filter(([key]) => !cx.list(list).includes(key));
  for (const [key, item] of added) for (const [field, value] of Object.entries(item)) cx.set(`${key}_${field}`, value);
  cx.set(list, [...cx.list(list), ...added.map(([key]) => key)].join(';'));
}

function setVerdict(cx: Context, result: Bytes, info: Bytes, faults: readonly Bytes[]): void {
  cx.set(result, faults.length > 0 ? '0' : '1');
  cx.set(info, faults.join(';'));
}

export const BUNDLE_COMMANDS: Commands = {
  fixup_bundle: command(
    '<program> <libraries> <folders>',
    'Copies what a program and its plugins need beside it.',
    IGNORING,
    (args, cx) => fixupBundle(cx, args, ignoredBy(args, 3)),
  ),
  copy_and_fixup_bundle: command(
    '<from> <to> <libraries> <folders>',
    'Copies a bundle, and completes the copy.',
    ([from, to, ...rest], cx) => {
      cx.invoke(
        'execute_process',
        'COMMAND',
        cx.text('CMAKE_COMMAND'),
        '-E',
        'copy_directory',
        from,
        to,
        'COMMAND_ERROR_IS_FATAL',
        'ANY',
      );
      fixupBundle(cx, [programsUnder(cx, absolute(to, cx.host.cwd))[0] ?? to, ...rest]);
    },
  ),
  verify_app: command('<program>', 'Stops if a bundle needs a library from outside.', IGNORING, (args, cx) =>
    verifyApp(cx, args[0], ignoredBy(args, 1)),
  ),
  get_bundle_main_executable: command('<bundle> <out>', "Matters only on Apple's systems.", ([bundle, out], cx) =>
    cx.set(out, `error: '${bundle}/Contents/Info.plist' file does not exist`),
  ),
  get_dotapp_dir: command(
    '<program> <out>',
    'Gives the enclosing .app folder, or else that of the program.',
    ([program, out], cx) => cx.set(out, /^.*\.app(?=\/)/.exec(program)?.[0] ?? dirname(program)),
  ),
  get_bundle_and_executable: command(
    '<program> <folder-out> <program-out> <valid-out>',
    'Takes a bundle apart.',
    ([app, bundle, program, valid], cx) => {
      const isValid = isProgram(cx, absolute(app, cx.host.cwd));
      cx.set(bundle, isValid ? dirname(app) : NOT_A_BUNDLE);
      cx.set(program, isValid ? app : NOT_A_BUNDLE);
      cx.set(valid, isValid ? '1' : '0');
    },
  ),
  get_bundle_all_executables: command('<folder> <out>', 'Lists the programs under a folder.', ([bundle, out], cx) =>
    cx.set(out, programsUnder(cx, absolute(bundle, cx.host.cwd)).join(';')),
  ),
  get_item_key: command('<file> <out>', 'Gives the prefix of the variables about a file.', ([item, out], cx) =>
    cx.set(out, keyOf(item)),
  ),
  get_item_rpaths: command('<file> <out>', 'Gives the run paths of a file.', ([item, out], cx) =>
    cx.set(out, runPaths(cx, absolute(item, cx.host.cwd))),
  ),
  get_bundle_keys: command(
    '<program> <libraries> <folders> <out>',
    'Describes each file of a bundle in variables.',
    IGNORING,
    (args, cx) => {
      cx.set(args[3], '');
      publishItems(cx, args[3], gather(cx, args, ignoredBy(args, 4)));
    },
  ),
  set_bundle_key_values: command(
    '<list> <context> <file> <folder> <folders> <copy> [<run-paths>]',
    'Describes one more file.',
    ([list, context, item, exepath, dirs, copy, rpaths], cx) => {
      const items = new Map<Bytes, Item>();
      addItem(cx, items, context, item, lookupOf(exepath, dirs, rpaths), copy !== '0');
      publishItems(cx, list, items);
    },
  ),
  clear_bundle_keys: command('<list>', 'Removes those variables.', ([list], cx) => {
    for (const key of cx.list(list)) for (const field of FIELDS) cx.set(`${key}_${field}`, undefined);
    cx.set(list, undefined);
  }),
  copy_resolved_item_into_bundle: command('<from> <to>', 'Copies a library, without its run path.', ([from, to], cx) =>
    copyItem(cx, absolute(from, cx.host.cwd), absolute(to, cx.host.cwd)),
  ),
  ...Object.fromEntries(
    ['copy_resolved_framework_into_bundle', 'fixup_bundle_item'].map((name) => [
      name,
      command<Context>('[...]', "Is for Apple's systems.", () => {
        throw new FatalError(`${name}() is for Apple's systems, which tsmake does not build for.`);
      }),
    ]),
  ),
  verify_bundle_prerequisites: command(
    '<folder> <out> <info-out>',
    'Whether its programs need only it and the system.',
    IGNORING,
    (args, cx) => setVerdict(cx, args[1], args[2], outsiders(cx, absolute(args[0], cx.host.cwd), ignoredBy(args, 3))),
  ),
  verify_bundle_symlinks: command(
    '<folder> <out> <info-out>',
    'Whether its links stay inside it.',
    ([bundle, result, info], cx) => setVerdict(cx, result, info, strayLinks(cx, absolute(bundle, cx.host.cwd))),
  ),
};
