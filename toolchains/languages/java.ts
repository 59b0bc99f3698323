// Java. A static library is a jar of its classes; most projects only call add_jar().

import type { Language } from './language';

export const JAVA: Language = {
  name: 'Java',
  kind: 'untried',
  compilerEnv: 'JAVA_COMPILER',
  flagsEnv: 'JAVA_FLAGS',
  programs: ['javac'],
  tools: { RUNTIME: 'java', ARCHIVE: 'jar' },
  extension: 'java',
  facts: {
    CMAKE_Java_SOURCE_FILE_EXTENSIONS: 'java',
    CMAKE_Java_LINKER_PREFERENCE: '40',
    CMAKE_Java_OUTPUT_EXTENSION: '.class',
    CMAKE_Java_OUTPUT_EXTENSION_REPLACE: '1',
    CMAKE_STATIC_LIBRARY_PREFIX_Java: '',
    CMAKE_STATIC_LIBRARY_SUFFIX_Java: '.jar',
  },
  defaults: () => ({
    CMAKE_Java_COMPILE_OBJECT: '<CMAKE_Java_COMPILER> <FLAGS> <SOURCE> -d <OBJECT_DIR>',
    CMAKE_Java_CREATE_STATIC_LIBRARY: '<CMAKE_Java_ARCHIVE> -cf <TARGET> -C <OBJECT_DIR> .',
    CMAKE_INCLUDE_FLAG_Java: '-classpath ',
    CMAKE_INCLUDE_FLAG_SEP_Java: ':',
  }),
};
