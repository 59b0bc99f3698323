// A line on each variable, in the notation of table.ts. Those that only start off a target property are in properties.ts.

const PLACES = `
CMAKE_SOURCE_DIR: The top source folder.
CMAKE_BINARY_DIR: The top build folder.
CMAKE_CURRENT_SOURCE_DIR: The folder of the CMakeLists.txt being run. An include() does not change it.
CMAKE_CURRENT_BINARY_DIR: The build folder that belongs to the CMakeLists.txt being run.
CMAKE_CURRENT_LIST_FILE: The file being run. In a function, that is the caller's.
CMAKE_CURRENT_LIST_DIR: The folder of the file being run. In a function, that is the caller's.
CMAKE_CURRENT_LIST_LINE: The line being run.
CMAKE_PARENT_LIST_FILE: The file that included this one.
CMAKE_CURRENT_FUNCTION: The name of the function being run.
CMAKE_CURRENT_FUNCTION_LIST_DIR CMAKE_CURRENT_FUNCTION_LIST_FILE CMAKE_CURRENT_FUNCTION_LIST_LINE: Where the function being run was defined.
CMAKE_SCRIPT_MODE_FILE: The script that -P runs; unset in a project.
CMAKE_ARGC: How many words the command line of a -P run has.
CMAKE_ARGV0: The first word of the command line of a -P run. CMAKE_ARGV1 and so on follow.
CMAKE_MATCH_<n>: Group n of the last regex match; 0 is all of it.
CMAKE_MATCH_COUNT: How many groups the last regex match had.
CMAKE_COMMAND CMAKE_CTEST_COMMAND CMAKE_CPACK_COMMAND: The full path of that program.
CMAKE_ROOT: The folder that holds the standard Modules.
CMAKE_VERSION: The version of CMake whose behaviour is given.
CMAKE_MAJOR_VERSION CMAKE_MINOR_VERSION CMAKE_PATCH_VERSION: That part of CMAKE_VERSION.
CMAKE_MINIMUM_REQUIRED_VERSION: The lower bound of the last cmake_minimum_required().
PROJECT_NAME: The name in the nearest project().
PROJECT_SOURCE_DIR PROJECT_BINARY_DIR: That folder of the nearest project().
PROJECT_IS_TOP_LEVEL: Whether the nearest project() is in the top folder.
PROJECT_VERSION PROJECT_DESCRIPTION PROJECT_HOMEPAGE_URL: What the nearest project() gave for that.
PROJECT_VERSION_MAJOR PROJECT_VERSION_MINOR PROJECT_VERSION_PATCH PROJECT_VERSION_TWEAK: That part of PROJECT_VERSION.
<PROJECT-NAME>_SOURCE_DIR <PROJECT-NAME>_BINARY_DIR: That folder of the named project.
<PROJECT-NAME>_IS_TOP_LEVEL: Whether the named project is in the top folder.
<PROJECT-NAME>_VERSION <PROJECT-NAME>_DESCRIPTION <PROJECT-NAME>_HOMEPAGE_URL: What the named project gave for that.
CMAKE_PROJECT_NAME CMAKE_PROJECT_VERSION CMAKE_PROJECT_DESCRIPTION CMAKE_PROJECT_HOMEPAGE_URL: What the top project() gave for that.
CMAKE_PROJECT_INCLUDE CMAKE_PROJECT_<PROJECT-NAME>_INCLUDE: Files to include at the end of project().
CMAKE_PROJECT_INCLUDE_BEFORE CMAKE_PROJECT_<PROJECT-NAME>_INCLUDE_BEFORE: Files to include at the start of project().
CMAKE_PROJECT_TOP_LEVEL_INCLUDES: Files to include once, in the first project(). A dependency provider goes here.
`;

