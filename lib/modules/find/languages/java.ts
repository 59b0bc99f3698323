// FindJava and FindJNI.

import { type Bytes, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';

const TOOLS = ['java', 'jar', 'javac', 'javah', 'javadoc', 'idlj', 'jarsigner'];
const TOOLS_OF_COMPONENT = new Map([
  ['Runtime', ['java']],
  ['Development', ['java', 'jar', 'javac', 'javadoc']],
  ['IdlJ', ['idlj']],
  ['JarSigner', ['jarsigner']],
]);

const variableOf = (tool: Bytes): Bytes => `Java_${upper(tool)}_EXECUTABLE`;

export function findJava(finder: Finder): void {
  const hints = finder.folders('JAVA_HOME $JAVA_HOME').map((home) => `${home}/bin`);
  const [java, jar, javac] = TOOLS.map((tool) => finder.program(variableOf(tool), tool, { hints }));
  const spelled = java && /version "([^"]+)"/.exec(finder.ask([java, '-version'], 'both') ?? '')?.[1];
  const version = spelled && /^[0-9._]*[0-9]/.exec(spelled)?.[0].replace('_', '.');
  finder.set({
    Java_VERSION: version,
    Java_VERSION_STRING: spelled,
    JAVA_RUNTIME: java,
    JAVA_ARCHIVE: jar,
    JAVA_COMPILE: javac,
  });
  finder.setVersionParts(version, 'Java_VERSION_MAJOR Java_VERSION_MINOR Java_VERSION_PATCH Java_VERSION_TWEAK');
  for (const component of finder.components) {
    const tools = TOOLS_OF_COMPONENT.get(component);
    finder.set({ [`Java_${component}_FOUND`]: !!tools?.every((tool) => finder.value(variableOf(tool))) });
  }
  const needed = [...finder.wanted('Development')].flatMap(
    ([each, isRequired]) => (isRequired && TOOLS_OF_COMPONENT.get(each)) || [],
  );
  finder.conclude(unique(['java', ...needed]).map(variableOf), { handleComponents: true });
}

function javaHomes(finder: Finder): Bytes[] {
  const { files, host } = finder.cx;
  const compiler = finder.value('Java_JAVAC_EXECUTABLE') ?? host.which('javac');
  const real = compiler && files.realPath(compiler);
  const installed = files.listIfReadable('/usr/lib/jvm').map((name) => `/usr/lib/jvm/${name}`);
  return [
    '/usr/lib/jvm/java',
    '/usr/lib/jvm/default-java',
    ...(real ? [dirname(dirname(real))] : []),
    ...installed.reverse(),
  ];
}

export function findJni(finder: Finder): void {
  const [given, homes] = [finder.folders('JAVA_HOME $JAVA_HOME'), javaHomes(finder)];
  const under = (...folders: Bytes[]): { hints: Bytes[]; paths: Bytes[] } => {
    const within = (home: Bytes): Bytes[] => folders.map((folder) => `${home}/${folder}`);
    return { hints: given.flatMap(within), paths: homes.flatMap(within) };
  };
  const includeDir = finder.path('JAVA_INCLUDE_PATH', 'jni.h', under('include'));
  const platformDir = finder.path('JAVA_INCLUDE_PATH2', 'jni_md.h', {
    hints: [includeDir],
    suffixes: ['linux', 'win32'],
  });
  const onAndroid =
    finder.value('ANDROID') && (Number(finder.value('CMAKE_SYSTEM_VERSION')) >= 31 ? 'NativeHelper' : ' ');
  const wanted = finder.wanted(onAndroid ?? 'AWT JVM');
  const components = [...wanted.keys()];
  const helper = wanted.has('NativeHelper') ? finder.library('JAVA_NativeHelper_LIBRARY', 'nativehelper') : undefined;
  const awtDir = components.includes('AWT')
    ? finder.path('JAVA_AWT_INCLUDE_PATH', 'jawt.h', { hints: [includeDir] })
    : undefined;
  const awt = awtDir && finder.library('JAVA_AWT_LIBRARY', 'jawt', under('lib', 'jre/lib/amd64'));
  const jvm = components.includes('JVM')
    ? finder.library('JAVA_JVM_LIBRARY', 'jvm', under('lib/server', 'jre/lib/amd64/server', 'lib/client'))
    : undefined;
  finder.set({
    JNI_AWT_FOUND: !!awt,
    JNI_JVM_FOUND: !!jvm,
    JNI_NativeHelper_FOUND: helper && true,
    JNI_LIBRARIES: [awt, jvm, helper],
    JNI_INCLUDE_DIRS: [includeDir, platformDir, awtDir],
  });
  const state = { CMAKE_REQUIRED_INCLUDES: includeDir, CMAKE_REQUIRED_QUIET: true };
  const standsAlone =
    includeDir &&
    finder.compiles('#include <jni.h>\nint main(void) { return 0; }', 'JNI_INCLUDE_PATH2_OPTIONAL', state);
  const required = standsAlone ? 'JAVA_INCLUDE_PATH' : 'JAVA_INCLUDE_PATH JAVA_INCLUDE_PATH2';
  const conclude = (): boolean => finder.conclude(required, { handleComponents: true });
  if (!finder.withComponents(wanted, conclude)) return;
  finder.importInterface('JNI::JNI', { INTERFACE_INCLUDE_DIRECTORIES: [includeDir, platformDir] });
  if (awt)
    finder.importLibrary('JNI::AWT', awt, {
      INTERFACE_INCLUDE_DIRECTORIES: awtDir,
      INTERFACE_LINK_LIBRARIES: 'JNI::JNI',
    });
  if (helper) finder.importLibrary('JNI::NativeHelper', helper, { INTERFACE_LINK_LIBRARIES: 'JNI::JNI' });
  if (jvm) finder.importLibrary('JNI::JVM', jvm, { INTERFACE_LINK_LIBRARIES: 'JNI::JNI' });
}
