// BundleUtilities: copies the libraries that programs need into their folder. On Linux that folder is the bundle.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname, isWithin, relative } from '../../base/paths';
import { FatalError } from '../../diagnostics/errors';
import { ElfFile } from '../../host/elf';
import { command } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Commands, Context } from '../../model/context';
import { report } from '../../model/messages';
import { embeddedPath, fileType, isProgram, type Lookup, lookupOf, prerequisites, resolveItem } from './prerequisites';

const IGNORING = { IGNORE_ITEM: 'list <name>: Files to leave alone.' } as const;
const NOT_A_BUNDLE = 'error: not a bundle';

/** A file of the bundle. The keys are the ends of the variables that describe it. */
interface Item {
  readonly ITEM: Bytes;
  readonly RESOLVED_ITEM: Bytes;
  readonly DEFAULT_EMBEDDED_PATH: Bytes;
  readonly EMBEDDED_ITEM: Bytes;
  readonly RESOLVED_EMBEDDED_ITEM: Bytes;
  /** 0 stays, 1 is copied, and 2 becomes a link to its RESOLVED_ITEM. */
  readonly COPYFLAG: Bytes;
  readonly RPATHS: Bytes;
}
const FIELDS = [
  'ITEM',
  'RESOLVED_ITEM',
  'DEFAULT_EMBEDDED_PATH',
  'EMBEDDED_ITEM',
  'RESOLVED_EMBEDDED_ITEM',
  'COPYFLAG',
  'RPATHS',
];

const keyOf = (item: Bytes): Bytes => basename(item).replaceAll('.', '_');
const ignoredBy = (args: readonly Bytes[], from: number): Bytes[] =>
  (parseKeywords(IGNORING, args, from).IGNORE_ITEM ?? []).flatMap(splitList);

function runPaths(cx: Context, path: Bytes): Bytes {
  return (ElfFile.open(cx.files, path)?.runPaths ?? []).flatMap(({ value }) => value.split(':')).join(';');
}

function filesUnder(cx: Context, folder: Bytes): Bytes[] {
  return cx.files
    .list(folder)
    .sort()
    .flatMap((name) => {
      const path = `${folder}/${name}`;
      return cx.files.lstat(path)?.isDirectory() ? filesUnder(cx, path) : path;
    });
}

function programsUnder(cx: Context, folder: Bytes): Bytes[] {
  return filesUnder(cx, folder).filter((path) => cx.files.lstat(path)?.isFile() && isProgram(cx, path));
}

function mainProgram(cx: Context, app: Bytes): Bytes {
  const path = absolute(app, cx.host.cwd);
  if (!isProgram(cx, path))
    throw new FatalError(`"${app}" is not a compiled program. On Linux, a bundle is named by its main program.`);
  return path;
}

function addItem(
  cx: Context,
  items: Map<Bytes, Item>,
  context: Bytes,
  item: Bytes,
  lookup: Lookup,
  copies: boolean,
): Item {
  const known = items.get(keyOf(item));
  if (known) return known;
  const resolved = resolveItem(cx, context, item, lookup);
  if (copies && !cx.files.exists(resolved))
    throw new FatalError(`"${context}" needs ${item}, which none of the given folders has.`);
  const folder = embeddedPath(cx, item);
  const embedded = `${folder}/${basename(item)}`;
  const destination = copies
    ? absolute(
        embedded.replace('@executable_path', () => lookup.exepath),
        lookup.exepath,
      )
    : resolved;
  // A link is kept as a link, to the copy of its file.
  const real = copies && cx.files.lstat(resolved)?.isSymbolicLink() ? cx.files.realPath(resolved) : undefined;
  const target =
    real && basename(real) !== basename(item) ? addItem(cx, items, context, real, lookup, true) : undefined;
  const added = {
    ITEM: item,
    RESOLVED_ITEM: target?.RESOLVED_EMBEDDED_ITEM ?? resolved,
    DEFAULT_EMBEDDED_PATH: folder,
    EMBEDDED_ITEM: embedded,
    RESOLVED_EMBEDDED_ITEM: destination,
    COPYFLAG: target ? '2' : copies ? '1' : '0',
    RPATHS: target ? '' : runPaths(cx, resolved),
  };
  items.set(keyOf(item), added);
  return added;
}

