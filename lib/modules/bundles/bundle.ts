// Copies the libraries that programs need into their folder. On Linux that folder is the bundle.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname, isWithin, relative } from '../../base/paths';
import { FatalError } from '../../diagnostics/errors';
import { ElfFile } from '../../host/elf';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import { embeddedPath, fileType, isProgram, type Lookup, lookupOf, prerequisites, resolveItem } from './prerequisites';

/** A file of the bundle. The keys are the ends of the variables that describe it. */
export interface Item {
  readonly ITEM: Bytes;
  readonly RESOLVED_ITEM: Bytes;
  readonly DEFAULT_EMBEDDED_PATH: Bytes;
  readonly EMBEDDED_ITEM: Bytes;
  readonly RESOLVED_EMBEDDED_ITEM: Bytes;
  /** 0 stays, 1 is copied, and 2 becomes a link to its RESOLVED_ITEM. */
  readonly COPYFLAG: Bytes;
  readonly RPATHS: Bytes;
}

export const keyOf = (item: Bytes): Bytes => basename(item).replaceAll('.', '_');

export function runPaths(cx: Context, path: Bytes): Bytes {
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

export function programsUnder(cx: Context, folder: Bytes): Bytes[] {
  return filesUnder(cx, folder).filter((path) => cx.files.lstat(path)?.isFile() && isProgram(cx, path));
}

function mainProgram(cx: Context, app: Bytes): Bytes {
  const path = absolute(app, cx.host.cwd);
  if (!isProgram(cx, path))
    throw new FatalError(`"${app}" is not a compiled program. On Linux, a bundle is named by its main program.`);
  return path;
}

export function addItem(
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
export function gather(cx: Context, [app, libs, dirs]: readonly Bytes[], ignored: readonly Bytes[]): Map<Bytes, Item> {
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

export function copyItem(cx: Context, from: Bytes, to: Bytes): void {
  if (cx.files.realPath(from) === cx.files.realPath(to)) return;
  report(cx, 'STATUS', `Copying: ${to}`);
  cx.invoke('file', 'MAKE_DIRECTORY', dirname(to));
  // What is there may be a link to a file outside the bundle, which must not be written through.
  cx.invoke('file', 'REMOVE', to);
  cx.invoke('file', 'COPY_FILE', from, to);
  if (runPaths(cx, to) !== '') cx.invoke('file', 'RPATH_REMOVE', 'FILE', to);
}

/** What the programs of a bundle need from outside it. */
export function outsiders(cx: Context, bundle: Bytes, ignored: readonly Bytes[]): Bytes[] {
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

export function strayLinks(cx: Context, bundle: Bytes): Bytes[] {
  const home = cx.files.realPath(bundle) ?? bundle;
  return filesUnder(cx, bundle).filter((path) => !isWithin(cx.files.realPath(path) ?? '', home));
}

export function verifyApp(cx: Context, app: Bytes, ignored: readonly Bytes[]): void {
  const faults = outsiders(cx, dirname(mainProgram(cx, app)), ignored);
  if (faults.length > 0) throw new FatalError(`The bundle of "${app}" does not stand alone:\n ${faults.join('\n ')}`);
}

export function fixupBundle(cx: Context, args: readonly Bytes[], ignored: readonly Bytes[] = []): void {
  const items = [...gather(cx, args, ignored).values()];
  for (const item of items) if (item.COPYFLAG === '1') copyItem(cx, item.RESOLVED_ITEM, item.RESOLVED_EMBEDDED_ITEM);
  for (const { COPYFLAG, RESOLVED_ITEM: file, RESOLVED_EMBEDDED_ITEM: link } of items) {
    if (COPYFLAG === '2') cx.invoke('file', 'CREATE_LINK', relative(dirname(link), file), link, 'SYMBOLIC');
  }
  verifyApp(cx, args[0], ignored);
}
