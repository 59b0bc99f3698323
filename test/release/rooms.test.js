// Holds the imports to the table in docs/architecture.md.

const fs = require('node:fs');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT } = require('../support');

/** Each room, and all that it may import: those that its row names, and those that they may. */
function readRooms() {
  const rooms = new Map();
  const rows = fs
    .readFileSync(`${ROOT}/docs/architecture.md`, 'utf8')
    .matchAll(/^\| `((?:lib\/|toolchains|generators)[\w.]*)` +\|[^|]*\|([^|]*)\|$/gm);
  for (const [, room, imports] of rows) {
    const named = [...imports.matchAll(/`([\w/]+)`/g)].map(([, name]) => (rooms.has(name) ? name : `lib/${name}`));
    rooms.set(room, new Set([room, ...named.flatMap((name) => [...rooms.get(name)])]));
  }
  return rooms;
}

const roomOf = (file) =>
  file
    .split('/')
    .slice(0, file.startsWith('lib/') ? 2 : 1)
    .join('/');

test('every import points to a room that the table allows', () => {
  const rooms = readRooms();
  const sources = ['lib', 'generators', 'toolchains'].flatMap((top) =>
    fs
      .readdirSync(`${ROOT}/${top}`, { recursive: true })
      .flatMap((name) => (name.endsWith('.ts') ? `${top}/${name}` : [])),
  );
  const imports = sources.flatMap((file) =>
    [...fs.readFileSync(`${ROOT}/${file}`, 'utf8').matchAll(/(?:from |require\()'(\.[^']*)'/g)].map(([, to]) => [
      file,
      path.join(path.dirname(file), to),
    ]),
  );
  assert.ok(imports.length > sources.length);
  assert.equal(
    imports.filter(([file, to]) => !rooms.get(roomOf(file))?.has(roomOf(to))).map((pair) => pair.join(' -> ')),
    [],
  );
});

test.run();
