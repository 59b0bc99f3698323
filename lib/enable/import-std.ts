// Whether a C++ toolchain can serve `import std`, and where its standard library describes the modules for that.

import type { Variables } from '../../toolchains/variables';
import type { Bytes } from '../base/bytes';
import { trim } from '../base/bytes';
import { isAbsolute, normalize } from '../base/paths';
import { splitShellWords } from '../base/shell';
import { runProgram } from '../host/process';
import { compareVersions } from '../language/values/truth';
import type { Context } from '../model/context';

const GATE = 'CMAKE_EXPERIMENTAL_CXX_IMPORT_STD';
const FIRST_VERSIONS: Readonly<Record<Bytes, Bytes | undefined>> = { GNU: '15', Clang: '18.1.2' };

function unavailable(reason: Bytes): Variables {
  return { CMAKE_CXX_COMPILER_IMPORT_STD: '', CMAKE_CXX_COMPILER_IMPORT_STD_ERROR_MESSAGE: reason };
}

function askForFile(cx: Context, name: Bytes): Bytes {
  const flags = splitShellWords(`${cx.text('CMAKE_CXX_COMPILER_ARG1')} ${cx.text('CMAKE_CXX_FLAGS')}`);
  const command = [cx.text('CMAKE_CXX_COMPILER'), ...flags, `-print-file-name=${name}`];
  const path = trim(runProgram(cx.host, command, { readOnly: true }).stdout);
  // As in CMake, GCC's answer keeps its "..".
  return cx.text('CMAKE_CXX_COMPILER_ID') === 'Clang' ? normalize(path) : path;
}

/** Saved with the compiler. `learnt` is what its first build showed. */
export function importStdFacts(cx: Context, learnt: Variables): Variables {
  if (!cx.text(GATE)) return unavailable(`it is experimental, and ${GATE} was not set before CXX was first enabled`);
  if (!cx.project.traits.scansCxxModules) return unavailable('the generator cannot order modules, and -G Ninja can');
  const first = FIRST_VERSIONS[cx.text('CMAKE_CXX_COMPILER_ID')];
  if (!first || compareVersions(cx.text('CMAKE_CXX_COMPILER_VERSION'), first) < 0)
    return unavailable('it needs GCC 15, Clang 18.1.2 or later');
  const library = learnt['CMAKE_{L}_STANDARD_LIBRARY'] || 'libstdc++';
  const path = cx.text('CMAKE_CXX_STDLIB_MODULES_JSON') || askForFile(cx, `${library}.modules.json`);
  if (!isAbsolute(path))
    return unavailable(`the compiler has no ${library}.modules.json. Name that file in CMAKE_CXX_STDLIB_MODULES_JSON`);
  return {
    CMAKE_CXX_COMPILER_IMPORT_STD: '23;26',
    CMAKE_CXX_STDLIB_MODULES_JSON: path,
  };
}