const SYSTEMS = `
UNIX: True when building for a system like Unix, macOS included.
LINUX APPLE ANDROID BSD AIX IOS CYGWIN MSYS WASI: True when building for that system.
WIN32: True when building for Windows, of 32 or 64 bits.
MINGW: True when the compiler is MinGW's.
MSVC: True when the compiler takes the options of Microsoft's cl.
MSVC_VERSION: The _MSC_VER of that compiler.
CMAKE_HOST_UNIX CMAKE_HOST_LINUX CMAKE_HOST_APPLE CMAKE_HOST_BSD CMAKE_HOST_WIN32: True when this machine runs that system.
CMAKE_SYSTEM_NAME: The system to build for, such as Linux. Setting it starts a cross build.
CMAKE_SYSTEM_PROCESSOR: The processor to build for, such as x86_64.
CMAKE_SYSTEM_VERSION: The version of the system to build for.
CMAKE_SYSTEM: The name and the version of the system to build for.
CMAKE_HOST_SYSTEM CMAKE_HOST_SYSTEM_NAME CMAKE_HOST_SYSTEM_PROCESSOR CMAKE_HOST_SYSTEM_VERSION: The same as without HOST_, for this machine.
CMAKE_CROSSCOMPILING: True when CMAKE_SYSTEM_NAME was set by hand.
CMAKE_TOOLCHAIN_FILE: A script, read before any compiler is looked for, that names the system and the tools.
CMAKE_SYSROOT: The root of the target's headers and libraries; passed as --sysroot, and searched by find commands.
CMAKE_SYSROOT_COMPILE CMAKE_SYSROOT_LINK: CMAKE_SYSROOT for that step alone.
CMAKE_STAGING_PREFIX: Where a cross build installs on this machine.
CMAKE_SIZEOF_VOID_P: The bytes in a pointer: 8 on a 64-bit target.
CMAKE_LIBRARY_ARCHITECTURE: The folder below lib for this target, such as x86_64-linux-gnu.
CMAKE_DL_LIBS: The libraries that dlopen() needs.
CMAKE_EXECUTABLE_SUFFIX: What a program's name ends with, such as ".exe".
CMAKE_SHARED_LIBRARY_PREFIX CMAKE_STATIC_LIBRARY_PREFIX CMAKE_SHARED_MODULE_PREFIX CMAKE_IMPORT_LIBRARY_PREFIX: What such a file's name begins with, as a rule "lib".
CMAKE_SHARED_LIBRARY_SUFFIX CMAKE_STATIC_LIBRARY_SUFFIX CMAKE_SHARED_MODULE_SUFFIX CMAKE_IMPORT_LIBRARY_SUFFIX: What such a file's name ends with.
CMAKE_OSX_DEPLOYMENT_TARGET: The oldest macOS that the result runs on.
CMAKE_OSX_SYSROOT: The Apple SDK to build with.
`;

