// Each process leaves a megabyte of V8's counts, and c8 is slow to merge thousands of those. It is given only the reports
// that reach code which no earlier one did, which leaves what is covered the same.
// c8 reports through monocart: its own mapping counts a bundle's modules as covered if they were never loaded.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const ROOT = path.join(__dirname, '../..');
const KEPT = path.join(ROOT, require('../../package.json').c8['temp-directory']);
const MEASURED = ['dist', 'lib', 'generators', 'toolchains'].map((folder) => pathToFileURL(`${ROOT}/${folder}/`).href);

/** A byte for each character of a script, which is 1 if it ran. Inner ranges follow outer ones. */
function reachOf({ functions }) {
  const ranges = functions.flatMap((each) => each.ranges);
  const reach = new Uint8Array(ranges.reduce((end, range) => Math.max(end, range.endOffset), 0));
  for (const { count, startOffset, endOffset } of ranges) reach.fill(Math.min(count, 1), startOffset, endOffset);
  return reach;
}

class Coverage {
  #reached = new Map();
  #folders = 0;

  constructor() {
    fs.rmSync(KEPT, { recursive: true, force: true });
    fs.mkdirSync(KEPT, { recursive: true });
  }

  /** For NODE_V8_COVERAGE. */
  newFolder() {
    const folder = `${KEPT}-${this.#folders++}`;
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
    return folder;
  }

  #addsTo(script) {
    // The bundle goes by its path.
    if (script.url.startsWith('/')) script.url = pathToFileURL(script.url).href;
    if (!MEASURED.some((folder) => script.url.startsWith(folder))) return false;
    const reach = reachOf(script);
    const before = this.#reached.get(script.url) ?? new Uint8Array(reach.length);
    this.#reached.set(script.url, before);
    let adds = false;
    for (let at = 0; at < reach.length; at++) {
      if (reach[at] > before[at]) [before[at], adds] = [1, true];
    }
    return adds;
  }

  /** The folder stays, since a server that is still ending may yet write to it. */
  collect(folder) {
    for (const name of fs.readdirSync(folder)) {
      const text = fs.readFileSync(`${folder}/${name}`, 'utf8');
      fs.rmSync(`${folder}/${name}`);
      // A process that was killed may have left half a report.
      if (!text.endsWith('}')) continue;
      const report = JSON.parse(text);
      report.result = report.result.filter((script) => this.#addsTo(script));
      if (report.result.length > 0) fs.writeFileSync(`${KEPT}/${name}`, JSON.stringify(report));
    }
  }

  /** Prints the figures. Returns false if they cannot be had, or are checked and too low. */
  report(isChecked) {
    const args = ['report', `--check-coverage=${isChecked}`];
    return spawnSync(`${ROOT}/node_modules/.bin/c8`, args, { cwd: ROOT, stdio: 'inherit' }).status === 0;
  }
}

module.exports = { Coverage };
