// Times the language server on a real project: node test/bench/editor.js <source> [<list file>] [-- <configure options>]
// CMAKE names the CMake to compare with; by default it is on PATH. EDITS is the number of edits, by default 200.

const fs = require('node:fs');
const path = require('node:path');
const { Sandbox, TSMAKE } = require('../support');
const { withEditor } = require('../support/editor');

const args = process.argv.slice(2);
const dashes = args.includes('--') ? args.indexOf('--') : args.length;
const [source, name = 'CMakeLists.txt'] = args.slice(0, dashes);
const EDITS = Number(process.env.EDITS ?? 200);
const QUESTIONS = 50;

async function milliseconds(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

function report(what, times) {
  const [median, high] = [0.5, 0.95].map((share) => quantile(times, share).toFixed(0).padStart(6));
  console.log(`${what.padEnd(32)}median ${median} ms, 95th percentile ${high} ms`);
}

/** Evenly spread over the matches of the pattern. */
function offsetsOf(text, pattern) {
  const all = Array.from(text.matchAll(pattern), (match) => match.index + match[0].length);
  return Array.from({ length: QUESTIONS }, (_, turn) => all[Math.floor((turn * all.length) / QUESTIONS)]);
}

async function measure(editor) {
  const text = fs.readFileSync(path.join(editor.dir, name), 'utf8');
  const megabytes = () => /VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${editor.server.pid}/status`, 'utf8'))[1] >> 10;
  report('first diagnostics', [await milliseconds(() => editor.diagnostics(name))]);
  const offsets = offsetsOf(text, /\$\{\w\w|^ *[a-z]{2}(?=\w+ *\()|\(\w\w/gm);
  for (const feature of ['hover', 'completion']) {
    const times = [];
    for (const offset of offsets) times.push(await milliseconds(() => editor.at(feature, name, offset)));
    report(feature, times);
  }

  const [completions, diagnostics, memory] = [[], [], []];
  for (let edit = 0; edit < EDITS; edit++) {
    const typed = `${text}\nmessage(WARNING "edit ${edit} of \${PROJECT_NAME}")\n`;
    const time = await milliseconds(async () => {
      editor.edit(name, typed);
      completions.push(await milliseconds(() => editor.at('completion', name, typed.lastIndexOf('JECT_NAME'))));
      const found = await editor.diagnostics(name);
      if (!found.some(({ message }) => message.startsWith(`edit ${edit} of`)))
        throw new Error('The edit was not evaluated.');
    });
    diagnostics.push(time);
    memory.push(megabytes());
  }
  report('completion right after an edit', completions);
  report('diagnostics after an edit', diagnostics);
  const quarters = [0, 1, 2, 3].map((part) =>
    Math.max(...memory.slice((part * EDITS) >> 2, ((part + 1) * EDITS) >> 2)),
  );
  console.log(`most memory in each quarter of ${EDITS} edits: ${quarters.join(', ')} MB`);
}

async function main() {
  if (!source) throw new Error('Usage: node test/bench/editor.js <source> [<list file>] [-- <configure options>]');
  const box = new Sandbox();
  const configure = (tool, build) =>
    box.ok(tool, ['-S', path.resolve(source), '-B', build, '-G', 'Ninja', ...args.slice(dashes + 1)]);
  const cmake = process.env.CMAKE ?? 'cmake';
  configure(cmake, 'theirs');
  report('CMake configures again', [await milliseconds(() => configure(cmake, 'theirs'))]);
  configure(TSMAKE, 'ours');
  await withEditor(path.resolve(source), { args: ['-B', box.path('ours')] }, measure);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
