// A line on each standard module, in the notation of table.ts.

export const MODULES = `
AddFileDependencies MacroAddFileDependencies: An old way to set a source's OBJECT_DEPENDS.
BundleUtilities: At install time, copies the libraries that a program needs to lie beside it.
GetPrerequisites: An old form of file(GET_RUNTIME_DEPENDENCIES).
CMakeBackwardCompatibilityCXX: Runs the checks for C++ compilers from before the standard.
CMakeDependentOption: cmake_dependent_option(): an option that is offered only while a condition holds.
CMakeExpandImportedTargets: An old way to turn imported targets into their files.
CMakeFindDependencyMacro: find_dependency(): find_package() for use in a package's own file.
CMakeFindFrameworks: An old way to list the macOS frameworks of a name.
CMakeForceCompiler: An old way to name a compiler without trying it.
CMakePackageConfigHelpers: configure_package_config_file() and write_basic_package_version_file(), for a package that can be moved.
CMakeParseArguments: Does nothing; cmake_parse_arguments() is built in.
CMakePrintHelpers: cmake_print_variables() and cmake_print_properties().
CMakePrintSystemInformation: Prints the main facts of the system and the compilers.
CMakePushCheckState: cmake_push_check_state() and its kin save and restore the CMAKE_REQUIRED_ variables.
CPack: Writes the settings of tscpack from the CPACK_ variables, and adds the target "package".
CPackComponent: cpack_add_component() and its kin describe the parts of a package.
CPackIFW CPackIFWConfigureFile: Settings for the Qt Installer Framework.
CTest Dart: Adds the option BUILD_TESTING, enables testing, and adds the targets of a dashboard.
CTestUseLaunchers: Has a dashboard's build report each failed command by itself.
CheckCompilerFlag CheckCCompilerFlag CheckCXXCompilerFlag CheckFortranCompilerFlag CheckOBJCCompilerFlag CheckOBJCXXCompilerFlag: Finds out whether the compiler takes a flag.
CheckSourceCompiles CheckCSourceCompiles CheckCXXSourceCompiles CheckFortranSourceCompiles CheckOBJCSourceCompiles CheckOBJCXXSourceCompiles: Finds out whether a piece of code compiles and links.
CheckSourceRuns CheckCSourceRuns CheckCXXSourceRuns CheckFortranSourceRuns CheckOBJCSourceRuns CheckOBJCXXSourceRuns: Finds out whether a piece of code builds, and exits with 0.
CheckSymbolExists CheckCXXSymbolExists: Finds out whether headers give a function, a variable or a macro.
CheckFunctionExists CheckFortranFunctionExists CheckVariableExists: Finds out whether the linker knows a name, with no header.
CheckLibraryExists: Finds out whether a library has a function.
CheckIncludeFile CheckIncludeFileCXX CheckIncludeFiles: Finds out whether headers can be included.
CheckLinkerFlag: Finds out whether a link takes a flag.
CheckIPOSupported: Finds out whether link-time optimization works.
CheckPIESupported: Finds out whether programs can be position-independent, and turns on the link flags for it.
CheckLanguage: Finds out whether a language has a compiler, without enabling it.
CheckPrototypeDefinition: Finds out whether a function has a given signature.
CheckStructHasMember: Finds out whether a struct or a class has a member.
CheckTypeSize: Finds out whether a type exists, and its size.
ExternalData: Fetches large test inputs by their hashes, when the build needs them.
ExternalProject: ExternalProject_Add() fetches, builds and installs another project during the build. ExternalProject_Add_Step() and ExternalProject_Get_Property() go with it.
FetchContent: FetchContent_Declare() and FetchContent_MakeAvailable() fetch another project while configuring, and add its targets. FetchContent_Populate() and FetchContent_GetProperties() do that by hand.
FeatureSummary: feature_summary() prints which packages and features are on.
FindPackageHandleStandardArgs: find_package_handle_standard_args() ends a Find module: it checks the results and reports them.
FindPackageMessage: Prints a result of a search, unless it is the same as last time.
FortranCInterface: Finds out how Fortran names its symbols, and writes a header for calling them from C.
CMakeAddFortranSubdirectory: cmake_add_fortran_subdirectory() adds a folder of Fortran to a project in C or C++.
GNUInstallDirs: Sets CMAKE_INSTALL_BINDIR, CMAKE_INSTALL_LIBDIR and their kin as the system has them.
GenerateExportHeader: generate_export_header() writes the macros that mark a library's public symbols.
GoogleTest: gtest_discover_tests() and gtest_add_tests() make a test of each GoogleTest case.
InstallRequiredSystemLibraries: Installs the runtime libraries of compilers that need them shipped.
ProcessorCount: ProcessorCount() gives the number of cores.
SelectLibraryConfigurations: Makes <name>_LIBRARY from a debug and a release library.
TestBigEndian: An old way to learn CMAKE_<LANG>_BYTE_ORDER.
TestCXXAcceptsFlag: An old form of CheckCXXCompilerFlag.
TestForANSIForScope TestForANSIStreamHeaders TestForSSTREAM TestForSTDNamespace: A check for C++ compilers from before the standard.
UseJava: add_jar() and its kin build and install Java archives.
UseSWIG: swig_add_library() builds bindings for another language.
UsePkgConfig: An old form of FindPkgConfig.
UsewxWidgets: Applies what FindwxWidgets found to the current folder.
WriteBasicConfigVersionFile: An old form of write_basic_package_version_file().
WriteCompilerDetectionHeader: An old way to write a header of macros for compile features.
FindPkgConfig: For find_package(PkgConfig): pkg_check_modules() and pkg_search_module() read .pc files.
FindThreads: For find_package(Threads): Threads::Threads has what threads need.
FindPython FindPython2 FindPython3: Finds a Python, with the components Interpreter, Development and NumPy.
FindBoost: An old way to find Boost, which now comes with a package file.
FindOpenMP: For find_package(OpenMP): OpenMP::OpenMP_<LANG> has the compiler's flags for it.
FindMPI: For find_package(MPI): MPI::MPI_<LANG>, and the program that starts a job.
`;
