// A line on each property, in the notation of table.ts.

/** A new target takes each of these from the variable of the same name with CMAKE_ in front. */
export const INITIALIZED_PROPERTIES = `
ARCHIVE_OUTPUT_DIRECTORY[_<CONFIG>]: Where static and import libraries are built.
LIBRARY_OUTPUT_DIRECTORY[_<CONFIG>]: Where shared libraries and modules are built, except DLLs.
RUNTIME_OUTPUT_DIRECTORY[_<CONFIG>]: Where programs and DLLs are built.
PDB_OUTPUT_DIRECTORY[_<CONFIG>]: Where the linker's .pdb file goes.
COMPILE_PDB_OUTPUT_DIRECTORY[_<CONFIG>]: Where the compiler's .pdb file goes.
<CONFIG>_POSTFIX DEBUG_POSTFIX: Text added to a library's file name in that configuration, such as "d".
AUTOMOC: Whether Qt's moc runs on the sources that need it.
AUTOUIC: Whether Qt's uic runs on the forms that the sources include.
AUTORCC: Whether Qt's rcc runs on the .qrc files among the sources.
AUTOMOC_EXECUTABLE AUTOUIC_EXECUTABLE AUTORCC_EXECUTABLE: The tool to run, in place of the one that comes with Qt.
AUTOMOC_MOC_OPTIONS AUTOUIC_OPTIONS AUTORCC_OPTIONS: More arguments for that Qt tool.
AUTOMOC_MACRO_NAMES: The macros, such as Q_OBJECT, that mark a file as needing moc.
AUTOMOC_DEPEND_FILTERS: Pairs of a macro and a regex that finds further inputs of moc in a source.
AUTOMOC_COMPILER_PREDEFINES: Whether moc is told the compiler's own macros.
AUTOMOC_INCLUDE_DIRECTORIES: The include folders for moc, in place of the target's.
AUTOMOC_PATH_PREFIX: Whether moc's output includes a header by its path below an include folder.
AUTOUIC_SEARCH_PATHS: More folders in which to look for .ui files.
AUTOGEN_ORIGIN_DEPENDS: Whether moc and uic wait for the target's dependencies to be built.
AUTOGEN_PARALLEL: How many runs of moc and uic there may be at once.
AUTOGEN_USE_SYSTEM_INCLUDE: Whether the folder of moc's and uic's output is a system include folder.
BUILD_RPATH: More run path entries for the file in the build folder.
BUILD_RPATH_USE_ORIGIN: Whether run paths into the build folder are relative to $ORIGIN.
BUILD_WITH_INSTALL_RPATH: Whether to link with the installed run path from the start.
SKIP_BUILD_RPATH: Whether to leave out the run path that finds linked libraries in the build folder.
INSTALL_RPATH: The run path that the file has once installed.
INSTALL_RPATH_USE_LINK_PATH: Whether the folders of libraries from outside the project stay in the installed run path.
INSTALL_REMOVE_ENVIRONMENT_RPATH: Whether installing drops run path entries that the toolchain added.
INSTALL_NAME_DIR: On macOS, the folder in an installed library's install name.
BUILD_WITH_INSTALL_NAME_DIR: On macOS, whether INSTALL_NAME_DIR holds in the build folder too.
MACOSX_RPATH: On macOS, whether a library's install name begins with @rpath.
MACOSX_BUNDLE: On macOS, whether a program is built as an application bundle.
FRAMEWORK: On macOS, whether a library is built as a framework.
OSX_ARCHITECTURES: On macOS, the processors to build for.
WIN32_EXECUTABLE: On Windows, whether a program has no console and starts at WinMain.
WINDOWS_EXPORT_ALL_SYMBOLS: On Windows, whether a DLL exports everything, with no need of dllexport.
DLL_NAME_WITH_SOVERSION: Whether a DLL's name ends in its SOVERSION.
MSVC_RUNTIME_LIBRARY: MSVC's runtime: MultiThreaded, with Debug, DLL or both after it.
MSVC_DEBUG_INFORMATION_FORMAT: MSVC's debug information: Embedded, ProgramDatabase or EditAndContinue.
MSVC_RUNTIME_CHECKS: The checks that MSVC compiles in, as with /RTC.
C_STANDARD: The edition of C to compile as: 90, 99, 11, 17 or 23.
CXX_STANDARD: The edition of C++ to compile as: 98, 11, 14, 17, 20, 23 or 26.
<LANG>_STANDARD CUDA_STANDARD HIP_STANDARD OBJC_STANDARD OBJCXX_STANDARD: The edition of that language to compile as.
<LANG>_STANDARD_REQUIRED C_STANDARD_REQUIRED CXX_STANDARD_REQUIRED CUDA_STANDARD_REQUIRED HIP_STANDARD_REQUIRED OBJC_STANDARD_REQUIRED OBJCXX_STANDARD_REQUIRED: Whether it is an error if the compiler lacks the edition asked for. Otherwise an older one is used.
<LANG>_EXTENSIONS C_EXTENSIONS CXX_EXTENSIONS CUDA_EXTENSIONS HIP_EXTENSIONS OBJC_EXTENSIONS OBJCXX_EXTENSIONS: Whether the compiler's own dialect is on: -std=gnu++17 as against -std=c++17.
<LANG>_CLANG_TIDY: A clang-tidy command to run with each compile.
<LANG>_CLANG_TIDY_EXPORT_FIXES_DIR: Where clang-tidy saves the fixes that it proposes.
<LANG>_CPPCHECK: A cppcheck command to run with each compile.
<LANG>_CPPLINT: A cpplint command to run with each compile.
<LANG>_INCLUDE_WHAT_YOU_USE: An include-what-you-use command to run with each compile.
SKIP_LINTING: Whether clang-tidy and the other linters leave the target out.
<LANG>_COMPILER_LAUNCHER: A command put before the compiler, such as ccache.
<LANG>_LINKER_LAUNCHER: A command put before the linker.
<LANG>_VISIBILITY_PRESET: The value of -fvisibility, such as hidden.
VISIBILITY_INLINES_HIDDEN: Whether to pass -fvisibility-inlines-hidden.
COMPILE_WARNING_AS_ERROR: Whether a warning of the compiler fails the build.
LINK_WARNING_AS_ERROR: Whether a warning of the linker fails the build.
CROSSCOMPILING_EMULATOR: A command, such as qemu, through which tests and custom commands run the program.
TEST_LAUNCHER: A command put before the program when it runs as a test.
DEBUGGER_WORKING_DIRECTORY: The folder in which an editor's debugger starts the program.
CUDA_ARCHITECTURES HIP_ARCHITECTURES: The GPUs to make code for.
CUDA_RUNTIME_LIBRARY: Which CUDA runtime is linked: None, Shared or Static.
CUDA_SEPARABLE_COMPILATION: Whether device code may call into other source files.
CUDA_RESOLVE_DEVICE_SYMBOLS: Whether device code is linked at this target.
CXX_SCAN_FOR_MODULES: Whether C++ sources are scanned for the modules that they import.
CXX_MODULE_STD: Whether sources may use "import std".
Fortran_FORMAT: The layout of Fortran sources: FIXED or FREE.
Fortran_MODULE_DIRECTORY: Where the compiler writes .mod files.
Fortran_PREPROCESS: Whether Fortran sources go through the preprocessor.
DISABLE_PRECOMPILE_HEADERS: Whether to compile without the precompiled header.
PCH_INSTANTIATE_TEMPLATES: Whether Clang instantiates templates in the precompiled header.
PCH_WARN_INVALID: Whether the compiler warns of a precompiled header that it cannot use.
ENABLE_EXPORTS: Whether a program exports its symbols, so that plug-ins can link to it.
EXPORT_COMPILE_COMMANDS: Whether compile lines are written to compile_commands.json.
FOLDER: The group under which an editor shows the target.
INTERPROCEDURAL_OPTIMIZATION[_<CONFIG>]: Whether link-time optimization is on.
JOB_POOL_COMPILE JOB_POOL_LINK JOB_POOL_PRECOMPILE_HEADER: The Ninja pool that limits how many such steps run at once.
LINKER_TYPE: Which linker to use, such as BFD, GOLD, LLD or MOLD.
LINK_DEPENDS_NO_SHARED: Whether to skip relinking when only a shared library has changed.
LINK_LIBRARIES_ONLY_TARGETS: Whether linking a bare name that is no target is an error.
LINK_LIBRARIES_STRATEGY: How the link line is ordered: REORDER_MINIMALLY or REORDER_FREELY.
LINK_SEARCH_START_STATIC: Whether the linker is taken to prefer static libraries at the start of the line.
LINK_SEARCH_END_STATIC: Whether the line ends with the linker preferring static libraries.
LINK_WHAT_YOU_USE: Whether to report shared libraries that are linked and not used.
MAP_IMPORTED_CONFIG_<CONFIG>: Which configurations of an imported target stand in for this one, best first.
NO_SYSTEM_FROM_IMPORTED: Whether the include folders of imported targets are passed as ordinary ones.
OPTIMIZE_DEPENDENCIES: Whether a static or object library waits only for what its compiles need.
POSITION_INDEPENDENT_CODE: Whether to compile with -fPIC, or -fPIE for a program.
UNITY_BUILD: Whether sources are compiled in batches, several to a file.
UNITY_BUILD_BATCH_SIZE: How many sources go into one unity file; 0 is all.
UNITY_BUILD_RELOCATABLE: Whether unity files include sources by relative paths.
UNITY_BUILD_UNIQUE_ID: A macro that gets another value for each source in a unity file.
VERIFY_INTERFACE_HEADER_SETS: Whether to add a target that compiles each public header by itself.
VERIFY_PRIVATE_HEADER_SETS: Whether to add a target that compiles each private header by itself.
`;

