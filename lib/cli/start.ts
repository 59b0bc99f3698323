// What every launcher runs first, and the only file that knows V8: it sets V8's flags, and loads the bundle through a
// cache of compiled code. Both only save time, so nothing that goes wrong with the cache is an error.

import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { restoreSearchPath } from '../host/launchers';

/**
 * A configure runs much code a few thousand times each, and most of its objects survive. By default V8 spends more on
 * optimizing and collecting than it gains. Each flag has the last Node.js on which it was seen to pay.
 */
const FLAGS_OF_A_CONFIGURE: Readonly<Record<string, number>> = {
  '--semi-space-growth-factor=16': 26,
  '--heap-growing-percent=400': 26,
  '--interrupt-budget=200000': 20,
  '--no-turbo-inlining': 20,
};

/** A cache holds the functions that its first runs called. */
const RUNS_THAT_ADD = 4;
/** Caches for other versions of tsmake or Node.js are overwritten, so they cannot pile up. */
const SLOTS = 16;
/** A file opens with the checksum of its key and its code, and then the number of runs that have added to it. */
const [RUNS_AT, CODE_AT] = [4, 5];

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Runs of one kind call much the same functions, and share a cache. */
function kindOf(program: string, args: readonly string[]): string {
  if (program !== 'tsmake') return program;
  const word = args[0]?.replace(/^--help-.*/, '--help') ?? '--help';
  const mode = /^-+(E|build|install|uninstall|workflow|verify-globs|lsp|edit|complete|version|help)$/.exec(word);
  return mode?.[1] ?? (args.includes('-P') ? 'script' : 'configure');
}

function setFlags(): void {
  // Node.js's own code cache holds only under the usual flags, so these must come first.
  require('node:child_process');
  require('node:crypto');
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  const major = Number.parseInt(process.versions.node, 10);
  for (const [flag, last] of Object.entries(FLAGS_OF_A_CONFIGURE)) if (major <= last) setFlagsFromString(flag);
}

const isOwn = (path: string): boolean => statSync(path).uid === process.geteuid?.();

/** For an installation that this user cannot write to. Under sudo, HOME may be another's, and is left alone. */
function perUserFolder(): string | undefined {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const base = XDG_CACHE_HOME?.startsWith('/') ? XDG_CACHE_HOME : `${HOME}/.cache`;
  const folder = `${base}/tsmake/code`;
  const nearest = [folder, base, dirname(base)].find(existsSync);
  return base.startsWith('/') && nearest && isOwn(nearest) ? folder : undefined;
}

function folderToSaveIn(): string | undefined {
  const mayWrite = attempt(() => isOwn(__dirname) && accessSync(__dirname, constants.W_OK) === undefined);
  return mayWrite ? `${__dirname}/code` : attempt(perUserFolder);
}

/** V8 checks neither the text of the source nor the code that it is given, and crashes on the wrong code. */
function readCache(path: string, key: number): { runs: number; code: Buffer } | undefined {
  return attempt(() => {
    const descriptor = openSync(path, 'r');
    const [{ uid }, file] = [fstatSync(descriptor), readFileSync(descriptor)];
    closeSync(descriptor);
    if (uid !== process.geteuid?.() && uid !== statSync(__dirname).uid) return undefined;
    const code = file.subarray(CODE_AT);
    return file.readUInt32LE() === crc32(code, key) ? { runs: file[RUNS_AT], code } : undefined;
  });
}

function saveCache(path: string, key: number, runs: number, script: Script): void {
  const temporary = `${path}.${process.pid}`;
  attempt(() => {
    const code = script.createCachedData();
    const head = Buffer.alloc(CODE_AT, runs);
    head.writeUInt32LE(crc32(code, key));
    mkdirSync(dirname(path), { recursive: true, mode: path.startsWith(`${__dirname}/`) ? 0o755 : 0o700 });
    writeFileSync(temporary, Buffer.concat([head, code]), { mode: 0o644 });
    renameSync(temporary, path);
  });
  attempt(() => rmSync(temporary, { force: true }));
}

/** `save` adds what has been compiled by then to the cache, if it is not full. */
function compile(filename: string, kind: string): { script: Script; runs?: number; save?: () => void } {
  const source = readFileSync(filename);
  const text = source.toString('latin1');
  // Cached code has no counters.
  if (process.env.NODE_V8_COVERAGE) return { script: new Script(text, { filename }) };

  const node = [
    process.version,
    process.arch,
    attempt(() => statSync(process.execPath).size),
    process.env.NODE_OPTIONS,
  ];
  const key = crc32(source, crc32([kind, ...node, ...process.execArgv].join()));
  const name = `${kind}-${key % SLOTS}`;
  const folder = folderToSaveIn();
  const path = folder && `${folder}/${name}`;
  const cache = (path && readCache(path, key)) || readCache(`${__dirname}/code/${name}`, key);
  const script = new Script(text, { filename, cachedData: cache?.code });
  const runs = cache && !script.cachedDataRejected ? cache.runs : 0;
  return {
    script,
    runs,
    save: path && runs < RUNS_THAT_ADD ? () => saveCache(path, key, runs + 1, script) : undefined,
  };
}

function load<T>(name: string, kind: string): { bundle: T; runs?: number; save?: () => void } {
  const { script, ...cache } = compile(`${__dirname}/${name}`, kind);
  return { bundle: script.runInThisContext()({}, require, __dirname), ...cache };
}

/** Its cache is saved at once, as V8's flags are about to change. Only a run that is skipped calls all its code. */
function quickExit(args: readonly string[]): ReturnType<typeof import('./quick-exit').exitIfUnchanged> {
  const { bundle, runs, save } = load<typeof import('./quick-exit')>('quick-exit.js', 'quick');
  const outcome = bundle.exitIfUnchanged(args);
  if (runs === 0 || typeof outcome === 'number') save?.();
  return outcome;
}

/** A preloaded sanitizer would report as leaks what Node.js frees only when it ends by itself. */
function exit(status: number): void {
  if (!/lib[al]san|clang_rt/.test(process.env.LD_PRELOAD ?? '')) process.exit(status);
  process.exitCode = status;
  setTimeout(process.exit, 1000).unref();
}

export function start(program: string): void {
  restoreSearchPath();
  const args = process.argv.slice(2);
  const kind = kindOf(program, args);
  const outcome = kind === 'configure' ? quickExit(args) : [];
  if (typeof outcome === 'number') {
    exit(outcome);
    return;
  }
  if (kind === 'configure') setFlags();
  const { bundle, save } = load<typeof import('./main')>('tsmake.js', kind);
  if (save) process.on('exit', save);
  void bundle.main(program, args, require.main?.path, outcome).then(exit);
}
