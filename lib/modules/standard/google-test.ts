// GoogleTest: one CTest test for each case of a Google Test program.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { requireTarget } from '../../commands/project/target-registry';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../language/keywords';
import { bracketArgument } from '../../language/syntax/quote';
import { splitList, splitListKeepingEmpty } from '../../language/values/lists';
import type { Context } from '../../model/context';
import type { Target } from '../../model/target';

const COMMON_OPTIONS = {
  EXTRA_ARGS: 'list',
  WORKING_DIRECTORY: 'value',
  TEST_PREFIX: 'value',
  TEST_SUFFIX: 'value',
  TEST_LIST: 'value',
} as const;
const SCAN_OPTIONS = { ...COMMON_OPTIONS, TARGET: 'value', SOURCES: 'list', SKIP_DEPENDENCY: 'flag' } as const;
const DISCOVERY_OPTIONS = {
  ...COMMON_OPTIONS,
  TEST_FILTER: 'value',
  NO_PRETTY_TYPES: 'flag',
  NO_PRETTY_VALUES: 'flag',
  PROPERTIES: 'list',
  DISCOVERY_TIMEOUT: 'value',
  XML_OUTPUT_DIR: 'value',
  DISCOVERY_MODE: 'value',
  DISCOVERY_EXTRA_ARGS: 'list',
} as const;

const TEST_MACRO =
  /\b(TYPED_TEST_P|TYPED_TEST|TEST_P|TEST_F|TEST)[ \t\r\n]*\([ \t\r\n]*(\w+)[ \t\r\n]*,[ \t\r\n]*(\w+)[ \t\r\n]*\)/g;

/** The filter that selects every instance of a test, by the macro that declares it. */
const FILTERS: Readonly<Record<string, (suite: Bytes, test: Bytes) => Bytes>> = {
  TEST: (suite, test) => `${suite}.${test}`,
  TEST_F: (suite, test) => `${suite}.${test}`,
  TEST_P: (suite, test) => `*/${suite}.${test}/*`,
  TYPED_TEST: (suite, test) => `${suite}/*.${test}`,
  TYPED_TEST_P: (suite, test) => `*/${suite}/*.${test}`,
};

const DISABLED = /(^|[./])DISABLED_/g;

/** Empty arguments are kept only under CMP0178. */
function argumentsOf(cx: Context, values: readonly Bytes[] = []): Bytes[] {
  return cx.policy('CMP0178') ? [...values] : values.flatMap(splitList);
}

/** Turns the old form, `<program> <arguments> <source>...|AUTO`, into the one with keywords. */
function withKeywords(args: readonly Bytes[]): readonly Bytes[] {
  if (Object.hasOwn(SCAN_OPTIONS, args[0])) return args;
  const [program, extra = '', ...sources] = args;
  const scanned = sources[0] === 'AUTO' ? [] : ['SOURCES', ...sources];
  return ['TARGET', program, 'EXTRA_ARGS', ...splitListKeepingEmpty(extra), ...scanned];
}

function addTestsFromSources(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'gtest_add_tests(TARGET <target> [<option>...])');
  const options = parseKeywords(SCAN_OPTIONS, withKeywords(args));
  const { TARGET, TEST_PREFIX = '', TEST_SUFFIX = '', WORKING_DIRECTORY } = options;
  if (!TARGET) throw new UserError('A TARGET is needed.');
  const sources = options.SOURCES?.flatMap(splitList) ?? requireTarget(TARGET, cx).properties.list('SOURCES');
  const names: Bytes[] = [];
  for (const source of sources) {
    const path = cx.sourcePath(source);
    const text = cx.files.read(path);
    if (!options.SKIP_DEPENDENCY) cx.project.configureInputs.add(path);
    for (const { 1: macro, 2: suite, 3: test, index } of text.matchAll(TEST_MACRO)) {
      const filter = FILTERS[macro](suite, test);
      const plain = filter.replace(DISABLED, '$1');
      const disabled = plain !== filter;
      const name = TEST_PREFIX + plain + TEST_SUFFIX;
      cx.invoke(
        'add_test',
        ...['NAME', name, ...(WORKING_DIRECTORY ? ['WORKING_DIRECTORY', WORKING_DIRECTORY] : [])],
        ...['COMMAND', TARGET, ...(disabled ? ['--gtest_also_run_disabled_tests'] : []), `--gtest_filter=${filter}`],
        ...argumentsOf(cx, options.EXTRA_ARGS),
      );
      const verdict = disabled ? ['DISABLED', 'TRUE'] : ['SKIP_REGULAR_EXPRESSION', '\\[  SKIPPED \\]'];
      const line = text.slice(0, index).split('\n').length;
      cx.invoke('set_tests_properties', name, 'PROPERTIES', ...verdict, 'DEF_SOURCE_LINE', `${source}:${line}`);
      names.push(name);
    }
  }
  if (options.TEST_LIST) cx.set(options.TEST_LIST, names.join(';'));
}

