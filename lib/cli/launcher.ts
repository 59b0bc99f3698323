// What each program in dist/bin is, after its first lines.

import { startFromCodeCache } from './code-cache';
import { restoreEnvironment } from './snapshot/environment';

/** The build fills it in. */
declare const PROGRAM: string;

if (globalThis.startFromSnapshot) globalThis.startFromSnapshot();
else {
  restoreEnvironment(process.env);
  startFromCodeCache(PROGRAM, __dirname.slice(0, __dirname.lastIndexOf('/')));
}