const TARGET = `
NAME: The target's name. Read-only.
TYPE: Its kind, such as EXECUTABLE, STATIC_LIBRARY or UTILITY. Read-only.
SOURCE_DIR BINARY_DIR: That folder of the CMakeLists.txt that made the target. Read-only.
SOURCES: Its source files.
ALIASED_TARGET: The target that an alias stands for.
ALIAS_GLOBAL: Whether an alias is visible in every folder.
ADDITIONAL_CLEAN_FILES: More files for "clean" to remove.
EXCLUDE_FROM_ALL: Whether it is built only when asked for, or needed.
MANUALLY_ADDED_DEPENDENCIES: What add_dependencies() gave it. Read-only.
LABELS: Labels for a dashboard.
DEPRECATION: A warning for whoever links to it.
OUTPUT_NAME[_<CONFIG>]: The file's name, without prefix and suffix.
ARCHIVE_OUTPUT_NAME[_<CONFIG>] LIBRARY_OUTPUT_NAME[_<CONFIG>] RUNTIME_OUTPUT_NAME[_<CONFIG>]: OUTPUT_NAME for that kind of file alone.
PDB_NAME[_<CONFIG>] COMPILE_PDB_NAME[_<CONFIG>]: The name of that .pdb file.
PREFIX IMPORT_PREFIX: What the file's name begins with, in place of "lib".
SUFFIX IMPORT_SUFFIX: What the file's name ends with, in place of ".so" and the like.
VERSION: The version in the file's name; a link without it is made too.
SOVERSION: The version of the interface, which goes into the soname.
NO_SONAME: Whether to link a shared library without a soname.
DEFINE_SYMBOL: The macro defined while a shared library is compiled, in place of <name>_EXPORTS.
COMPILE_DEFINITIONS: Macros for its own sources, as NAME or NAME=value.
COMPILE_FEATURES: What its own sources need of the compiler, such as cxx_std_20.
COMPILE_OPTIONS: Compiler flags for its own sources, as a list.
COMPILE_FLAGS: Compiler flags as one string. COMPILE_OPTIONS is the newer way.
INCLUDE_DIRECTORIES: Where its own sources look for headers.
PRECOMPILE_HEADERS: The headers to precompile for its own sources.
PRECOMPILE_HEADERS_REUSE_FROM: The target whose precompiled header it shares.
LINK_LIBRARIES: What it links to directly.
LINK_OPTIONS: Flags for its link line, as a list.
LINK_FLAGS[_<CONFIG>]: Flags for its link line, as one string. LINK_OPTIONS is the newer way.
LINK_DIRECTORIES: Where the linker looks for its libraries.
LINK_DEPENDS: Files, such as a linker script, whose change makes it link again.
LINKER_LANGUAGE: The language whose compiler does the linking.
LINK_LIBRARY_OVERRIDE LINK_LIBRARY_OVERRIDE_<LIBRARY>: The $<LINK_LIBRARY> feature to use for a library, whatever others ask.
LINK_INTERFACE_MULTIPLICITY[_<CONFIG>]: How often a circle of static libraries is repeated on the link line.
STATIC_LIBRARY_OPTIONS: Flags for the archiver, as a list.
STATIC_LIBRARY_FLAGS[_<CONFIG>]: Flags for the archiver, as one string.
INTERFACE_COMPILE_DEFINITIONS: Macros for the targets that link to it.
INTERFACE_COMPILE_FEATURES: Compiler features that the targets linking to it need.
INTERFACE_COMPILE_OPTIONS: Compiler flags for the targets that link to it.
INTERFACE_INCLUDE_DIRECTORIES: Include folders for the targets that link to it.
INTERFACE_SYSTEM_INCLUDE_DIRECTORIES: Those of its include folders that others pass with -isystem.
INTERFACE_PRECOMPILE_HEADERS: Headers that the targets linking to it precompile.
INTERFACE_SOURCES: Sources that the targets linking to it compile.
INTERFACE_LINK_LIBRARIES: What comes along when a target links to it.
INTERFACE_LINK_LIBRARIES_DIRECT: What the targets linking to it treat as their own direct dependencies.
INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE: What they drop from their direct dependencies.
INTERFACE_LINK_OPTIONS: Link flags for the targets that link to it.
INTERFACE_LINK_DIRECTORIES: Library folders for the targets that link to it.
INTERFACE_LINK_DEPENDS: Files whose change relinks the targets that link to it.
INTERFACE_POSITION_INDEPENDENT_CODE: The POSITION_INDEPENDENT_CODE that it demands of the targets linking to it.
INTERFACE_AUTOUIC_OPTIONS: Arguments of uic for the targets that link to it.
INTERFACE_AUTOMOC_MACRO_NAMES: Macros that call for moc in the targets that link to it.
COMPATIBLE_INTERFACE_BOOL COMPATIBLE_INTERFACE_STRING: Properties on which a target and all that it links must agree.
COMPATIBLE_INTERFACE_NUMBER_MAX COMPATIBLE_INTERFACE_NUMBER_MIN: Properties that take that extreme of the values in all that is linked.
TRANSITIVE_COMPILE_PROPERTIES TRANSITIVE_LINK_PROPERTIES: Properties of your own that pass along links, as usage requirements do.
SYSTEM: Whether others pass its include folders with -isystem.
HEADER_SETS INTERFACE_HEADER_SETS: The names of those file sets of headers. Read-only.
HEADER_SET HEADER_SET_<NAME>: The files in that set of headers.
HEADER_DIRS HEADER_DIRS_<NAME>: The base folders of that set of headers.
INTERFACE_HEADER_SETS_TO_VERIFY PRIVATE_HEADER_SETS_TO_VERIFY: The sets to verify, if not all.
CXX_MODULE_SETS INTERFACE_CXX_MODULE_SETS: The names of those file sets of C++ modules. Read-only.
CXX_MODULE_SET CXX_MODULE_SET_<NAME>: The files in that set of C++ modules.
CXX_MODULE_DIRS CXX_MODULE_DIRS_<NAME>: The base folders of that set of C++ modules.
PUBLIC_HEADER PRIVATE_HEADER RESOURCE: Files that install(TARGETS) puts where its clause of this name says.
EXPORT_NAME: Its name in an exported package, before the namespace is added.
EXPORT_PROPERTIES: More properties to write into an exported package.
EXPORT_NO_SYSTEM: Whether SYSTEM is off for those who import it.
SPDX_LICENSE: Its licence, as an SPDX expression.
IMPORTED: Whether it stands for something built elsewhere. Read-only.
IMPORTED_GLOBAL: Whether an imported target is visible in every folder.
IMPORTED_CONFIGURATIONS: The configurations in which an imported target exists.
IMPORTED_LOCATION[_<CONFIG>]: The file of an imported target.
IMPORTED_IMPLIB[_<CONFIG>]: The import library of an imported DLL.
IMPORTED_LIBNAME[_<CONFIG>]: The name that an imported interface library passes with -l.
IMPORTED_OBJECTS[_<CONFIG>]: The files of an imported object library.
IMPORTED_SONAME[_<CONFIG>]: The soname of an imported shared library.
IMPORTED_NO_SONAME[_<CONFIG>]: Whether an imported shared library lacks a soname.
IMPORTED_LINK_DEPENDENT_LIBRARIES[_<CONFIG>]: Shared libraries that an imported one loads, and that its users do not link.
IMPORTED_LINK_INTERFACE_LANGUAGES[_<CONFIG>]: The languages that an imported static library was written in.
IMPORTED_LINK_INTERFACE_LIBRARIES[_<CONFIG>] LINK_INTERFACE_LIBRARIES[_<CONFIG>]: An old form of INTERFACE_LINK_LIBRARIES.
IMPORTED_NO_SYSTEM: An old way to turn SYSTEM off.
LOCATION[_<CONFIG>]: The file of an imported target. For any other, use $<TARGET_FILE>.
AUTOGEN_BUILD_DIR: Where moc, uic and rcc write.
AUTOGEN_TARGET_DEPENDS: More targets and files that moc and uic wait for.
UNITY_BUILD_MODE: How sources are put together: BATCH by count, or GROUP by UNITY_GROUP.
UNITY_BUILD_CODE_BEFORE_INCLUDE UNITY_BUILD_CODE_AFTER_INCLUDE: Code put there around each source in a unity file.
RULE_LAUNCH_COMPILE RULE_LAUNCH_LINK RULE_LAUNCH_CUSTOM: Shell text put before each such command.
`;

