// What a compiler driver says about itself with -###: its installation, its programs, and what it gives them.

import {
  includeSearchPath,
  linkCommands,
  missingIncludeFolders,
  optionValues,
  subcommands,
} from '../../../toolchains/driver-output';
import { optimizesAtLinkTime } from '../../../toolchains/gnu-options';
import type { Bytes } from '../../base/bytes';
import { basename, isWithin } from '../../base/paths';
import { startOf } from '../../host/contents';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';

/** Random names of temporary files: GCC's, and Clang's for the source /dev/null. */
const TEMPORARY = /\/(?:cc\w{6}|null-[0-9a-f]{6})\./g;
/** GCC reads a specs file, and Clang a configuration file. Either can add any option. */
const CONFIGURATION = /^(?:Reading specs from|Configuration file:) (.+)$/gm;
/** With these, a driver or a preprocessor takes options that no line shows, or writes files. */
const HIDDEN_OPTIONS = /^(?:CCC_|CC_(?:PRINT|LOG)_|GCC_COMPARE_DEBUG$|DEPENDENCIES_OUTPUT$|SUNPRO_DEPENDENCIES$)/;

/** A script may run anything. */
export function isCompiledProgram({ files }: Host, path: Bytes | undefined): path is Bytes {
  if (path === undefined || !files.allows(path, 'read') || !files.isProgram(path)) return false;
  return startOf(files, path, 4) === '\x7fELF';
}

/** GCC's helpers look for a tool in the compiler's own folders, and then on PATH. */
function toolsOf(host: Host, account: Bytes, name: Bytes, ownNames: readonly Bytes[] = []): Bytes[] {
  const folders = /^COMPILER_PATH=(.*)/m.exec(account)?.[1].split(':') ?? [];
  const target = /^Target: (.*)/m.exec(account)?.[1];
  const own = folders.flatMap((folder) => [...ownNames, name].map((each) => folder + each));
  const inOwnFolders = own.filter((path) => host.files.exists(path));
  return inOwnFolders.length > 0 ? inOwnFolders : [name, `${target}-${name}`].flatMap((each) => host.which(each) ?? []);
}

function linkersOf(host: Host, account: Bytes, words: readonly Bytes[]): Bytes[] {
  if (basename(words[0]) !== 'collect2') return [];
  const flavour = optionValues(words, '-fuse-ld=').pop();
  return toolsOf(host, account, flavour ? `ld.${flavour}` : 'ld', ['real-ld', 'collect-ld']);
}

/** What GCC's linker plug-in, gcc-ar and gcc-ranlib start. No account names them. */
const LINK_TIME_TOOLS = ['lto1', 'ar', 'ranlib'];

const isFromGcc = (account: Bytes): boolean => /^COLLECT_GCC=/m.test(account);

/** GCC or Clang itself, with the options that choose a target. A wrapper is not one: nothing says what it reads. */
export class Driver {
  /** Set once its linker has turned out not to be GNU ld, the only one that lists all that it looks for. */
  hasOtherLinker = false;
  private searched: readonly Bytes[] | undefined;

  private constructor(
    private readonly host: Host,
    private readonly command: readonly Bytes[],
    /** Without what changes from run to run. */
    readonly account: Bytes,
    /** The programs and other files that the account names. */
    readonly parts: readonly Bytes[],
    /** Whether no specs or configuration file adds options. */
    readonly isStock: boolean,
  ) {}

  static describe(host: Host, program: Bytes, options: readonly Bytes[], language: Bytes): Driver | undefined {
    const { files } = host;
    if (!isCompiledProgram(host, program) || [...host.env.keys()].some((name) => HIDDEN_OPTIONS.test(name))) {
      return undefined;
    }
    const command = [program, ...options, '-x', language, '/dev/null'];
    const { status, stderr } = runProgram(host, [...command, '-###', '-o', 'cmTC'], {
      readOnly: true,
      noise: TEMPORARY.source,
    });
    const started = subcommands(stderr);
    if (status !== 0 || started.length === 0) return undefined;
    const itself = host.which(/^COLLECT_GCC=(.*)/m.exec(stderr)?.[1] ?? started[0][0]);
    if (itself === undefined || files.realPath(itself) !== files.realPath(program)) return undefined;

    const linkers = linkCommands(stderr).flatMap((words) => linkersOf(host, stderr, words));
    const usesPlugIn = options.some(optimizesAtLinkTime);
    const helpers =
      usesPlugIn && isFromGcc(stderr) ? LINK_TIME_TOOLS.flatMap((name) => toolsOf(host, stderr, name)) : [];
    const programs = [program, ...started.map(([name]) => host.which(name)), ...linkers, ...helpers];
    if (!programs.every((path) => isCompiledProgram(host, path))) return undefined;
    const configuration = Array.from(stderr.matchAll(CONFIGURATION), ([, path]) => path);
    // Options from such a file may name others, plug-ins among them.
    const named = (usesPlugIn || configuration.length > 0 ? started.flat() : [])
      .flatMap((word) => /^(?:-[\w-]+=)?(\/.*)/.exec(word)?.[1] ?? [])
      .filter((path) => !isWithin(path, '/dev') && files.isFile(path));
    // The loader's cache stands for the libraries that the programs are made of.
    const parts = [...programs, ...configuration, ...named, '/etc/ld.so.cache'];
    return new Driver(host, command, stderr.replace(TEMPORARY, '/'), parts, configuration.length === 0);
  }

  get isGcc(): boolean {
    return isFromGcc(this.account);
  }

  /** The folders that it searches for headers by itself, or would if they existed. `told` may hold them already. */
  includeFolders(told: Bytes = ''): readonly Bytes[] {
    const foldersIn = (output: Bytes): Bytes[] => [...includeSearchPath(output), ...missingIncludeFolders(output)];
    this.searched ??= foldersIn(
      told.includes('End of search list.')
        ? told
        : runProgram(this.host, [...this.command, '-E', '-v'], { readOnly: true }).stderr,
    );
    return this.searched;
  }
}