/** The programs of the bundle and the given libraries, and all that they need besides the system's. */
function gather(cx: Context, [app, libs, dirs]: readonly Bytes[], ignored: readonly Bytes[]): Map<Bytes, Item> {
  const program = mainProgram(cx, app);
  const lookup = lookupOf(dirname(program), dirs);
  const items = new Map<Bytes, Item>();
  const plugins = splitList(libs).map((library) => absolute(library, cx.host.cwd));
  const roots = [program, ...plugins, ...programsUnder(cx, lookup.exepath)].filter(
    (path) => !ignored.includes(basename(path)),
  );
  const absent = plugins.find((plugin) => !cx.files.exists(plugin));
  if (absent) throw new FatalError(`The library "${absent}" is not there. Install it before the bundle is completed.`);
  for (const root of roots) addItem(cx, items, root, root, lookup, false);
  for (const root of new Set(roots)) {
    const needed = prerequisites(cx, root, false, lookup).filter((library) => !ignored.includes(basename(library)));
    for (const library of needed) addItem(cx, items, root, library, lookup, true);
  }
  return items;
}

function copyItem(cx: Context, from: Bytes, to: Bytes): void {
  if (cx.files.realPath(from) === cx.files.realPath(to)) return;
  report(cx, 'STATUS', `Copying: ${to}`);
  cx.invoke('file', 'MAKE_DIRECTORY', dirname(to));
  // What is there may be a link to a file outside the bundle, which must not be written through.
  cx.invoke('file', 'REMOVE', to);
  cx.invoke('file', 'COPY_FILE', from, to);
  if (runPaths(cx, to) !== '') cx.invoke('file', 'RPATH_REMOVE', 'FILE', to);
}

/** What the programs of a bundle need from outside it. */
function outsiders(cx: Context, bundle: Bytes, ignored: readonly Bytes[]): Bytes[] {
  const lookup = lookupOf(bundle, '');
  return programsUnder(cx, bundle)
    .filter((program) => !ignored.includes(basename(program)))
    .flatMap((program) =>
      prerequisites(cx, program, false, lookup)
        .filter((library) => !ignored.includes(basename(library)))
        .filter(
          (library) => !isWithin(absolute(library, '/'), bundle) && fileType(cx, program, library, lookup) === 'other',
        )
        .map((library) => `"${program}" needs "${library}".`),
    );
}

function strayLinks(cx: Context, bundle: Bytes): Bytes[] {
  const home = cx.files.realPath(bundle) ?? bundle;
  return filesUnder(cx, bundle).filter((path) => !isWithin(cx.files.realPath(path) ?? '', home));
}

function verifyApp(cx: Context, app: Bytes, ignored: readonly Bytes[]): void {
  const faults = outsiders(cx, dirname(mainProgram(cx, app)), ignored);
  if (faults.length > 0) throw new FatalError(`The bundle of "${app}" does not stand alone:\n ${faults.join('\n ')}`);
}

function fixupBundle(args: readonly Bytes[], cx: Context): void {
  const ignored = ignoredBy(args, 3);
  const items = [...gather(cx, args, ignored).values()];
  for (const item of items) if (item.COPYFLAG === '1') copyItem(cx, item.RESOLVED_ITEM, item.RESOLVED_EMBEDDED_ITEM);
  for (const { COPYFLAG, RESOLVED_ITEM: file, RESOLVED_EMBEDDED_ITEM: link } of items) {
    if (COPYFLAG === '2') cx.invoke('file', 'CREATE_LINK', relative(dirname(link), file), link, 'SYMBOLIC');
  }
  verifyApp(cx, args[0], ignored);
}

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
    fixupBundle,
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
      fixupBundle([programsUnder(cx, absolute(to, cx.host.cwd))[0] ?? to, ...rest], cx);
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