const DIRECTORY = `
SOURCE_DIR BINARY_DIR: That folder's full path. Read-only.
PARENT_DIRECTORY: The source folder that added this one. Read-only.
SUBDIRECTORIES: The source folders that this one has added. Read-only.
BUILDSYSTEM_TARGETS IMPORTED_TARGETS TESTS: Those that this folder has made so far. Read-only.
VARIABLES CACHE_VARIABLES: The names of those defined so far. Read-only.
LISTFILE_STACK: The files being read, outermost first. Read-only.
COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES LINK_DIRECTORIES LINK_OPTIONS: The same as the target property, for targets in this folder and below.
ADDITIONAL_CLEAN_FILES: More files for "clean" to remove.
CLEAN_NO_CUSTOM: Whether "make clean" spares the outputs of custom commands.
CMAKE_CONFIGURE_DEPENDS: More files whose change makes the build configure again.
EXCLUDE_FROM_ALL: Whether the parent's "all" leaves this folder out.
LABELS: Labels for all the targets and tests here.
SYSTEM: Whether the targets here start with SYSTEM on.
TEST_INCLUDE_FILES: Scripts that the test driver runs when it reads this folder.
RULE_LAUNCH_COMPILE RULE_LAUNCH_LINK RULE_LAUNCH_CUSTOM: Shell text put before each such command.
`;

