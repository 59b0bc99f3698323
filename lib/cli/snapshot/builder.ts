// What `node --build-snapshot` runs: it loads the bundle and practises with it. The heap that is left is the snapshot.
// Nothing at a module's top level may therefore depend on the process, the environment or the time.

import { readFileSync } from 'node:fs';
import { type Engine, helperThreads } from '../engine';
import { restoreEnvironment, SAVED_ENVIRONMENT } from './environment';
import { practiceRuns } from './practice-runs';

declare global {
  var startFromSnapshot: (() => void) | undefined;
}

type Method = (this: unknown[], ...args: never[]) => unknown;

/** V8 adds its newest methods only when a snapshot is opened. */
const STAND_INS: Readonly<Record<string, Method>> = {
  with(index: number, value: unknown) {
    return Object.assign([...this], { [index < 0 ? this.length + index : index]: value });
  },
  toSorted(compare?: (a: unknown, b: unknown) => number) {
    return [...this].sort(compare);
  },
  toSpliced(start: number, count: number, ...items: unknown[]) {
    const copy = [...this];
    copy.splice(start, count ?? copy.length, ...items);
    return copy;
  },
  toReversed() {
    return [...this].reverse();
  },
};

/**
 * Node.js 22 and later crash in a worker thread that uses streams, if the snapshot has a module that uses them too. It
 * must then do without node:v8 and node:child_process.
 */
const MAY_HOLD_STREAMS = process.versions.node.startsWith('20.');
const FITTING_MODULES = ['buffer', 'fs', 'os', 'util', 'zlib', ...(MAY_HOLD_STREAMS ? ['child_process'] : [])];

const [root, scratch] = process.argv.slice(2);
let engine: Engine | undefined;

function load(name: string): unknown {
  if (engine) return engine.require(name);
  if (!FITTING_MODULES.includes(name.replace('node:', ''))) throw new Error(`A snapshot cannot hold ${name}.`);
  return require(name);
}

/** In a snapshot, `require` knows only Node.js's own modules. */
function loadAnything(name: string): unknown {
  if (name.startsWith('node:')) return require(name);
  return (require('node:module') as typeof import('node:module')).createRequire(`${root}/`)(name);
}

const source = readFileSync(`${root}/tsmake.js`, 'latin1');
// biome-ignore lint/security/noGlobalEval: it is tsmake's own bundle, and node:vm is not supported in a snapshot.
const bundle: typeof import('../main') = globalThis.eval(source)({}, load, root);

function start(): void {
  restoreEnvironment(process.env);
  engine = new bundle.Engine(loadAnything, helperThreads());
  void bundle.main('tsmake', process.argv.slice(2), engine).then(process.exit);
}

async function practise(): Promise<void> {
  const missing = Object.entries(STAND_INS).filter(([name]) => !(name in Array.prototype));
  for (const [name, value] of missing) Object.defineProperty(Array.prototype, name, { value, configurable: true });
  // The per-user cache that it is given has every answer, and an empty one makes for better practice.
  if (MAY_HOLD_STREAMS) process.env.XDG_CACHE_HOME = scratch;
  // Every start calls these two, so they should be compiled too.
  helperThreads();
  restoreEnvironment({ [SAVED_ENVIRONMENT]: Buffer.from('name=value').toString('base64') });
  for (const args of practiceRuns(root, scratch))
    await bundle.main('tsmake', [...args, `-DWITHOUT_PROGRAMS=${!MAY_HOLD_STREAMS}`]);
  for (const [name] of missing) Reflect.deleteProperty(Array.prototype, name);
}

// The launcher calls it, unless it has been made to run in the launcher's place.
globalThis.startFromSnapshot = start;
if (MAY_HOLD_STREAMS)
  (require('node:v8') as typeof import('node:v8')).startupSnapshot.setDeserializeMainFunction(start);
void practise();
