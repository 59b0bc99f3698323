// No compiler runs for an editor. Where no configure has described one, this stands in for the description.

import { LANGUAGES, type Language } from '../../../toolchains/languages';
import type { Variables } from '../../../toolchains/variables';
import type { Bytes } from '../../base/bytes';
import { asSetCalls, compilerFileText } from '../../enable/saved-facts';
import type { Host } from '../../host/host';
import { loadOs } from '../../host/system-facts';
import { CMAKE_VERSION } from '../../language/version';

const GCC_FOLDER = '/usr/lib/gcc';
const RECENT_GCC = 14;

/** The machine's own GCC, as far as the names of its folders tell. */
function nativeGcc({ files }: Host): Variables {
  const machine = loadOs().machine();
  const triple = files.listIfReadable(GCC_FOLDER).find((name) => name.startsWith(machine) && name.includes('linux'));
  const majors = files.listIfReadable(`${GCC_FOLDER}/${triple}`).map((name) => Number.parseInt(name, 10) || 0);
  const architecture = triple && files.isDirectory(`/usr/lib/${triple}`) ? triple : '';
  const pointerSize = /64|s390x/.test(machine) ? '8' : '4';
  return {
    'CMAKE_{L}_COMPILER_ID': 'GNU',
    'CMAKE_{L}_COMPILER_FRONTEND_VARIANT': 'GNU',
    'CMAKE_{L}_COMPILER_VERSION': `${Math.max(0, ...majors) || RECENT_GCC}.1.0`,
    'CMAKE_{L}_EXTENSIONS_COMPUTED_DEFAULT': 'ON',
    'CMAKE_{L}_COMPILER_WORKS': 'TRUE',
    'CMAKE_{L}_LIBRARY_ARCHITECTURE': architecture,
    'CMAKE_{L}_SIZEOF_DATA_PTR': pointerSize,
    'CMAKE_{L}_BYTE_ORDER': loadOs().endianness() === 'LE' ? 'LITTLE_ENDIAN' : 'BIG_ENDIAN',
    CMAKE_LIBRARY_ARCHITECTURE: architecture,
    CMAKE_SIZEOF_VOID_P: pointerSize,
    // Many projects go no further without threads.
    CMAKE_HAVE_LIBC_PTHREAD: '1',
    CMAKE_AR: 'ar',
    CMAKE_RANLIB: 'ranlib',
    CMAKE_LINKER: 'ld',
  };
}

function assumedFile(language: Language, gcc: Variables, host: Host): Bytes {
  const { name, programs, standards } = language;
  const program = programs.map((each) => host.which(each)).find(Boolean) ?? programs[0];
  const facts = {
    ...language.facts,
    ...(language.kind === 'untried' ? {} : gcc),
    ...(standards?.some(({ level }) => level === '17') && { 'CMAKE_{L}_STANDARD_COMPUTED_DEFAULT': '17' }),
    ...(language.isDefault && { [`CMAKE_COMPILER_IS_GNU${name === 'C' ? 'CC' : name}`]: '1' }),
    'CMAKE_{L}_COMPILER_LOADED': '1',
  };
  const choice = asSetCalls({ 'CMAKE_{L}_COMPILER': program }, name);
  return `if(NOT CMAKE_${name}_COMPILER)\n${choice}endif()\n${compilerFileText(language, facts)}`;
}

/** The files that the build folder lacks, by path. Another version of CMake may have left one. */
export function assumedCompilerFiles(binaryDir: Bytes, host: Host): [path: Bytes, text: Bytes][] {
  const { files } = host;
  const gcc = nativeGcc(host);
  const versions = files.listIfReadable(`${binaryDir}/CMakeFiles`).filter((name) => /^\d+\.\d+\./.test(name));
  return LANGUAGES.flatMap((language): [Bytes, Bytes][] => {
    const pathIn = (version: Bytes): Bytes => `${binaryDir}/CMakeFiles/${version}/CMake${language.name}Compiler.cmake`;
    if (files.exists(pathIn(CMAKE_VERSION))) return [];
    const other = versions.map(pathIn).findLast((path) => files.isFile(path));
    return [[pathIn(CMAKE_VERSION), (other && files.readIfReadable(other)) ?? assumedFile(language, gcc, host)]];
  });
}