const COMPILERS = `
CMAKE_<LANG>_COMPILER: The compiler. Set it before the first configure, or use CC, CXX and the like.
CMAKE_<LANG>_COMPILER_ID: The compiler's maker, such as GNU, Clang or MSVC.
CMAKE_<LANG>_COMPILER_VERSION: The compiler's version.
CMAKE_<LANG>_COMPILER_FRONTEND_VARIANT: Whose options the compiler takes: GNU or MSVC.
CMAKE_<LANG>_SIMULATE_ID CMAKE_<LANG>_SIMULATE_VERSION: The compiler that this one imitates.
CMAKE_<LANG>_COMPILER_LOADED: True once the language is enabled.
CMAKE_<LANG>_COMPILER_TARGET: The triple passed as --target.
CMAKE_<LANG>_COMPILER_EXTERNAL_TOOLCHAIN: The GCC installation that Clang is to use.
CMAKE_<LANG>_COMPILER_ARCHITECTURE_ID: The processor that the compiler makes code for.
CMAKE_<LANG>_COMPILER_AR CMAKE_<LANG>_COMPILER_RANLIB: The form of that tool that understands link-time optimization.
CMAKE_<LANG>_COMPILER_LINKER CMAKE_<LANG>_COMPILER_LINKER_ID CMAKE_<LANG>_COMPILER_LINKER_VERSION: Of the linker that the compiler calls.
CMAKE_COMPILER_IS_GNUCC CMAKE_COMPILER_IS_GNUCXX: True for GCC. CMAKE_<LANG>_COMPILER_ID is the newer way.
CMAKE_C_COMPILE_FEATURES CMAKE_CXX_COMPILE_FEATURES: The compile features that the compiler has.
CMAKE_<LANG>_STANDARD_DEFAULT CMAKE_<LANG>_EXTENSIONS_DEFAULT: What the compiler does when given no -std.
CMAKE_<LANG>_STANDARD_LATEST: The newest edition that the compiler is known to take.
CMAKE_<LANG>_BYTE_ORDER: BIG_ENDIAN or LITTLE_ENDIAN.
CMAKE_<LANG>_FLAGS: Flags for each compile and link in that language, as one string.
CMAKE_<LANG>_FLAGS_<CONFIG>: Flags that follow CMAKE_<LANG>_FLAGS in that configuration.
CMAKE_<LANG>_FLAGS_DEBUG CMAKE_<LANG>_FLAGS_RELEASE CMAKE_<LANG>_FLAGS_RELWITHDEBINFO CMAKE_<LANG>_FLAGS_MINSIZEREL: Flags that follow CMAKE_<LANG>_FLAGS in that build type.
CMAKE_<LANG>_FLAGS_INIT CMAKE_<LANG>_FLAGS_<CONFIG>_INIT: For a toolchain file: what that cache entry of flags starts with.
CMAKE_<LANG>_LINK_FLAGS[_<CONFIG>]: Flags for the links that this language's compiler does.
CMAKE_EXE_LINKER_FLAGS[_<CONFIG>]: Flags for linking programs, as one string.
CMAKE_SHARED_LINKER_FLAGS[_<CONFIG>]: Flags for linking shared libraries, as one string.
CMAKE_MODULE_LINKER_FLAGS[_<CONFIG>]: Flags for linking modules, as one string.
CMAKE_STATIC_LINKER_FLAGS[_<CONFIG>]: Flags for the archiver, as one string.
CMAKE_EXE_LINKER_FLAGS_INIT CMAKE_SHARED_LINKER_FLAGS_INIT CMAKE_MODULE_LINKER_FLAGS_INIT CMAKE_STATIC_LINKER_FLAGS_INIT: For a toolchain file: what that cache entry of flags starts with.
CMAKE_<LANG>_IMPLICIT_INCLUDE_DIRECTORIES CMAKE_<LANG>_IMPLICIT_LINK_DIRECTORIES: Folders that the compiler searches unasked. They are left off command lines.
CMAKE_<LANG>_IMPLICIT_LINK_LIBRARIES: Libraries that the compiler links unasked.
CMAKE_<LANG>_STANDARD_INCLUDE_DIRECTORIES: System include folders added to each compile.
CMAKE_<LANG>_STANDARD_LIBRARIES: Text added at the end of each link line.
CMAKE_<LANG>_SOURCE_FILE_EXTENSIONS: The extensions that mark a file as that language.
CMAKE_<LANG>_OUTPUT_EXTENSION: What object files end with.
CMAKE_<LANG>_COMPILE_OBJECT CMAKE_<LANG>_LINK_EXECUTABLE CMAKE_<LANG>_CREATE_SHARED_LIBRARY CMAKE_<LANG>_CREATE_SHARED_MODULE CMAKE_<LANG>_CREATE_STATIC_LIBRARY: The template of that command line.
CMAKE_<LANG>_ARCHIVE_CREATE CMAKE_<LANG>_ARCHIVE_APPEND CMAKE_<LANG>_ARCHIVE_FINISH: The template of that step in making a static library.
CMAKE_<LANG>_LINKER_PREFERENCE: Of a target's languages, the one with the highest number links it.
CMAKE_<LANG>_LINKER_WRAPPER_FLAG: What LINKER: in a link option turns into, such as -Wl,.
CMAKE_<LANG>_USING_LINKER_<TYPE>: The flags that choose that LINKER_TYPE.
CMAKE_LINK_LIBRARY_USING_<FEATURE>: How $<LINK_LIBRARY> spells that feature.
CMAKE_LINK_GROUP_USING_<FEATURE>: How $<LINK_GROUP> spells that feature.
CMAKE_AR CMAKE_RANLIB CMAKE_OBJDUMP: The full path of that tool.
CMAKE_USER_MAKE_RULES_OVERRIDE CMAKE_USER_MAKE_RULES_OVERRIDE_<LANG>: A script that changes a language's defaults before they are cached.
CMAKE_TRY_COMPILE_TARGET_TYPE: What checks build: EXECUTABLE, or STATIC_LIBRARY where nothing can be linked.
CMAKE_TRY_COMPILE_CONFIGURATION: The configuration that checks are built in.
CMAKE_TRY_COMPILE_PLATFORM_VARIABLES: Variables to pass on to the projects of checks.
`;

