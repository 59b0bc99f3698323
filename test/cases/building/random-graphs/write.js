// Writes a project with one folder of random targets for each seed among the arguments.

const fs = require('node:fs');

const KINDS = ['STATIC', 'STATIC', 'STATIC', 'SHARED', 'SHARED', 'OBJECT', 'OBJECT', 'INTERFACE', 'INTERFACE'];
const VERSIONS = ['3.12', '3.20', '3.24', '3.31', '4.4'];
const WRAPPERS = ['LINK_ONLY', 'LINK_ONLY', 'COMPILE_ONLY', 'COMPILE_ONLY', 'BUILD_INTERFACE', 'BUILD_LOCAL_INTERFACE'];
const LIBRARIES = 7;
const PROGRAMS = 2;

function graph(seed) {
  let state = seed * 7919 + 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const pick = (items) => items[below(items.length)];
  const oneIn = (count) => below(count) === 0;
  const lines = [`cmake_policy(VERSION ${pick(VERSIONS)})`];
  const targets = [];

  // A library is always linked with the same feature, since two would be an error.
  function item({ name, kind, isWhole }) {
    if (kind === 'OBJECT' && oneIn(4)) return `$<TARGET_OBJECTS:${name}>`;
    const plain = isWhole ? `$<LINK_LIBRARY:WHOLE_ARCHIVE,${name}>` : name;
    return oneIn(3) ? `$<${pick(WRAPPERS)}:${plain}>` : plain;
  }

  function addTarget(name, kind) {
    const earlier = targets.filter((target) => target.kind !== 'EXECUTABLE');
    const scopes = { INTERFACE: ['INTERFACE'], EXECUTABLE: ['PRIVATE'] }[kind] ?? ['PUBLIC', 'PRIVATE', 'INTERFACE'];
    const set = (property, value) => lines.push(`set_property(TARGET ${name} APPEND PROPERTY ${property} ${value})`);
    const source = kind === 'INTERFACE' ? '' : '../unit.c';
    lines.push(kind === 'EXECUTABLE' ? `add_executable(${name} ${source})` : `add_library(${name} ${kind} ${source})`);
    set('INTERFACE_COMPILE_DEFINITIONS', name);
    if (oneIn(3)) set('INTERFACE_LINK_OPTIONS', `-u${name}`);
    for (const usage of ['COMPILE', 'LINK']) {
      if (oneIn(4)) set(`TRANSITIVE_${usage}_PROPERTIES`, `FOR_${usage}`);
      if (oneIn(2)) set(`INTERFACE_FOR_${usage}`, name);
      if (source) set('COMPILE_DEFINITIONS', `$<JOIN:$<TARGET_PROPERTY:FOR_${usage}>,.${usage}.>`);
    }
    if (source && oneIn(6)) set('LINK_LIBRARIES_STRATEGY', 'REORDER_FREELY');
    if (oneIn(5)) lines.push(`target_link_libraries(${name} ${pick(scopes)} ${pick(['m', 'dl', 'LINKER:-z,now'])})`);
    if (earlier.length > 0) {
      for (let count = 1 + below(3); count > 0; count--)
        lines.push(`target_link_libraries(${name} ${pick(scopes)} ${item(pick(earlier))})`);
      if (oneIn(3)) set('INTERFACE_LINK_LIBRARIES_DIRECT', item(pick(earlier)));
      if (oneIn(6)) set('INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE', pick(earlier).name);
    }
    // Neighbours have no library between them, with which their group would form a cycle.
    const at = below(LIBRARIES - 1);
    if (kind === 'EXECUTABLE' && oneIn(3) && [at, at + 1].every((each) => /STATIC|SHARED/.test(earlier[each].kind)))
      lines.push(`target_link_libraries(${name} PRIVATE $<LINK_GROUP:RESCAN,${item(earlier[at])},${item(earlier[at + 1])}>)`);
    targets.push({ name, kind, isWhole: kind === 'STATIC' && oneIn(5) });
  }

  for (let at = 0; at < LIBRARIES + PROGRAMS; at++) addTarget(`g${seed}_${at}`, at < LIBRARIES ? pick(KINDS) : 'EXECUTABLE');
  lines.push(`export(TARGETS ${targets.map(({ name }) => name).join(' ')} NAMESPACE ns:: FILE targets.cmake)`);
  return lines;
}

const top = ['cmake_minimum_required(VERSION 3.20)', 'project(graphs C)'];
for (const seed of process.argv.slice(2)) {
  fs.mkdirSync(`g${seed}`, { recursive: true });
  fs.writeFileSync(`g${seed}/CMakeLists.txt`, `${graph(Number(seed)).join('\n')}\n`);
  top.push(`add_subdirectory(g${seed})`);
}
fs.writeFileSync('unit.c', '');
fs.writeFileSync('CMakeLists.txt', `${top.join('\n')}\n`);