const SOURCE = `
COMPILE_DEFINITIONS COMPILE_OPTIONS COMPILE_FLAGS INCLUDE_DIRECTORIES: Added to the target's, for this file alone.
LANGUAGE: The language to compile it as, whatever its extension.
GENERATED: Whether the build makes it, so that it need not exist yet.
HEADER_FILE_ONLY: Whether it is listed and not compiled.
EXTERNAL_OBJECT: Whether it is an object file, to be linked as it is.
SYMBOLIC: Whether a custom command's output is only a name, and never a file.
LOCATION: Its full path. Read-only.
OBJECT_DEPENDS: More files whose change makes it compile again.
OBJECT_OUTPUTS: More files that compiling it writes.
OBJECT_NAME: The name of its object file.
SKIP_AUTOGEN SKIP_AUTOMOC SKIP_AUTOUIC SKIP_AUTORCC: Whether Qt's tools, or that one, leave it out.
AUTOUIC_OPTIONS AUTORCC_OPTIONS: More arguments for that Qt tool, for this file alone.
SKIP_LINTING: Whether clang-tidy and the other linters leave it out.
SKIP_PRECOMPILE_HEADERS: Whether it is compiled without the precompiled header.
SKIP_UNITY_BUILD_INCLUSION: Whether it is compiled by itself in a unity build.
UNITY_GROUP: The unity file that it joins, when UNITY_BUILD_MODE is GROUP.
CXX_SCAN_FOR_MODULES Fortran_FORMAT Fortran_PREPROCESS JOB_POOL_COMPILE: Overrides the target property, for this file alone.
`;