const BUILDING = `
CMAKE_BUILD_TYPE: The configuration: Debug, Release, RelWithDebInfo, MinSizeRel, or empty for none of their flags.
CMAKE_CONFIGURATION_TYPES: The configurations of a build folder that holds several.
CMAKE_DEFAULT_BUILD_TYPE: With Ninja Multi-Config, the configuration that build.ninja builds.
CMAKE_CROSS_CONFIGS CMAKE_DEFAULT_CONFIGS: With Ninja Multi-Config, the configurations that one build file offers, and builds unasked.
CMAKE_GENERATOR: The generator, as -G named it. Do not set it in a project.
CMAKE_MAKE_PROGRAM: The ninja or make that runs the build.
BUILD_SHARED_LIBS: Whether add_library() with no type makes a shared library.
BUILD_TESTING: Whether to build tests; an option of the module CTest.
CMAKE_VERBOSE_MAKEFILE: Whether make shows each command.
CMAKE_COLOR_DIAGNOSTICS: Whether compilers are told to use colour.
CMAKE_COLOR_MAKEFILE: Whether Makefiles print in colour.
CMAKE_EXPORT_SARIF: Whether warnings and errors are also written to .cmake/sarif/cmake.sarif in the build folder.
CMAKE_INCLUDE_CURRENT_DIR: Whether each folder's source and build folders are include folders of its targets.
CMAKE_INCLUDE_CURRENT_DIR_IN_INTERFACE: Whether they are also for the targets that link to those.
CMAKE_INCLUDE_DIRECTORIES_BEFORE CMAKE_LINK_DIRECTORIES_BEFORE: Whether that command puts new folders first.
CMAKE_JOB_POOLS: Ninja's pools, as name=size.
CMAKE_SKIP_RPATH: Whether to leave out every run path.
CMAKE_SKIP_INSTALL_RPATH: Whether installed files get no run path.
CMAKE_SUPPRESS_REGENERATION: Whether the build never configures again by itself.
CMAKE_SKIP_TEST_ALL_DEPENDENCY: If set to false, the target "test" builds everything first.
CMAKE_CTEST_ARGUMENTS: Arguments that the target "test" gives to the test driver.
CMAKE_DEBUG_TARGET_PROPERTIES: Properties whose entries are printed with their origins.
EXECUTABLE_OUTPUT_PATH LIBRARY_OUTPUT_PATH: An old way to say where those are built.
CMAKE_INSTALL_PREFIX: The folder that relative install destinations are under.
CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT: True in a first configure that was given no prefix.
CMAKE_INSTALL_MESSAGE: Which files installing names: ALWAYS, LAZY or NEVER.
CMAKE_INSTALL_DEFAULT_COMPONENT_NAME: The component of install rules that name none.
CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS: The permissions of folders that installing makes on the way.
CMAKE_SKIP_INSTALL_RULES: Whether to write no install scripts.
CMAKE_SKIP_INSTALL_ALL_DEPENDENCY: Whether the target "install" runs without building first.
CMAKE_EXPORT_PACKAGE_REGISTRY: Whether export(PACKAGE) records the build folder under ~/.cmake.
CPACK_PACKAGING_INSTALL_PREFIX: The prefix inside a package.
CPACK_INCLUDE_TOPLEVEL_DIRECTORY: Whether an archive holds one folder around everything.
CPACK_SET_DESTDIR: Whether packaging installs with DESTDIR, and so keeps the prefix.
CMAKE_MESSAGE_LOG_LEVEL: The least important kind of message() that is shown.
CMAKE_MESSAGE_INDENT: A list, joined and put before each line of a message.
CMAKE_MESSAGE_CONTEXT: A list of names, shown before messages under --log-context.
CMAKE_MESSAGE_CONTEXT_SHOW: The same as --log-context.
CMAKE_EXECUTE_PROCESS_COMMAND_ECHO: Where execute_process() prints its commands: STDOUT, STDERR or NONE.
CMAKE_EXECUTE_PROCESS_COMMAND_ERROR_IS_FATAL: Which failures of execute_process() are errors: ANY, LAST or NONE.
CMAKE_MAXIMUM_RECURSION_DEPTH: How deep calls may nest.
CMAKE_POLICY_DEFAULT_CMP<NNNN>: OLD or NEW, for where a project leaves that policy unset.
CMAKE_POLICY_WARNING_CMP<NNNN>: Whether to warn of a policy that is silent by default.
CMAKE_POLICY_VERSION_MINIMUM: Raises the policy version of projects that ask for an older one.
CMAKE_TLS_VERIFY: Whether downloads check the server's certificate.
CMAKE_TLS_CAINFO: The file of certificates that downloads trust.
CMAKE_TLS_VERSION: The oldest TLS that downloads accept.
CMAKE_NETRC CMAKE_NETRC_FILE: Whether downloads use a .netrc, and which.
`;