function asCode(words: readonly Bytes[]): Bytes {
  return words.map(bracketArgument).join(' ');
}

/** The program behind its launcher and emulator. */
function programCommand(cx: Context, target: Target): Bytes[] {
  const wrappers = ['TEST_LAUNCHER'];
  if (cx.isTrue('CMAKE_CROSSCOMPILING') || !cx.policy('CMP0158')) wrappers.push('CROSSCOMPILING_EMULATOR');
  const words = wrappers.flatMap((property) => splitListKeepingEmpty(target.properties.get(property)));
  return [...argumentsOf(cx, words), `$<TARGET_FILE:${target.name}>`];
}

function discoverTests(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'gtest_discover_tests(<target> [<option>...])');
  const target = requireTarget(args[0], cx);
  const options = parseKeywords(DISCOVERY_OPTIONS, args, 1);
  const mode = options.DISCOVERY_MODE || cx.text('CMAKE_GTEST_DISCOVER_TESTS_DISCOVERY_MODE') || 'POST_BUILD';
  if (mode !== 'POST_BUILD' && mode !== 'PRE_TEST') {
    throw new UserError(`The DISCOVERY_MODE must be POST_BUILD or PRE_TEST, not "${mode}".`);
  }
  const { PROPERTIES = [] } = options;
  const paired = PROPERTIES.length - (PROPERTIES.length % 2);
  if (paired < PROPERTIES.length)
    cx.advise('author', `The property "${PROPERTIES[paired]}" has no value, and is ignored.`);
  const tag = hash('SHA256', args.join(';')).slice(0, 8);
  const stem = `${cx.binaryDir}/${target.name}_${tag}`;
  const ownStem = cx.project.traits.multiConfig ? `${stem}_$<CONFIG>` : stem;
  const [discovery, tests, entry] = ['discovery', 'tests', 'include'].map((role) => `${ownStem}_${role}.cmake`);
  const filter = options.TEST_FILTER ? [`--gtest_filter=${options.TEST_FILTER}`] : [];
  const settings: Record<string, Bytes> = {
    output: tests,
    command: asCode(programCommand(cx, target)),
    listing_arguments: asCode([...filter, ...argumentsOf(cx, options.DISCOVERY_EXTRA_ARGS)]),
    test_arguments: asCode(argumentsOf(cx, options.EXTRA_ARGS)),
    properties: asCode(PROPERTIES.slice(0, paired)),
    folder: options.WORKING_DIRECTORY || cx.binaryDir,
    prefix: options.TEST_PREFIX ?? '',
    suffix: options.TEST_SUFFIX ?? '',
    list: options.TEST_LIST || `${args[0]}_TESTS`,
    timeout: options.DISCOVERY_TIMEOUT || '5',
    xml_folder: options.XML_OUTPUT_DIR ?? '',
    pretty_types: String(!options.NO_PRETTY_TYPES),
    pretty_values: String(!options.NO_PRETTY_VALUES),
  };
  const script = [
    ...Object.entries(settings).map(([name, value]) => `set(gtest_${name} ${bracketArgument(value)})`),
    `include(${bracketArgument(`${cx.project.installation.root}/Modules/GoogleTestDiscovery.cmake`)})\n`,
  ];
  cx.invoke('file', 'GENERATE', 'OUTPUT', discovery, 'CONTENT', script.join('\n'));

  const [program, quotedDiscovery, quotedTests] = [`$<TARGET_FILE:${target.name}>`, discovery, tests].map(
    bracketArgument,
  );
  const refresh = `if(EXISTS ${program})
  if(${program} IS_NEWER_THAN ${quotedTests} OR ${quotedDiscovery} IS_NEWER_THAN ${quotedTests})
    include(${quotedDiscovery})
  endif()
endif()
`;
  const placeholder = `${target.name}_NOT_BUILT`;
  const load = `if(EXISTS ${quotedTests})\n  include(${quotedTests})\nelse()\n  add_test(${placeholder} ${placeholder})\nendif()\n`;
  cx.invoke('file', 'GENERATE', 'OUTPUT', entry, 'CONTENT', mode === 'PRE_TEST' ? refresh + load : load);
  if (mode === 'POST_BUILD') {
    const command = ['COMMAND', cx.text('CMAKE_COMMAND'), '-P', discovery];
    cx.invoke('add_custom_command', 'TARGET', target.name, 'POST_BUILD', 'BYPRODUCTS', tests, ...command, 'VERBATIM');
  }
  cx.directory.properties.append('TEST_INCLUDE_FILES', entry);
}

export function googleTest(cx: Context): void {
  cx.runtime.define('gtest_add_tests', addTestsFromSources);
  cx.runtime.define('gtest_discover_tests', discoverTests);
}
