// --system-information: configures an empty C and C++ project, and shows its variables.

import { type Bytes, fromNative } from '../base/bytes';
import { absolute } from '../base/paths';
import type { Host } from '../host/host';
import { createTemporaryFolder } from '../host/pipes';

const PROJECT = `cmake_minimum_required(VERSION 4.0)
project(Information C CXX)
get_cmake_property(names VARIABLES)
list(REMOVE_DUPLICATES names)
foreach(name IN LISTS names)
  file(APPEND "\${CMAKE_BINARY_DIR}/variables.txt" "\${name} \\"\${\${name}}\\"\\n")
endforeach()
`;

/** `args` are `[<file>] [<configure option>...]`. */
export function runSystemInformation(
  args: readonly Bytes[],
  host: Host,
  configure: (args: readonly Bytes[], host: Host) => number,
): number {
  const file = args.length > 0 && !args[0].startsWith('-') ? absolute(args[0], host.cwd) : undefined;
  const folder = fromNative(createTemporaryFolder('information'));
  try {
    host.files.write(`${folder}/CMakeLists.txt`, PROJECT);
    const quiet = host.fork(host.cwd, (stream, text) => stream === 'stderr' && host.print(stream, text));
    const exitCode = configure(['-S', folder, '-B', folder, ...args.slice(file ? 1 : 0)], quiet);
    if (exitCode !== 0) return exitCode;
    const text = host.files.read(`${folder}/variables.txt`);
    if (file) host.files.write(file, text);
    else host.print('stdout', text);
    return 0;
  } finally {
    host.files.remove(folder);
  }
}
