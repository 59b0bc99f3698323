// What each policy does when it is NEW, in the notation of table.ts.

export const POLICIES = `
CMP0000: A project must call cmake_minimum_required().
CMP0001: CMAKE_BACKWARDS_COMPATIBILITY has no effect.
CMP0002: No two targets share a name, even in different folders.
CMP0003: A library's full path adds no -L for the others.
CMP0004: A space around a library's name is an error.
CMP0005: The values of macros are quoted for the shell for you.
CMP0006: A bundle is installed only to a BUNDLE destination.
CMP0007: list() counts empty items.
CMP0008: A library's full path goes to the linker as given.
CMP0009: file(GLOB_RECURSE) does not enter links to folders unless asked.
CMP0010: A malformed reference to a variable is an error.
CMP0011: Policies set in an included file stay in it.
CMP0012: if() takes ON, TRUE, 2 and the like as constants.
CMP0013: Two source folders cannot share a build folder.
CMP0014: A folder that is added needs a CMakeLists.txt.
CMP0015: link_directories() starts a relative path at the source folder.
CMP0016: target_link_libraries() checks its target even with nothing to link.
CMP0017: A standard module includes other standard modules, and not the project's of the same name.
CMP0018: POSITION_INDEPENDENT_CODE alone decides on -fPIC.
CMP0019: Include and link settings are not expanded a second time.
CMP0020: Qt programs for Windows link qtmain by themselves.
CMP0021: A relative path in INCLUDE_DIRECTORIES is an error.
CMP0022: What a library passes on is in INTERFACE_LINK_LIBRARIES.
CMP0023: A target's target_link_libraries() calls all have PUBLIC, PRIVATE or INTERFACE, or none has.
CMP0024: A project cannot include the file that its export() writes.
CMP0025: Apple's Clang is called AppleClang.
CMP0026: LOCATION of a built target cannot be read; use $<TARGET_FILE>.
CMP0027: An imported include folder must exist, also behind a condition.
CMP0028: A linked name with :: must be a target.
CMP0029: subdir_depends() is gone.
CMP0030: use_mangled_mesa() is gone.
CMP0031: load_command() is gone.
CMP0032: output_required_files() is gone.
CMP0033: export_library_dependencies() is gone.
CMP0034: utility_source() is gone.
CMP0035: variable_requires() is gone.
CMP0036: build_name() is gone.
CMP0037: A target's name cannot be one like "all", or hold odd characters.
CMP0038: Linking a target to itself is an error.
CMP0039: A custom target links nothing.
CMP0040: add_custom_command(TARGET) needs a target of this folder.
CMP0041: A passed-on include folder must be absolute, also with a generator expression in it.
CMP0042: Libraries for macOS use @rpath unless told not to.
CMP0043: COMPILE_DEFINITIONS_<CONFIG> has no effect.
CMP0044: $<C_COMPILER_ID:...> and its kin mind the case.
CMP0045: get_target_property() needs a target that exists.
CMP0046: add_dependencies() needs targets that exist.
CMP0047: QNX's compiler is called QCC.
CMP0048: project() sets the version variables, to empty if it has no VERSION.
CMP0049: The names of sources are not expanded a second time.
CMP0050: add_custom_command(SOURCE) is gone.
CMP0051: SOURCES shows its $<TARGET_OBJECTS> items.
CMP0052: An installed include folder cannot lie in the source or build folder.
CMP0053: References and escapes follow the stricter rules, and @name@ is plain text.
CMP0054: A quoted argument of if() is just text.
CMP0055: break() takes no arguments, and needs a loop.
CMP0056: Checks link with CMAKE_EXE_LINKER_FLAGS.
CMP0057: if() has IN_LIST.
CMP0058: A custom command must name its BYPRODUCTS for Ninja.
CMP0059: The directory property DEFINITIONS is nothing special.
CMP0060: A library's full path is kept, even in a folder that the linker searches.
CMP0061: A dashboard's make stops at an error.
CMP0062: The file that export() writes cannot be installed.
CMP0063: Visibility presets hold for static libraries and programs too.
CMP0064: if() has TEST.
CMP0065: A program gets -rdynamic only with ENABLE_EXPORTS.
CMP0066: Checks compile with the flags of their configuration.
CMP0067: Checks compile with CMAKE_<LANG>_STANDARD and its kin.
CMP0068: On macOS, run path settings leave the install name alone.
CMP0069: Link-time optimization is done when asked for, or is an error.
CMP0070: file(GENERATE) starts a relative input at the source folder, and an output at the build folder.
CMP0071: moc and uic also look at generated sources.
CMP0072: FindOpenGL picks libOpenGL and libGLX over libGL.
CMP0073: The cache gets no <target>_LIB_DEPENDS.
CMP0074: find_package() searches <PackageName>_ROOT.
CMP0075: Checks for headers link CMAKE_REQUIRED_LIBRARIES.
CMP0076: target_sources() starts a relative path at the folder that calls it.
CMP0077: option() does nothing if a normal variable has its name.
CMP0078: A SWIG library's target has the name that was given.
CMP0079: target_link_libraries() works on a target of another folder.
CMP0080: BundleUtilities is for install scripts only.
CMP0081: A relative path in LINK_DIRECTORIES is an error.
CMP0082: A subfolder's install rules run at the place of its add_subdirectory().
CMP0083: POSITION_INDEPENDENT_CODE also decides on -pie, after check_pie_supported().
CMP0084: find_package(Qt) does not use FindQt.
CMP0085: $<IN_LIST> can find an empty item.
CMP0086: SWIG_MODULE_NAME is passed to swig.
CMP0087: Install code may hold generator expressions.
CMP0088: bison runs in the build folder.
CMP0089: IBM's XL on Clang is called XLClang.
CMP0090: export(PACKAGE) does nothing without CMAKE_EXPORT_PACKAGE_REGISTRY.
CMP0091: MSVC_RUNTIME_LIBRARY chooses /MD or /MT, and the default flags have neither.
CMP0092: MSVC's default flags have no /W3.
CMP0093: Boost_VERSION looks like 1.70.0, and not 107000.
CMP0094: FindPython takes the first Python that fits, and not the newest.
CMP0095: $ORIGIN in an installed run path needs no extra escapes.
CMP0096: A project's version keeps zeros, as in 1.07.
CMP0097: An empty GIT_SUBMODULES means none, and not all.
CMP0098: flex runs in the build folder.
CMP0099: Link options and folders pass through a static library's private dependencies.
CMP0100: moc and uic also look at .hh files.
CMP0101: BEFORE in target_compile_options() works for private options too.
CMP0102: mark_as_advanced() makes no cache entry.
CMP0103: Two export() calls cannot write one file, without APPEND.
CMP0104: CUDA targets need CUDA_ARCHITECTURES, which has a default.
CMP0105: Link options reach the link of device code.
CMP0106: The module Documentation is gone.
CMP0107: An alias cannot take the name of a target.
CMP0108: Linking a target to its own alias is an error.
CMP0109: find_program() wants a file that can be run, readable or not.
CMP0110: A test's name may hold spaces and any other character.
CMP0111: Using an imported library that has no file is an error at once.
CMP0112: $<TARGET_FILE_NAME>, $<TARGET_FILE_DIR> and the like do not make a command wait for the target.
CMP0113: Makefiles leave a custom command to the dependency that already runs it.
CMP0114: An external project's step belongs to its step target alone.
CMP0115: A source is named with its extension.
CMP0116: A DEPFILE's paths are relative to the current build folder, with Ninja too.
CMP0117: MSVC's default flags have no /GR.
CMP0118: A generated source can be used in another folder as it is.
CMP0119: A source's LANGUAGE is passed to the compiler, as with -x.
CMP0120: The module WriteCompilerDetectionHeader is gone.
CMP0121: An index of list() that is no number is an error.
CMP0122: SWIG libraries for C# are named as the platform names libraries.
CMP0123: ARMClang gets no -mcpu or -march unless you add it.
CMP0124: After foreach(), its variable is as it was before, even unset.
CMP0125: Find commands treat a cached result alike, typed or not.
CMP0126: set(CACHE) leaves a normal variable of that name in place.
CMP0127: The condition of cmake_dependent_option() is read as if() would read it.
CMP0128: A -std flag is added only when needed, and extensions start as the compiler has them.
CMP0129: The Elbrus compiler is called LCC.
CMP0130: A malformed condition of while() is an error.
CMP0131: $<LINK_ONLY> works in LINK_LIBRARIES.
CMP0132: Enabling a language leaves CC and CXX in the environment as they are.
CMP0133: A disk image shows no licence unless asked to.
CMP0134: On Windows, find commands fall back on the host's view of the registry.
CMP0135: Files unpacked from a download get the present time.
CMP0136: WATCOM_RUNTIME_LIBRARY chooses Watcom's runtime.
CMP0137: try_compile() of a whole project gets the platform's variables too.
CMP0138: check_ipo_supported() compiles with the project's flags.
CMP0139: if() has PATH_EQUAL.
CMP0140: return() has PROPAGATE, and refuses other arguments.
CMP0141: MSVC_DEBUG_INFORMATION_FORMAT chooses /Zi and its kin, and the default flags have none.
CMP0142: Xcode adds no configuration's name to library folders.
CMP0143: USE_FOLDERS is on unless set.
CMP0144: find_package() also searches <PACKAGENAME>_ROOT, in capitals.
CMP0145: The modules Dart and FindDart are gone.
CMP0146: FindCUDA is gone; use the language CUDA, or FindCUDAToolkit.
CMP0147: Visual Studio runs custom commands side by side.
CMP0148: FindPythonInterp and FindPythonLibs are gone; use FindPython3.
CMP0149: Visual Studio takes the newest Windows SDK.
CMP0150: A relative GIT_REPOSITORY starts at the project's own remote.
CMP0151: The folder of moc's output is passed with -isystem.
CMP0152: file(REAL_PATH) follows a link before it goes up with "..".
CMP0153: exec_program() is gone; use execute_process().
CMP0154: With file sets, a generated file that is in no public set holds up no other target.
CMP0155: Sources in C++20 or later are scanned for modules.
CMP0156: A library is repeated on the link line only if the linker needs that.
CMP0157: Swift_COMPILATION_MODE chooses how Swift is compiled.
CMP0158: Tests use the emulator only in a cross build.
CMP0159: file(STRINGS REGEX) sets CMAKE_MATCH_<n>.
CMP0160: Setting any read-only target property is an error.
CMP0161: CPACK_PRODUCTBUILD_DOMAINS is on unless set.
CMP0162: Visual Studio is told which configurations are for debugging.
CMP0163: GENERATED, once set, holds in every folder.
CMP0164: A shared library is an error on a platform that has none.
CMP0165: project() must come before enable_language().
CMP0166: $<TARGET_PROPERTY> of link settings sees a static library's private dependencies.
CMP0167: FindBoost is gone; Boost's own package file is used.
CMP0168: FetchContent works without a build folder of its own.
CMP0169: FetchContent_Populate() with only a name is an error; use FetchContent_MakeAvailable().
CMP0170: With FETCHCONTENT_FULLY_DISCONNECTED, sources that are not there are an error.
CMP0171: The target "codegen" runs the custom commands marked CODEGEN, and no other may have its name.
CMP0172: A WiX installer installs for all users.
CMP0173: The module CMakeFindFrameworks is gone.
CMP0174: With PARSE_ARGV, a keyword followed by "" sets its variable to empty.
CMP0175: add_custom_command() refuses arguments that its form does not have.
CMP0176: On Windows, a program's output is read as UTF-8.
CMP0177: "." and ".." in an install destination are worked out.
CMP0178: Empty arguments of a test's launcher or emulator are kept.
CMP0179: Of a repeated static library, the first stays on the link line.
CMP0180: project() sets <PROJECT-NAME>_SOURCE_DIR and its kin as normal variables too.
CMP0181: CMAKE_EXE_LINKER_FLAGS and its kin are split into words, and may use LINKER:.
CMP0182: On AIX, a shared library is put into an archive.
CMP0183: The condition of add_feature_info() is read as if() would read it.
CMP0184: MSVC_RUNTIME_CHECKS chooses /RTC, and the default flags have none.
CMP0185: FindRuby sets only the variables that begin with Ruby_.
CMP0186: ^ matches only at the very start, when a regex is applied again and again.
CMP0187: A source with no extension is not taken for an earlier one that has one.
CMP0188: FindGCCXML is gone.
CMP0189: $<TARGET_PROPERTY> of LINK_LIBRARIES gives indirect libraries too.
CMP0190: In a cross build, FindPython needs an emulator to give both interpreter and libraries.
CMP0191: FindCABLE is gone.
CMP0192: For prefixes such as /usr, the folders for etc, var and run are absolute.
CMP0193: For the prefix /, the install folders in the cache begin with usr/.
CMP0194: Microsoft's cl is not taken as an assembler.
CMP0195: Swift modules are built as folders.
CMP0196: The module CMakeDetermineVSServicePack is gone.
CMP0197: MSVC's default link flags have no -machine.
CMP0198: CMAKE_PARENT_LIST_FILE is unset in a CMakeLists.txt.
CMP0199: On an imported target, $<CONFIG:...> matches only the configuration that was picked.
CMP0200: An imported target's configuration is picked from IMPORTED_CONFIGURATIONS.
CMP0201: Python::NumPy does not bring Python::Module along.
CMP0202: The name of a .pdb file has the target's postfix.
CMP0203: DLLs for MSVC's ABI are compiled with _WINDLL.
CMP0204: Code for MSVC's ABI is compiled with _MBCS, unless it names another character set.
CMP0205: When a link to a folder fails, COPY_ON_ERROR copies what is in it.
CMP0206: The files in a packaged archive belong to root.
CMP0207: The filters of file(GET_RUNTIME_DEPENDENCIES) see normalized paths.
CMP0208: An empty argument of export(EXPORT) is an error.
CMP0209: A program's public headers are verified even if it exports nothing.
CMP0210: CMAKE_<LANG>_LINK_FLAGS is for libraries as well as programs.
CMP0211: Except for headers, a file is in only one of a target's file sets.
CMP0212: A custom command that depends on "tool.exe" does not mean the target "tool".
CMP0213: The names in an archive are in UTF-8.
CMP0214: Swift programs link with CMAKE_EXE_LINKER_FLAGS.
CMP0215: With Ninja, a Swift module is written by a step of its own.
CMP0216: Swift code is told the project's name.
CMP0217: The directory property MACROS is gone.
CMP0218: CMAKE_WARN_DEPRECATED and CMAKE_ERROR_DEPRECATED have no effect.
CMP0219: A backslash in a macro's argument arrives as it is.
`;