const FINDING = `
CMAKE_MODULE_PATH: Folders that include() and find_package() search for modules, before the standard ones.
CMAKE_PREFIX_PATH: Installation prefixes for every find command to search, separated by semicolons.
CMAKE_INCLUDE_PATH: More folders for find_path() and find_file().
CMAKE_LIBRARY_PATH: More folders for find_library().
CMAKE_PROGRAM_PATH: More folders for find_program().
CMAKE_SYSTEM_PREFIX_PATH CMAKE_SYSTEM_INCLUDE_PATH CMAKE_SYSTEM_LIBRARY_PATH CMAKE_SYSTEM_PROGRAM_PATH: The platform's own such places, searched late.
CMAKE_IGNORE_PATH CMAKE_SYSTEM_IGNORE_PATH: Folders that find commands pass over.
CMAKE_IGNORE_PREFIX_PATH CMAKE_SYSTEM_IGNORE_PREFIX_PATH: Prefixes that find commands pass over.
<PackageName>_ROOT: Prefixes searched first while that package is being found.
CMAKE_FIND_ROOT_PATH: Roots put before each place that is searched, for a cross build.
CMAKE_FIND_ROOT_PATH_MODE_INCLUDE CMAKE_FIND_ROOT_PATH_MODE_LIBRARY CMAKE_FIND_ROOT_PATH_MODE_PACKAGE CMAKE_FIND_ROOT_PATH_MODE_PROGRAM: Whether such searches use those roots: ONLY, NEVER or BOTH.
CMAKE_FIND_LIBRARY_PREFIXES CMAKE_FIND_LIBRARY_SUFFIXES: What find_library() tries at that end of a name.
CMAKE_FIND_DEBUG_MODE: Whether find commands print where they look.
CMAKE_FIND_REQUIRED: Whether every find command acts as if given REQUIRED.
CMAKE_FIND_USE_CMAKE_PATH CMAKE_FIND_USE_CMAKE_ENVIRONMENT_PATH CMAKE_FIND_USE_CMAKE_SYSTEM_PATH CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH CMAKE_FIND_USE_INSTALL_PREFIX CMAKE_FIND_USE_PACKAGE_REGISTRY CMAKE_FIND_USE_PACKAGE_ROOT_PATH: If false, find commands skip that group of places.
CMAKE_FIND_PACKAGE_NAME: In a Find module or a package's file, the name that was asked for.
CMAKE_FIND_PACKAGE_PREFER_CONFIG: Whether a package's own file is tried before a Find module.
CMAKE_FIND_PACKAGE_TARGETS_GLOBAL: Whether the targets of packages are visible in every folder.
CMAKE_FIND_PACKAGE_SORT_ORDER CMAKE_FIND_PACKAGE_SORT_DIRECTION: Which of several folders of one package is tried first.
CMAKE_FIND_PACKAGE_RESOLVE_SYMLINKS: Whether a package's file is read by its real path.
CMAKE_FIND_PACKAGE_REDIRECTS_DIR: A folder that find_package() tries before all else; FetchContent writes there.
CMAKE_DISABLE_FIND_PACKAGE_<PackageName>: If true, that package counts as absent.
CMAKE_REQUIRE_FIND_PACKAGE_<PackageName>: If true, that package is REQUIRED.
`;

