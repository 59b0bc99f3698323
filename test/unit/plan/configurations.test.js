// One model is planned for two configurations, and planning changes neither the model nor the disk.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { ninjaBackEnd } = require('../../../generators/ninja');
const { OutputFiles } = require('../../../generators/common/output-files');
const { Reporter } = require('../../../lib/diagnostics/reporter');
const { configureProject } = require('../../../lib/driver/configure');
const { emptyRequest } = require('../../../lib/driver/request');
const { Host } = require('../../../lib/host/host');
const { planProject } = require('../../../lib/plan');
const { ShellPrinter, raw } = require('../../../lib/plan/command');
const { group } = require('../../../lib/plan/order');
const { synthesize } = require('../../../lib/synthesize');
const { ENV, ROOT, Sandbox, TSCTEST, TSMAKE } = require('../../support');

const box = new Sandbox({
  'main.c': '',
  'checks.c': '',
  'api.h': '',
  'CMakeLists.txt': `cmake_minimum_required(VERSION 4.4)
    project(p C)
    add_library(a main.c $<$<CONFIG:Debug>:checks.c>)
    set_target_properties(a PROPERTIES UNITY_BUILD ON DEBUG_POSTFIX _d VERIFY_INTERFACE_HEADER_SETS ON)
    target_sources(a PUBLIC FILE_SET HEADERS FILES api.h)
    target_precompile_headers(a PRIVATE <stdio.h> "$<$<CONFIG:Debug>:<assert.h$<ANGLE-R>>")`,
});
// With the compiler known already, configuring in this process runs no checks.
box.configure();

const host = Host.ofProcess(() => {}, ENV);
const reporter = new Reporter(host.print);
const installation = {
  root: `${ROOT}/dist`,
  cmakeCommand: TSMAKE,
  ctestCommand: TSCTEST,
  cpackCommand: '',
  forBuildFolder: () => installation,
};
const { project } = configureProject(emptyRequest(), box.path('build'), host, installation, reporter).cx;

const changes = [];

host.effectListeners.add((path) => changes.push(path));
const resolvers = synthesize(project, ['Debug', 'Release'], host, reporter);
const plans = resolvers.map(planProject);
const changesWhilePlanning = [...changes];

function commandsOf({ steps }) {
  const printer = new ShellPrinter(project.binaryDir);
  return steps.flatMap(({ commands }) => commands.map(({ line, cwd }) => printer.line(line, cwd))).join('\n');
}

test('each configuration has its own flags, names and added files', () => {
  const [debug, release] = plans.map(commandsOf);
  assert.equal(
    [debug, release].map((text) => text.match(/-g|-O3/)[0]),
    ['-g', '-O3'],
  );
  assert.equal(
    [debug, release].map((text) => text.match(/liba\w*\.a/)[0]),
    ['liba_d.a', 'liba.a'],
  );
  const included = ({ files }) => files.flatMap(({ content }) => content.match(/\w+\.[ch](?=[">])/g) ?? []).sort();
  assert.equal(included(plans[0]), ['api.h', 'assert.h', 'checks.c', 'main.c', 'stdio.h']);
  assert.equal(included(plans[1]), ['api.h', 'checks.c', 'main.c', 'stdio.h']);
  assert.match(
    plans[1].files.map(({ content }) => content).join(),
    /#if defined\(CMAKE_UNITY_CONFIG_DEBUG\)\n.*checks\.c/,
  );
  for (const text of [debug, release]) assert.is(text.match(/-c \S+api\.h\.c/g).length, 1);
});

test('planning writes nothing, can be repeated, and finds the model frozen', () => {
  assert.equal(changesWhilePlanning, []);
  assert.is(commandsOf(planProject(resolvers[0])), commandsOf(plans[0]));
  assert.throws(() => project.targets.get('a').properties.set('SUFFIX', '.x'), /frozen/);
  assert.throws(() => project.root.targets.push(project.root.targets[0]), TypeError);
});

test('Ninja learns of an input from a dyndep file', () => {
  const top = project.binaryDir;
  const step = (name, command) => ({
    ...group(`${top}/${name}`, [], []),
    kind: 'custom',
    phony: false,
    commands: [{ line: [raw(command)], cwd: top }],
  });
  const steps = [
    step('found.dd', "printf 'ninja_dyndep_version = 1\\nbuild user: dyndep | module\\n' > found.dd"),
    step('module', 'echo made > module'),
    { ...step('user', 'cp module user'), dyndep: `${top}/found.dd` },
    group(`${top}/all`, [`${top}/user`], []),
  ];
  ninjaBackEnd.write([{ ...plans[0], steps, goals: [] }], undefined, new OutputFiles(host.files), host);
  box.build();
  assert.is(box.read('build/user'), 'made\n');
});

test.run();
