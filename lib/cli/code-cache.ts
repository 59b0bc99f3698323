// Loads the bundle through V8's code cache, which saves compiling it.

import { accessSync, constants, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { type Engine, helperThreads } from './engine';

/** A run this long has compiled enough to be worth keeping. */
const WORTH_KEEPING_SECONDS = 0.25;

// The cache only saves time, so nothing that goes wrong with it is an error.
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Cached code remembers what was hot, and V8 would then compile that at once in every run, however short. */
function allowBaselineCompiler(allowed: boolean): void {
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  for (const flag of ['sparkplug', 'baseline-batch-compilation'])
    setFlagsFromString(`--${allowed ? '' : 'no-'}${flag}`);
}

/** `root` holds the bundle. */
export function startFromCodeCache(program: string, root: string): void {
  // Stack traces need names, and coverage needs counters, which cached code lacks.
  const isInspected = Boolean(process.env.TSMAKE_DEBUG || process.env.NODE_V8_COVERAGE);
  const filename = `${root}/${isInspected ? 'tsmake.debug.js' : 'tsmake.js'}`;
  const cachePath = `${root}/tsmake.cache`;

  const cachedData = isInspected ? undefined : attempt(() => readFileSync(cachePath));
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

  // The build adds to the cache with each of its practice runs. Another version of Node.js refuses it, and makes its own.
  const isPractice = process.env.TSMAKE_PRACTICE_RUN !== undefined && !isInspected;
  const savesCode =
    Boolean(isPractice || script.cachedDataRejected) &&
    attempt(() => accessSync(root, constants.W_OK) ?? true) === true;
  if (isPractice) allowBaselineCompiler(false);
  if (savesCode) {
    process.on('exit', () => {
      if (isPractice) allowBaselineCompiler(true);
      if (!isPractice && process.uptime() < WORTH_KEEPING_SECONDS) return;
      attempt(() => {
        writeFileSync(`${cachePath}.${process.pid}`, script.createCachedData());
        renameSync(`${cachePath}.${process.pid}`, cachePath);
      });
    });
  }

  let engine: Engine | undefined;
  const load = (name: string): unknown => (engine ? engine.require(name) : require(name));
  const bundle: typeof import('./main') = script.runInThisContext()({}, load, root);
  // V8 refuses cached code that was saved under other flags, so such a run must keep the usual ones.
  if (!savesCode) engine = new bundle.Engine(require, helperThreads());
  void bundle.main(program, process.argv.slice(2), engine).then(process.exit);
}
