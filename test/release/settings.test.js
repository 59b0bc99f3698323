// No property or variable is ignored in silence: the code names it, or the manual says that it changes nothing.
// This shows that a name is not forgotten. What it does is for the cases to show.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');

const read = (path) => fs.readFileSync(`${ROOT}/${path}`, 'latin1');
const NAMES = read('test/release/fixtures/settings.txt').replace(/^#.*/gm, '').trim().split(/\s+/);

/** Help texts name everything, and a property that is only given its first value has no effect yet. */
const SOURCE = ['lib', 'generators', 'toolchains']
  .flatMap((room) => fs.readdirSync(`${ROOT}/${room}`, { recursive: true }).map((name) => `${room}/${name}`))
  .filter((path) => /\.(?:ts|cmake)$/.test(path) && !/^lib\/manual|initial-properties/.test(path))
  .map(read)
  .join('\n');
const WORDS = new Set(SOURCE.match(/\w+/g).map((word) => word.replace(/^_|_$/g, '')));

/** Names that the code puts together, each with a piece of the code that does. `%` stands for `$`. */
const COMPOSED = [
  [/^(?:CMAKE_)?(?:ARCHIVE|LIBRARY|RUNTIME)_OUTPUT_DIRECTORY/, '%{kind}_OUTPUT_DIRECTORY'],
  [/^(?:ARCHIVE|LIBRARY|RUNTIME|<CONFIG>)_OUTPUT_NAME/, '%{kind}_OUTPUT_NAME'],
  [/<CONFIG>_POSTFIX$/, '%{config}_POSTFIX'],
  [/^IMPORT_SUFFIX$/, 'IMPORT_%{part}'],
  [/^AUTO\w+_SOURCE_GROUP$/, '(tool)}_SOURCE_GROUP'],
  [/AUTO(?:MOC|RCC)_EXECUTABLE$/, '(tool)}_EXECUTABLE'],
  [/^SKIP_AUTORCC$/, 'SKIP_%{propertyOf(tool)}'],
  [/^CMAKE_GLOBAL_AUTO\w+_TARGET_NAME$/, 'CMAKE_GLOBAL_%{kind}_TARGET_NAME'],
  [/^COMPATIBLE_INTERFACE_/, 'COMPATIBLE_INTERFACE_%{kind}'],
  [/^(?:INTERFACE_)?(?:SOURCE|CXX_MODULE)_(?:SETS?|DIRS)/, '(HEADER|SOURCE|CXX_MODULE)_(SET|DIRS)'],
  [/^IMPORTED_CXX_MODULES_/, 'IMPORTED_MODULE_PROPERTIES'],
  [/_HEADER_SETS_TO_VERIFY$/, '%{kind}_HEADER_SETS_TO_VERIFY'],
  [/^MACHO_/, 'MACHO_%{name}'],
  [/^MACOSX_\w+_INFO_PLIST$/, '%{start}INFO_PLIST'],
  [/^CMAKE_ARGV0$/, 'CMAKE_ARGV%{index}'],
  [/^CMAKE_COMPILER_IS_GNU(?:CC|CXX)$/, 'CMAKE_COMPILER_IS_GNU%{'],
  [/^CMAKE_EXECUTE_PROCESS_/, 'CMAKE_EXECUTE_PROCESS_%{option}'],
  [/_FLAGS.*_INIT$/, '%{variable}_INIT'],
  [/^CMAKE_(?:SYSTEM_)?IGNORE_/, 'CMAKE_SYSTEM_IGNORE_%{kind}'],
  [/^CMAKE_SYSTEM_APPBUNDLE_PATH$/, 'CMAKE_SYSTEM_%{setting}_PATH'],
  [/_ARCHIVER_WRAPPER_FLAG/, '%{tool}_WRAPPER_FLAG'],
  [/^CMAKE_<LANG>_COMPILER_(?:AR|RANLIB)$/, '%{variable}_%{tool}'],
  [/^CMAKE_<LANG>_COMPILER_PREDEFINES_COMMAND$/, 'CMAKE_CXX_COMPILER_PREDEFINES_COMMAND'],
  [/_LINK_(?:GROUP|LIBRARY)_USING_<FEATURE>/, 'CMAKE_LINK_%{kind}_USING_%{feature}'],
  [/_LINK_LIBRARY_<FEATURE>_ATTRIBUTES$/, 'LINK_LIBRARY_%{feature}_ATTRIBUTES'],
  [/^CMAKE_PKG_CONFIG_/, 'CMAKE_PKG_CONFIG_%{variable}'],
  [/^CMAKE_POLICY_DEFAULT_/, 'CMAKE_POLICY_DEFAULT_%{id}'],
  [/^CMAKE_POLICY_WARNING_/, 'CMAKE_POLICY_WARNING_CMP%{number}'],
  [/^CMAKE_PROJECT_<PROJECT-NAME>_INCLUDE/, 'CMAKE_PROJECT_%{name}_INCLUDE_BEFORE'],
  [/^(?:CMAKE_PROJECT|PROJECT|<PROJECT-NAME>)_/, "'COMPAT_VERSION', 'SPDX_LICENSE'"],
  [/^CMAKE_SHARED_LIBRARY_ENABLE_EXPORTS$/, "'ENABLE_EXPORTS'"],
  [/^<PackageName>_ROOT$/, '%{name}_ROOT'],
];

/** With CMake on Linux, these do nothing either: they are obsolete, or for an IDE, another host or another compiler. */
const IDLE = `
  PREDEFINED_TARGETS_FOLDER REPORT_UNDEFINED_PROPERTIES USE_FOLDERS COMMON_LANGUAGE_RUNTIME DEPLOYMENT_ADDITIONAL_FILES
  DEPLOYMENT_REMOTE_DIRECTORY EXCLUDE_FROM_DEFAULT_BUILD EXCLUDE_FROM_DEFAULT_BUILD_<CONFIG> EchoString
  GENERATOR_FILE_NAME PROJECT_LABEL BORLAND GHSMULTI MSVC10 MSVC11 MSVC12 MSVC60 MSVC70 MSVC71 MSVC80 MSVC90
  CMAKE_APPLE_SILICON_PROCESSOR CMAKE_BACKWARDS_COMPATIBILITY CMAKE_COMPILER_2005 CMAKE_COMPILER_IS_GNUG77
  CMAKE_FIND_PACKAGE_NO_SYSTEM_PACKAGE_REGISTRY CMAKE_FIND_USE_SYSTEM_PACKAGE_REGISTRY CMAKE_HOST_APPLE CMAKE_HOST_BSD
  CMAKE_HOST_SOLARIS CMAKE_HOST_WIN32 CMAKE_<LANG>_COMPILER_VERSION_INTERNAL CMAKE_<LANG>_CREATE_SHARED_LIBRARY_ARCHIVE
  CMAKE_<LANG>_USING_LINKER_MODE CMAKE_NOT_USING_CONFIG_FLAGS CMAKE_SHARED_LIBRARY_ARCHIVE_SUFFIX CMAKE_USE_RELATIVE_PATHS
  CMAKE_<LANG>_DEVICE_LINK_MODE CMAKE_<LANG>_HOST_COMPILER CMAKE_<LANG>_HOST_COMPILER_ID CMAKE_<LANG>_HOST_COMPILER_VERSION
`.split(/\s+/);

const LIMITS = read('docs/limits.md');

function isAccountedFor(name) {
  const property = name.replace(/^CMAKE_/, '');
  const core = property.replace(/^(?:INTERFACE_)?(?:(?:<LANG>|C|CXX|OBJC|OBJCXX)_)?|_?<[^>]*>$/g, '');
  return (
    [name, property, core, `CMAKE_${core}`, `INTERFACE_${core}`].some((word) => WORDS.has(word)) ||
    IDLE.includes(name) ||
    [name, property].some((word) => LIMITS.includes(`\`${word}\``)) ||
    COMPOSED.some(([names, code]) => names.test(name) && SOURCE.includes(code.replaceAll('%', '$')))
  );
}

test('each property and variable is read, warned of, or listed as changing nothing', () => {
  assert.ok(NAMES.length > 900);
  assert.equal(
    NAMES.filter((name) => !isAccountedFor(name)),
    [],
  );
});

test('a name that nothing knows would be noticed', () => {
  assert.not(isAccountedFor('CMAKE_<LANG>_NO_SUCH_SETTING'));
});

test('a setting that is not supported gives a warning that names it', () => {
  const box = new Sandbox();
  box.write({
    'a.c': 'int a;\n',
    'CMakeLists.txt': `cmake_minimum_required(VERSION 4.0)
      project(p C)
      set(CMAKE_POLICY_WARNING_CMP0126 ON)
      set_property(GLOBAL PROPERTY GLOBAL_DEPENDS_DEBUG_MODE ON)
      add_library(a a.c)
      set_property(TARGET a PROPERTY HAS_CXX ON)`,
  });
  const { stderr } = box.tsmake(['-S', '.', '-B', 'build']);
  for (const name of ['CMAKE_POLICY_WARNING_CMP0126', 'GLOBAL_DEPENDS_DEBUG_MODE', 'HAS_CXX'])
    assert.match(stderr, name);
});

test.run();