const TEST = `
WILL_FAIL: Whether the test passes by exiting with a failure.
DISABLED: Whether it is listed and never run.
TIMEOUT: The seconds after which it is stopped, and fails.
TIMEOUT_AFTER_MATCH: Seconds and a regex: a new time limit starts when the output matches.
TIMEOUT_SIGNAL_NAME: The signal that it gets first when its time is up.
TIMEOUT_SIGNAL_GRACE_PERIOD: The seconds between that signal and being killed.
WORKING_DIRECTORY: The folder that it runs in.
ENVIRONMENT: Its environment variables, as NAME=value.
ENVIRONMENT_MODIFICATION: Changes to its environment, such as PATH=path_list_prepend:/opt/bin.
LABELS: Words by which -L and -LE choose it.
PASS_REGULAR_EXPRESSION: It passes if its output matches one of these, whatever its exit code.
FAIL_REGULAR_EXPRESSION: It fails if its output matches one of these.
SKIP_REGULAR_EXPRESSION: It counts as skipped if its output matches one of these.
SKIP_RETURN_CODE: The exit code that means "skipped".
DEPENDS: Tests that end before it starts, if they run at all.
FIXTURES_REQUIRED: The fixtures that it needs; their setup and cleanup tests are run with it.
FIXTURES_SETUP: The fixtures that it prepares.
FIXTURES_CLEANUP: The fixtures that it clears away.
REQUIRED_FILES: Files without which it is not run.
COST: A number; dearer tests start first.
PROCESSORS: How many of the jobs of -j it takes.
PROCESSOR_AFFINITY: Whether it is tied to processors of its own.
RUN_SERIAL: Whether it runs with no other test beside it.
RESOURCE_LOCK: Names; tests that share one never overlap.
RESOURCE_GROUPS: What it takes from the resource file, such as "gpus:2".
GENERATED_RESOURCE_SPEC_FILE: The resource file that this test writes for the others.
ATTACHED_FILES ATTACHED_FILES_ON_FAIL: Files sent to the dashboard with its result.
MEASUREMENT: A name=value sent to the dashboard with its result.
`;

