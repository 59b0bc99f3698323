// Loads the thread that runs probes through V8's code cache, since the first compiler waits for it.

import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const filename = `${__dirname}/probes.js`;
const cachePath = `${__dirname}/probes.cache`;
// Coverage needs counters, which cached code lacks. Another version of Node.js refuses the cache, and does without.
const cachedData = process.env.NODE_V8_COVERAGE || !existsSync(cachePath) ? undefined : readFileSync(cachePath);

new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(require);
