// cmake_host_system_information() and site_name().

const os = require('node:os');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { runScript } = require('../../support');

function query(keys, { before = '', after = '', files = {} } = {}) {
  const script = `${before}\ncmake_host_system_information(RESULT r QUERY ${keys})\nmessage("\${r}${after}")`;
  const { status, stderr } = runScript(script, files);
  assert.is(status, 0, stderr);
  return stderr.trim();
}

const IN_SYSROOT = 'set(CMAKE_SYSROOT ${CMAKE_CURRENT_LIST_DIR})';

test('the machine is described as Node.js sees it', () => {
  const memory = Math.floor(os.totalmem() / 2 ** 20);
  assert.is(
    query('HOSTNAME OS_NAME OS_RELEASE OS_PLATFORM NUMBER_OF_LOGICAL_CORES TOTAL_PHYSICAL_MEMORY'),
    [os.hostname(), os.type(), os.release(), os.machine(), os.cpus().length, memory].join(';'),
  );
  assert.match(query('HAS_SSE2 HAS_L1_CACHE PROCESSOR_DESCRIPTION'), /^[01];[01];\d+ core /);
});

test('the distribution comes from os-release under the sysroot', () => {
  const files = { 'etc/os-release': '# A comment\nNAME="Some \\"OS\\""\nID=some\n' };
  assert.is(
    query('DISTRIB_INFO DISTRIB_VERSION', { before: IN_SYSROOT, after: '${r_NAME}', files }),
    'r_ID;r_NAME;Some "OS"',
  );
});

test('without os-release, older files and fallback scripts answer in their order', () => {
  const result = 'CMAKE_GET_OS_RELEASE_FALLBACK_RESULT';
  const script = `set(${result}_ID own)\nset(${result} ${result}_ID)`;
  const ask = (name, files) =>
    query('DISTRIB_ID DISTRIB_VERSION_ID', {
      before: `${IN_SYSROOT}\nset(CMAKE_GET_OS_RELEASE_FALLBACK_SCRIPTS ${name})`,
      files: { ...files, [name]: script },
    });
  assert.is(ask('000-Own.cmake', { 'etc/debian_version': '6.0.10\n' }), 'own;');
  assert.is(ask('999-Own.cmake', { 'etc/debian_version': '6.0.10\n' }), 'debian;6.0.10');
  assert.is(ask('999-Own.cmake', { 'etc/centos-release': 'CentOS release 6.10 (Final)\n' }), 'centos;6.10');
});

test('a registry query finds nothing and says why', () => {
  assert.is(query('WINDOWS_REGISTRY HKLM SUBKEYS ERROR_VARIABLE e', { after: '${e}' }), 'Only Windows has a registry.');
});

test('site_name asks the command in HOSTNAME, if there is one', () => {
  const { stderr } = runScript('site_name(a)\nset(HOSTNAME "echo farm 1")\nsite_name(b)\nmessage("${a} $CACHE{b}")');
  assert.is(stderr, `${os.hostname()} farm\n`);
});

test.run();