const GLOBAL = `
ALLOW_DUPLICATE_CUSTOM_TARGETS: Whether custom targets in different folders may share a name. For Makefiles only.
CMAKE_C_KNOWN_FEATURES CMAKE_CXX_KNOWN_FEATURES: Every compile feature of that language. Read-only.
CMAKE_ROLE: What is running: PROJECT, SCRIPT, CTEST or CPACK. Read-only.
DEBUG_CONFIGURATIONS: The configurations for which "debug" libraries are linked.
ENABLED_LANGUAGES: The languages enabled so far. Read-only.
ENABLED_FEATURES DISABLED_FEATURES: What add_feature_info() has recorded.
PACKAGES_FOUND PACKAGES_NOT_FOUND: How find_package() has fared so far.
FIND_LIBRARY_USE_LIB32_PATHS FIND_LIBRARY_USE_LIB64_PATHS FIND_LIBRARY_USE_LIBX32_PATHS: Whether searches try that folder before lib.
GENERATOR_IS_MULTI_CONFIG: Whether one build folder holds several configurations. Read-only.
GLOBAL_DEPENDS_NO_CYCLES: Whether even static libraries may not depend on each other in a circle.
IN_TRY_COMPILE: Whether this is the project of a try_compile(). Read-only.
JOB_POOLS: Ninja's pools, as name=size.
RULE_LAUNCH_COMPILE RULE_LAUNCH_LINK RULE_LAUNCH_CUSTOM: Shell text put before each such command.
RULE_MESSAGES TARGET_MESSAGES: Whether Makefiles print a line for each of those.
TARGET_SUPPORTS_SHARED_LIBS: Whether the platform has shared libraries.
USE_FOLDERS: Whether editors group targets by FOLDER.
PREDEFINED_TARGETS_FOLDER AUTOGEN_TARGETS_FOLDER: The FOLDER of those generated targets.
`;

const CACHE = `
ADVANCED: Whether cache editors and -L hide the entry unless asked.
HELPSTRING: The entry's description.
STRINGS: The values that a cache editor offers. Others are still allowed.
TYPE: BOOL, STRING, PATH, FILEPATH, INTERNAL, STATIC or UNINITIALIZED.
VALUE: The entry's value.
`;

/** By what has them, with that section of CMake's manual. */
export const PROPERTIES = {
  target: { section: 'prop_tgt', table: INITIALIZED_PROPERTIES + TARGET },
  directory: { section: 'prop_dir', table: DIRECTORY },
  source: { section: 'prop_sf', table: SOURCE },
  test: { section: 'prop_test', table: TEST },
  global: { section: 'prop_gbl', table: GLOBAL },
  cache: { section: 'prop_cache', table: CACHE },
} as const;
