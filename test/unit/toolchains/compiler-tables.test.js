// What is published for compilers and targets other than this machine's. The expected values are CMake's.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { nasmObjectFormat } = require('../../../toolchains/languages/asm-nasm');
const { toolNames } = require('../../../toolchains/binutils');
const { familyOf } = require('../../../toolchains/compilers');
const { lookalikeOf } = require('../../../toolchains/compilers/common/macros');
const { languageNamed } = require('../../../toolchains/languages');

const familyNamed = (id) => familyOf(languageNamed('C'), id, 'GNU');

function standardSuffix(family, version, language, level) {
  return family.standardOptions({ language: languageNamed(language), version }, level)?.[1].replace('-std=gnu', '');
}

const NEWER_STANDARDS = ['C 17', 'C 23', 'CXX 17', 'CXX 20', 'CXX 23', 'CXX 26'];

const SPELLINGS = {
  'GNU 7.5': '- - ++1z - - -',
  'GNU 8.1': '17 - ++17 ++2a - -',
  'GNU 10.1': '17 2x ++17 ++2a - -',
  'GNU 11.1': '17 2x ++17 ++20 ++23 -',
  'GNU 15.1': '17 2x ++17 ++20 ++23 ++26',
  'Clang 6.0': '17 - ++17 ++2a - -',
  'Clang 9.0': '17 2x ++17 ++2a - -',
  'Clang 11.0': '17 2x ++17 ++20 - -',
  'Clang 16.0': '17 2x ++17 ++20 ++2b -',
  'Clang 17.0': '17 2x ++17 ++20 ++23 ++26',
  'Clang 21.0': '17 23 ++17 ++20 ++23 ++26',
};

test('each version spells the standards that it knows', () => {
  for (const [compiler, expected] of Object.entries(SPELLINGS)) {
    const [id, version] = compiler.split(' ');
    const suffixes = NEWER_STANDARDS.map((each) => standardSuffix(familyNamed(id), version, ...each.split(' ')) ?? '-');
    assert.is(suffixes.join(' '), expected, compiler);
  }
});

const macrosOf = (text) => new Map(text.split(' ').map((macro) => macro.split('=')));

function fact(name, macros, language = 'C') {
  const answer = `__GNUC__=12 ${macros}`.split(' ').map((macro) => `#define ${macro.replace(/=|$/, ' ')}\n`);
  return familyNamed('GNU').identify(answer.join(''), languageNamed(language))[`CMAKE_{L}_${name}`];
}

test('the default standard is read from the compiler, drafts included', () => {
  const defaults = (language, macro, stamps) =>
    stamps.map((stamp) => fact('STANDARD_COMPUTED_DEFAULT', `${macro}=${stamp}L`, language)).join(' ');
  assert.is(defaults('C', '__STDC_VERSION__', [201112, 201710, 202000, 202311]), '11 17 23 23');
  assert.is(defaults('CXX', '__cplusplus', [201402, 201703, 201709, 202002, 202100, 202400]), '14 17 20 20 23 26');
});

test('architectures are named', () => {
  const expected = {
    armv7: '__arm__ __linux__ __ARM_ARCH=7',
    '': '__arm__ __ARM_ARCH=4',
    i686: '__i386__',
    riscv32: '__riscv __SIZEOF_POINTER__=4',
    ppc64le: '__powerpc__ __SIZEOF_POINTER__=8',
    mips: '__mips__ __BYTE_ORDER__=__ORDER_BIG_ENDIAN__',
  };
  for (const [name, macros] of Object.entries(expected)) assert.is(fact('COMPILER_ARCHITECTURE_ID', macros), name);
});

test("LLVM's tools are preferred from the version on which they work", () => {
  const best = (version) => toolNames('STRIP', familyNamed('Clang'), version, { prefix: '', suffix: '' })[0];
  assert.equal(['10.0.1', '11.0.0'].map(best), ['strip', 'llvm-strip']);
});

test('a compiler that poses as Clang is told from it', () => {
  assert.match(lookalikeOf(macrosOf('__clang_major__=19 __INTEL_LLVM_COMPILER=20250000')), 'Intel');
  assert.is(lookalikeOf(macrosOf('__clang_major__=19')), '');
});

test("NASM's format follows the C compiler, or else the processor", () => {
  const expected = {
    elf32: 'CMAKE_C_SIZEOF_DATA_PTR=4 CMAKE_SYSTEM_PROCESSOR=x86_64',
    elf64: 'CMAKE_SYSTEM_PROCESSOR=x86_64',
    elf: 'CMAKE_SYSTEM_PROCESSOR=arm',
    win64: 'WIN32=1 CMAKE_CXX_SIZEOF_DATA_PTR=8',
  };
  for (const [format, variables] of Object.entries(expected)) {
    assert.is(
      nasmObjectFormat((name) => macrosOf(variables).get(name) ?? ''),
      format,
    );
  }
});

test.run();
