// Every check and search in a build folder was made for its compilers, so another compiler needs a new start.

import { LANGUAGES } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import type { Host } from '../host/host';
import { quoteArgument } from '../language/syntax/quote';
import { splitList } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import { CMAKE_VERSION } from '../language/version';
import type { Project } from '../model/project';

/** The cache entries that name another compiler than the one that was detected, with their values. */
export function changedCompilers({ cache, binaryDir }: Project, host: Host): [name: Bytes, value: Bytes][] {
  return LANGUAGES.flatMap(({ name }): [Bytes, Bytes][] => {
    const variable = `CMAKE_${name}_COMPILER`;
    const saved = host.files.tryRead(`${binaryDir}/CMakeFiles/${CMAKE_VERSION}/CMake${name}Compiler.cmake`);
    const value = saved && cache.get('CMAKE_PLATFORM_INFO_INITIALIZED') && cache.get(variable);
    if (!saved || !value || isOff(value)) return [];
    const [program] = splitList(value);
    const isSaved = (path: Bytes): boolean => saved.includes(`set(${variable} ${quoteArgument(path)})`);
    return isSaved(program) || isSaved(host.which(program) ?? program) ? [] : [[variable, value]];
  });
}
