// Holds the source to the table of rooms in docs/architecture.md, and to the rules below it.

const fs = require('node:fs');
const { isBuiltin } = require('node:module');
const path = require('node:path');
const { buildSync } = require('esbuild');
const { alg, Graph } = require('graphlib');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT } = require('../support');

/** They compute, and reach nothing outside the process. */
const INTERPRETER = /^lib\/language\/eval\//;
const TRAITS = 'lib/model/generators.ts';

const SOURCES = ['lib', 'generators', 'toolchains'].flatMap((top) =>
  fs
    .readdirSync(`${ROOT}/${top}`, { recursive: true })
    .flatMap((name) => (/(?<!\.d)\.ts$/.test(name) ? `${top}/${name}` : [])),
);

/** Each source without its types and comments, and with the global `process` under a name that nothing else has. */
const CODE = new Map(
  buildSync({
    absWorkingDir: ROOT,
    entryPoints: SOURCES,
    outdir: '/',
    outbase: '.',
    write: false,
    minifyWhitespace: true,
    define: { process: 'GLOBAL_PROCESS', 'globalThis.process': 'GLOBAL_PROCESS' },
  }).outputFiles.map((file) => [file.path.slice(1).replace(/js$/, 'ts'), file.text]),
);

const importsIn = (text) =>
  [...text.matchAll(/\b(?:from|import|(?:require|import)\() ?['"]([\w.@][\w./:@-]*)['"]/g)].map(([, name]) => name);

function ownImportsOf(file, text) {
  const paths = importsIn(text).flatMap((name) => (name.startsWith('.') ? path.join(path.dirname(file), name) : []));
  return paths.map((each) => (CODE.has(`${each}.ts`) ? `${each}.ts` : path.join(each, 'index.ts')));
}

/** Each room, and all that it may import: those that its row names, and those that they may. */
function readRooms() {
  const rooms = new Map();
  const rows = fs
    .readFileSync(`${ROOT}/docs/architecture.md`, 'utf8')
    .matchAll(/^\| `((?:lib\/|toolchains|generators)[\w.-]*)` +\|[^|]*\|([^|]*)\|$/gm);
  for (const [, room, imports] of rows) {
    const named = [...imports.matchAll(/`([\w/-]+)`/g)].map(([, name]) => (rooms.has(name) ? name : `lib/${name}`));
    rooms.set(room, new Set([room, ...named.flatMap((name) => [...rooms.get(name)])]));
  }
  return rooms;
}

const roomOf = (file) =>
  file
    .split('/')
    .slice(0, file.startsWith('lib/') ? 2 : 1)
    .join('/');

/** What `find` gives for the code of each source. It must find something in those that are exempt, and nothing elsewhere. */
function assertOnlyIn(isExempt, find) {
  const found = [...CODE].flatMap(([file, code]) => [...new Set(find(code))].map((each) => [file, each]));
  assert.ok(found.some(([file]) => isExempt(file)));
  assert.equal(
    found.flatMap(([file, each]) => (isExempt(file) ? [] : `${file}: ${each}`)),
    [],
  );
}

test('every import, also of a type, points to a room that the table allows', () => {
  const rooms = readRooms();
  const imports = SOURCES.flatMap((file) =>
    ownImportsOf(file, fs.readFileSync(`${ROOT}/${file}`, 'utf8')).map((to) => [file, to]),
  );
  assert.ok(imports.length > SOURCES.length);
  assert.equal(
    imports.filter(([file, to]) => !rooms.get(roomOf(file))?.has(roomOf(to))).map((pair) => pair.join(' -> ')),
    [],
  );
});

test('no files import each other in a circle, except for types and inside the interpreter', () => {
  const graph = new Graph();
  for (const [file, code] of CODE) for (const to of ownImportsOf(file, code)) graph.setEdge(file, to);
  assert.ok(graph.edgeCount() > SOURCES.length);
  assert.equal(
    alg.findCycles(graph).filter((circle) => !circle.every((file) => INTERPRETER.test(file))),
    [],
  );
});

test('only lib/host and the start-up file reach the operating system', () => {
  const isPure = (name) => /^(node:)?(buffer|crypto|path|url|util|zlib)$/.test(name);
  const isSystem = (name) => name.startsWith('fs-') || (isBuiltin(name) && !isPure(name));
  assertOnlyIn(
    (file) => file.startsWith('lib/host/') || file === 'lib/cli/start.ts',
    (code) => [...importsIn(code).filter(isSystem), ...(code.match(/GLOBAL_PROCESS/g) ?? [])],
  );
});

test('only the start-up file knows V8', () => {
  assertOnlyIn(
    (file) => file === 'lib/cli/start.ts',
    (code) => importsIn(code).filter((name) => /^(node:)?(v8|vm)$/.test(name)),
  );
});

test('below the generators, only their table of traits holds the name of one', () => {
  const rooms = readRooms();
  assertOnlyIn(
    (file) => file === TRAITS || rooms.get(roomOf(file)).has('generators'),
    (code) => code.match(/["'`/^](Ninja( Multi-Config)?|(Unix )?Makefiles?)["`/$]/g) ?? [],
  );
});

test.run();