export const VARIABLES = PLACES + SYSTEMS + COMPILERS + BUILDING + FINDING;

/** Variables that CMake's manual has on the page of a module or a command. */
export const VARIABLES_BY_PAGE: Readonly<Record<string, string>> = {
  'command/function': `
ARGC: How many arguments the function got.
ARGV: All the arguments of the function. ARGV0, ARGV1 and so on hold one each.
ARGN: The arguments that follow the named ones.
`,
  'module/GNUInstallDirs': `
CMAKE_INSTALL_BINDIR CMAKE_INSTALL_SBINDIR CMAKE_INSTALL_LIBEXECDIR: Where such programs are installed, below the prefix.
CMAKE_INSTALL_LIBDIR: Where libraries are installed, below the prefix: lib, lib64 or lib/<triple>.
CMAKE_INSTALL_INCLUDEDIR: Where headers are installed, below the prefix.
CMAKE_INSTALL_DATADIR CMAKE_INSTALL_DATAROOTDIR: Where data is installed, below the prefix: share.
CMAKE_INSTALL_DOCDIR CMAKE_INSTALL_MANDIR CMAKE_INSTALL_INFODIR: Where such documentation is installed, below the prefix.
CMAKE_INSTALL_SYSCONFDIR CMAKE_INSTALL_LOCALSTATEDIR: Where a machine's settings, or its changing data, are installed.
`,
  'module/CheckSourceCompiles': `
CMAKE_REQUIRED_FLAGS: Compiler flags for checks, as one string.
CMAKE_REQUIRED_DEFINITIONS: -D options for checks, as a list.
CMAKE_REQUIRED_INCLUDES: Include folders for checks.
CMAKE_REQUIRED_LIBRARIES: Libraries and imported targets that checks link.
CMAKE_REQUIRED_LINK_OPTIONS CMAKE_REQUIRED_LINK_DIRECTORIES: Those settings of the link, for checks.
CMAKE_REQUIRED_QUIET: Whether checks print nothing.
`,
  'module/FetchContent': `
FETCHCONTENT_BASE_DIR: Where dependencies are fetched to, in place of _deps.
FETCHCONTENT_SOURCE_DIR_<NAME>: A folder to use for that dependency, in place of fetching it.
FETCHCONTENT_FULLY_DISCONNECTED: Whether to fetch nothing, and use what is there.
FETCHCONTENT_UPDATES_DISCONNECTED: Whether to leave what was fetched as it is.
FETCHCONTENT_QUIET: Whether fetching prints only its failures.
FETCHCONTENT_TRY_FIND_PACKAGE_MODE: When find_package() is tried first: OPT_IN, ALWAYS or NEVER.
`,
};
