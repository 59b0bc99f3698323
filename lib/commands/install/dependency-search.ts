// file(GET_RUNTIME_DEPENDENCIES): finds shared libraries as Linux's loader would.

import type { Bytes } from '../../base/bytes';
import { byKey } from '../../base/collections';
import { absolute, dirname, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { ElfFile, type RunPath } from '../../host/elf';
import { runProgram } from '../../host/process';
import { form } from '../../language/declarations';
import { type Parsed, parseStrictly } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import type { Context } from '../../model/context';
import { DEPENDENCY_FILTERS } from './runtime-dependencies';

const OPTIONS = {
  ...DEPENDENCY_FILTERS,
  POST_EXCLUDE_FILES_STRICT: 'list <file>: Files to leave out, whatever is included.',
  RESOLVED_DEPENDENCIES_VAR: 'value <out>: Gets the paths that were found.',
  UNRESOLVED_DEPENDENCIES_VAR: 'value <out>: Gets the names that were not.',
  CONFLICTING_DEPENDENCIES_PREFIX: 'value <prefix>: Of the variables that get names with several paths.',
  RPATH_PREFIX: "value <prefix>: Matters only on Apple's systems.",
  BUNDLE_EXECUTABLE: "value <file>: Matters only on Apple's systems.",
  EXECUTABLES: 'list <file>: Programs to start from.',
  LIBRARIES: 'list <file>: Shared libraries to start from.',
  MODULES: 'list <file>: Modules to start from.',
} as const;

function matchesAny(text: Bytes, patterns: readonly Bytes[] = []): boolean {
  return patterns.some((pattern) => compileRegex(pattern).test(text));
}

function loaderFolders(cx: Context): Bytes[] {
  const names = [cx.text('CMAKE_LDCONFIG_COMMAND') || 'ldconfig', '/sbin/ldconfig', '/usr/sbin/ldconfig'];
  const program = names.map((name) => cx.host.which(name)).find(Boolean);
  if (!program) throw new UserError('Cannot find ldconfig. Name it in CMAKE_LDCONFIG_COMMAND.');
  const { stdout } = runProgram(cx.host, [program, '-v', '-N', '-X'], { readOnly: true });
  return [...stdout.matchAll(/^(\/[^:\n]*):/gm)].map((match) => match[1]);
}

function foldersOf(elf: ElfFile, path: Bytes, kind: RunPath['kind']): Bytes[] {
  return elf.runPaths
    .filter((runPath) => runPath.kind === kind)
    .flatMap(({ value }) => value.split(':').filter(Boolean))
    .map((folder) => folder.replace(/\$ORIGIN\b|\$\{ORIGIN\}/g, () => dirname(path)));
}

class DependencySearch {
  /** For each library's name, the different files that it meant. */
  readonly resolved = new Map<Bytes, Bytes[]>();
  readonly unresolved = new Set<Bytes>();
  private readonly systemFolders: readonly Bytes[];

  constructor(
    private readonly cx: Context,
    private readonly options: Parsed<typeof OPTIONS>,
  ) {
    this.systemFolders = loaderFolders(cx);
  }

  /** The loader looks for each name once per program, breadth first. */
  scan(root: Bytes): void {
    const elf = this.read(root);
    if (!elf) throw new UserError(`"${root}" is missing or is not an ELF file.`);
    const seen = new Set<Bytes>();
    const queue = [{ path: root, elf, inherited: [] as Bytes[] }];
    for (const user of queue) {
      const inherited = [...foldersOf(user.elf, user.path, 'RPATH'), ...user.inherited];
      const own = foldersOf(user.elf, user.path, 'RUNPATH');
      for (const name of user.elf.needed) {
        if (seen.has(name) || !this.wantsName(name)) continue;
        seen.add(name);
        const found = this.find(name, own.length > 0 ? own : inherited, elf.machine);
        if (!found) this.unresolved.add(name);
        else if (this.wantsFile(found.path)) {
          const paths = this.resolved.get(name) ?? [];
          if (!this.isAmong(found.path, paths)) this.resolved.set(name, [...paths, found.path]);
          queue.push({ ...found, inherited });
        }
      }
    }
  }

  private read(path: Bytes): ElfFile | undefined {
    return ElfFile.open(this.cx.files, absolute(path, this.cx.host.cwd));
  }

  private find(name: Bytes, runPath: readonly Bytes[], machine: number): { path: Bytes; elf: ElfFile } | undefined {
    const usual = [...runPath, ...this.systemFolders];
    for (const folder of [...usual, ...(this.options.DIRECTORIES ?? [])]) {
      const path = under(folder, name);
      const elf = this.read(path);
      if (elf?.machine !== machine) continue;
      if (!usual.includes(folder)) this.cx.warn(`${name} is found only through DIRECTORIES, in "${folder}".`);
      return { path: this.cx.policy('CMP0207') ? absolute(path, this.cx.host.cwd) : path, elf };
    }
    return undefined;
  }

  private wantsName(name: Bytes): boolean {
    return matchesAny(name, this.options.PRE_INCLUDE_REGEXES) || !matchesAny(name, this.options.PRE_EXCLUDE_REGEXES);
  }

  private wantsFile(path: Bytes): boolean {
    const { options } = this;
    if (this.isAmong(path, options.POST_EXCLUDE_FILES_STRICT)) return false;
    if (matchesAny(path, options.POST_INCLUDE_REGEXES) || this.isAmong(path, options.POST_INCLUDE_FILES)) return true;
    return !matchesAny(path, options.POST_EXCLUDE_REGEXES) && !this.isAmong(path, options.POST_EXCLUDE_FILES);
  }

  private isAmong(path: Bytes, others: readonly Bytes[] = []): boolean {
    const real = (file: Bytes): Bytes | undefined => this.cx.files.realPath(absolute(file, this.cx.host.cwd));
    return others.some((other) => real(other) === real(path));
  }
}

function getRuntimeDependencies(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(OPTIONS, args, 1);
  const platform = cx.text('CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM') || 'linux+elf';
  if (platform !== 'linux+elf') throw new UserError(`tsmake finds dependencies for linux+elf, not for ${platform}.`);
  if (cx.session.role === 'project') {
    cx.advise('author', 'The files are not built yet while configuring. Call this from install(CODE) instead.');
  }
  const search = new DependencySearch(cx, options);
  for (const root of [options.EXECUTABLES, options.LIBRARIES, options.MODULES].flat()) if (root) search.scan(root);

  const found = [...search.resolved].sort(byKey);
  const conflicts = found.filter(([, paths]) => paths.length > 1);
  const prefix = options.CONFLICTING_DEPENDENCIES_PREFIX;
  if (prefix) {
    cx.set(`${prefix}_FILENAMES`, conflicts.map(([name]) => name).join(';'));
    for (const [name, paths] of conflicts) cx.set(`${prefix}_${name}`, paths.sort().join(';'));
  } else if (conflicts.length > 0) {
    throw new UserError(`Different files are needed as ${conflicts[0][0]}:\n ${conflicts[0][1].join('\n ')}`);
  }
  const unresolved = [...search.unresolved].sort();
  if (options.UNRESOLVED_DEPENDENCIES_VAR) cx.set(options.UNRESOLVED_DEPENDENCIES_VAR, unresolved.join(';'));
  else if (unresolved.length > 0) throw new UserError(`Cannot find the libraries ${unresolved.join(', ')}.`);
  if (options.RESOLVED_DEPENDENCIES_VAR) {
    cx.set(options.RESOLVED_DEPENDENCIES_VAR, found.flatMap(([, paths]) => (paths.length > 1 ? [] : paths)).join(';'));
  }
}

export const DEPENDENCIES_FORM = form(
  'GET_RUNTIME_DEPENDENCIES',
  'Lists the shared libraries that files load.',
  OPTIONS,
  getRuntimeDependencies,
);
