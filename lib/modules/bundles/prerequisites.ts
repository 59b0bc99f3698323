// GetPrerequisites: the shared libraries that a file needs, as ldd reports them.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname, isAbsolute, isWithin } from '../../base/paths';
import { FatalError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { command } from '../../language/declarations';
import { inScopeWith } from '../../language/eval/temporary-variables';
import { splitList, unique } from '../../language/values/lists';
import { isOff } from '../../language/values/truth';
import type { Commands, Context } from '../../model/context';
import { report } from '../../model/messages';

const SYSTEM_FOLDER = /^\/(?:(?:usr\/)?lib(?:32|x32|64)?|usr\/X11R6|usr\/bin)\//;

const ET_EXEC = 2;
const PT_INTERP = 3;

/** Where to look for a library besides the usual places. */
export interface Lookup {
  readonly exepath: Bytes;
  readonly dirs: readonly Bytes[];
}

/** Lets the project's <name>_override() change the values, which it gets by the names of variables. */
function overridden(cx: Context, name: Bytes, args: readonly Bytes[], values: Record<string, Bytes>): Bytes[] {
  if (!cx.runtime.hasCommand(`${name}_override`)) return Object.values(values);
  return inScopeWith(cx, values, () => {
    cx.invoke(`${name}_override`, ...args, ...Object.keys(values));
    return Object.keys(values).map((variable) => cx.text(variable));
  });
}

/** A program, and not a shared library: it names the loader that starts it, or needs none. */
export function isProgram(cx: Context, path: Bytes): boolean {
  if (!cx.files.isFile(path)) return false;
  const [head] = cx.files.parts(path);
  if (!head || head.length < 64 || head.toString('latin1', 0, 4) !== '\x7fELF') return false;
  const [is64, isLittle] = [head[4] === 2, head[5] === 1];
  const read = (at: number, size: number): number => (isLittle ? head.readUIntLE(at, size) : head.readUIntBE(at, size));
  const [table, size, count] = is64
    ? [read(isLittle ? 32 : 36, 4), read(54, 2), read(56, 2)]
    : [read(28, 4), read(42, 2), read(44, 2)];
  const segments = Array.from({ length: count }, (_, at) => table + at * size).filter((at) => at + 4 <= head.length);
  return read(16, 2) === ET_EXEC || segments.some((at) => read(at, 4) === PT_INTERP);
}

export function embeddedPath(cx: Context, item: Bytes): Bytes {
  return overridden(cx, 'gp_item_default_embedded_path', [item], { path: '@executable_path' })[0];
}

export function resolveItem(cx: Context, context: Bytes, item: Bytes, { exepath, dirs }: Lookup): Bytes {
  const spelled = item.replace('@executable_path', () => exepath).replace('@loader_path', () => dirname(context));
  const places = isAbsolute(spelled) ? [''] : [cx.host.cwd, exepath, ...dirs, '/usr/lib'].filter(Boolean);
  const found = places.map((folder) => absolute(spelled, folder)).find((path) => cx.files.exists(path));
  const values = { resolved_item: found ?? item, resolved: found ? '1' : '0' };
  const [path, isResolved] = overridden(cx, 'gp_resolve_item', [context, item, exepath, dirs.join(';')], values);
  if (isOff(isResolved)) report(cx, 'STATUS', `warning: "${item}" is in none of the given folders.`);
  return path;
}

/** How a library stands to the file that needs it: system, local (beside it), embedded (below it) or other. */
export function fileType(cx: Context, user: Bytes, file: Bytes, lookup: Lookup): Bytes {
  const isEmbedded = /^@(?:executable|loader)_path/.test(file);
  const path = isEmbedded ? file : isAbsolute(file) ? absolute(file, '/') : resolveItem(cx, user, file, lookup);
  const home = dirname(absolute(user, cx.host.cwd));
  const kinds = {
    system: SYSTEM_FOLDER.test(path),
    local: dirname(path) === home,
    embedded: isEmbedded || isWithin(path, home),
  };
  const type = Object.entries(kinds).find(([, holds]) => holds)?.[0] ?? 'other';
  return overridden(cx, 'gp_resolved_file_type', [path], { type })[0];
}

/** ldd lists what is needed indirectly too. */
export function prerequisites(cx: Context, file: Bytes, withSystem: boolean, lookup: Lookup): Bytes[] {
  const path = absolute(file, cx.host.cwd);
  if (!cx.files.exists(path)) {
    cx.warn(`"${file}" is not there, so it has no prerequisites.`);
    return [];
  }
  const folders = [lookup.exepath, ...lookup.dirs, cx.host.env.get('LD_LIBRARY_PATH')].filter(Boolean);
  const env = { LD_LIBRARY_PATH: folders.join(':'), LC_ALL: 'C' };
  const { status, stdout, stderr, failure } = runProgram(cx.host, ['ldd', path], { env, readOnly: true });
  if (cx.isTrue('GET_PREREQUISITES_VERBOSE')) report(cx, 'STATUS', `ldd ${path}\n${stdout}`);
  if (status !== 0 && !/not a dynamic executable/.test(stdout + stderr))
    throw new FatalError(`ldd fails on "${file}": ${failure ?? stderr}`);
  // A library that ldd cannot find is known by its name only.
  const lines = stdout.matchAll(/^\s*(\S+) => (?:not found|(.+) \(0x[0-9a-f]+\))$/gm);
  const libraries = [...lines].map(([, name, library]) => library ?? name);
  return unique(libraries)
    .filter((library) => withSystem || fileType(cx, path, library, lookup) !== 'system')
    .sort();
}

export function lookupOf(exepath: Bytes, dirs: Bytes, rpaths = ''): Lookup {
  return { exepath, dirs: [...splitList(dirs), ...splitList(rpaths)] };
}

function listPrerequisites([file, , excludeSystem = '1', verbose = '0']: readonly Bytes[], cx: Context): void {
  const lookup = lookupOf(dirname(absolute(file, cx.host.cwd)), '');
  if (!isOff(verbose)) report(cx, 'STATUS', `File '${file}' depends on:`);
  for (const [at, library] of prerequisites(cx, file, isOff(excludeSystem), lookup).entries())
    report(cx, 'STATUS', isOff(verbose) ? library : `${at + 1}. ${library} (${fileType(cx, file, library, lookup)})`);
}

export const PREREQUISITE_COMMANDS: Commands = {
  get_prerequisites: command(
    '<file> <out> <exclude-system> <recurse> <folder> <folders> [<run-paths>]',
    'Adds the shared libraries that a file needs to a list.',
    ([file, out, excludeSystem, , exepath, dirs, rpaths], cx) => {
      const libraries = prerequisites(cx, file, isOff(excludeSystem), lookupOf(exepath, dirs, rpaths));
      cx.set(
        out,
        unique([...cx.list(out), ...libraries])
          .sort()
          .join(';'),
      );
    },
  ),
  list_prerequisites: command(
    '<file> [<recurse>] [<exclude-system>] [<verbose>]',
    'Prints what a file needs.',
    listPrerequisites,
  ),
  list_prerequisites_by_glob: command(
    '<mode> <pattern> [...]',
    'Prints what each matching program needs.',
    ([mode, pattern, ...options], cx) => {
      const files = inScopeWith(cx, {}, () => {
        cx.invoke('file', mode, 'matches', pattern);
        return cx.list('matches');
      });
      for (const file of files.filter((each) => isProgram(cx, each))) {
        report(cx, 'STATUS', `${basename(file)}:`);
        listPrerequisites([file, ...options], cx);
      }
    },
  ),
  gp_append_unique: command('<list> <value>', 'Appends a value that the list lacks.', ([list, value], cx) => {
    if (!cx.list(list).includes(value)) cx.set(list, [...cx.list(list), value].join(';'));
  }),
  is_file_executable: command('<file> <out>', 'Whether a file is a compiled program.', ([file, out], cx) =>
    cx.set(out, isProgram(cx, absolute(file, cx.host.cwd)) ? '1' : '0'),
  ),
  gp_item_default_embedded_path: command('<item> <out>', 'Where in a bundle a library goes.', ([item, out], cx) =>
    cx.set(out, embeddedPath(cx, item)),
  ),
  gp_resolve_item: command(
    '<context> <item> <folder> <folders> <out> [<run-paths>]',
    'Gives the path of a library.',
    ([context, item, exepath, dirs, out, rpaths], cx) =>
      cx.set(out, resolveItem(cx, context, item, lookupOf(exepath, dirs, rpaths))),
  ),
  gp_resolved_file_type: command(
    '<user> <file> <folder> <folders> <out> [<run-paths>]',
    'Gives system, local, embedded or other.',
    ([user, file, exepath, dirs, out, rpaths], cx) =>
      cx.set(out, fileType(cx, user, file, lookupOf(exepath, dirs, rpaths))),
  ),
  gp_file_type: command('<user> <file> <out>', 'Gives system, local, embedded or other.', ([user, file, out], cx) =>
    cx.set(out, fileType(cx, user, file, lookupOf(dirname(user), ''))),
  ),
};
