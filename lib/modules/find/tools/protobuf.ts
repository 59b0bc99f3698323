// FindProtobuf, with protobuf_generate() and its older forms.

import { type Bytes, lower, upper } from '../../../base/bytes';
import { basename, dirname, isWithin, relative } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

const OPTIONS = {
  APPEND_PATH: 'flag',
  DESCRIPTORS: 'flag',
  TARGET: 'value',
  LANGUAGE: 'value',
  OUT_VAR: 'value',
  EXPORT_MACRO: 'value',
  PROTOC_OUT_DIR: 'value',
  PLUGIN: 'value',
  PLUGIN_OPTIONS: 'value',
  PROTOC_EXE: 'value',
  DEPENDENCIES: 'list',
  PROTOS: 'list',
  IMPORT_DIRS: 'list',
  GENERATE_EXTENSIONS: 'list',
  PROTOC_OPTIONS: 'list',
} as const;

const EXTENSIONS = new Map([
  ['cpp', ['.pb.h', '.pb.cc']],
  ['python', ['_pb2.py']],
]);

/** Adds the rules, and returns the files that they make. */
function generate(args: readonly Bytes[], { cx }: Finder): Bytes[] {
  const parsed = parseKeywords(OPTIONS, args);
  const { TARGET, OUT_VAR, PROTOC_OUT_DIR = cx.binaryDir, PROTOC_EXE = 'protobuf::protoc', PLUGIN } = parsed;
  const language = lower(parsed.LANGUAGE ?? 'cpp');
  const extensions = parsed.GENERATE_EXTENSIONS ?? EXTENSIONS.get(language);
  if (!TARGET && !OUT_VAR) throw new UserError('Give TARGET or OUT_VAR, to receive the generated files.');
  if (!extensions) throw new UserError(`The language "${language}" needs GENERATE_EXTENSIONS.`);
  const ofTarget = (TARGET && cx.directory.findTarget(TARGET)?.properties.list('SOURCES')) || [];
  const protos = [...(parsed.PROTOS ?? []), ...ofTarget.filter((source) => source.endsWith('proto'))];
  if (protos.length === 0) throw new UserError('There are no .proto files: give PROTOS, or add them to the TARGET.');

  const ownFolders = parsed.APPEND_PATH ? protos.map((proto) => dirname(cx.sourcePath(proto))) : [];
  const given = (parsed.IMPORT_DIRS ?? []).map((folder) => cx.sourcePath(folder));
  const importFolders = unique([...ownFolders, ...given, ...(parsed.APPEND_PATH ? [] : [cx.sourceDir])]);
  const exportOption = parsed.EXPORT_MACRO && language === 'cpp' ? `dllexport_decl=${parsed.EXPORT_MACRO}` : [];
  const pluginOptions = [exportOption, parsed.PLUGIN_OPTIONS ?? []].flat().join(',');
  const generated = protos.flatMap((proto) => {
    const file = cx.sourcePath(proto);
    // protoc names its output after the file's path from the first import folder that holds it.
    const root = importFolders.find((folder) => isWithin(file, folder)) ?? dirname(file);
    const stem = `${PROTOC_OUT_DIR}/${relative(root, file).replace(/\.[^./]*$/, '')}`;
    const descriptor = parsed.DESCRIPTORS && language === 'cpp' ? [cx.binaryPath(`${basename(stem)}.desc`)] : [];
    const outputs = [...extensions.map((extension) => stem + extension), ...descriptor];
    cx.invoke(
      'add_custom_command',
      ...['OUTPUT', ...outputs, 'COMMAND', PROTOC_EXE, ...(parsed.PROTOC_OPTIONS ?? [])],
      ...[`--${language}_out`, `${pluginOptions}:${PROTOC_OUT_DIR}`, ...(PLUGIN ? [`--plugin=${PLUGIN}`] : [])],
      ...descriptor.map((each) => `--descriptor_set_out=${each}`),
      ...[...importFolders.flatMap((folder) => ['-I', folder]), file],
      ...['DEPENDS', file, ...(cx.hasTarget(PROTOC_EXE) ? [PROTOC_EXE] : []), ...(parsed.DEPENDENCIES ?? [])],
      ...['COMMENT', `Running ${language} protocol buffer compiler on ${proto}`, 'VERBATIM'],
    );
    return outputs;
  });
  if (OUT_VAR) cx.set(OUT_VAR, generated.join(';'));
  if (TARGET) cx.invoke('target_sources', TARGET, 'PRIVATE', ...generated);
  return generated;
}

/** What the older commands take from variables. */
function ambientOptions(finder: Finder): Bytes[] {
  const { cx } = finder;
  const folders = [...cx.list('Protobuf_IMPORT_DIRS'), ...cx.list('PROTOBUF_IMPORT_DIRS')];
  return [...(cx.isTrue('PROTOBUF_GENERATE_CPP_APPEND_PATH') ? ['APPEND_PATH'] : []), 'IMPORT_DIRS', ...folders];
}

function generateCpp(args: readonly Bytes[], finder: Finder): void {
  expectArguments(args, 3, MANY, 'protobuf_generate_cpp(<sources variable> <headers variable> <proto file>...)');
  const { DESCRIPTORS, EXPORT_MACRO, rest } = parseKeywords({ DESCRIPTORS: 'value', EXPORT_MACRO: 'value' }, args, 2);
  const options = [DESCRIPTORS ? 'DESCRIPTORS' : [], EXPORT_MACRO ? ['EXPORT_MACRO', EXPORT_MACRO] : []].flat();
  const files = generate([...ambientOptions(finder), ...options, 'OUT_VAR', args[0], 'PROTOS', ...rest], finder);
  const ending = (extension: Bytes): Bytes[] => files.filter((file) => file.endsWith(extension));
  finder.set({
    [args[0]]: ending('.cc'),
    [args[1]]: ending('.h'),
    ...(DESCRIPTORS && { [DESCRIPTORS]: ending('.desc') }),
  });
}

function generatePython(args: readonly Bytes[], finder: Finder): void {
  expectArguments(args, 2, MANY, 'protobuf_generate_python(<variable> <proto file>...)');
  generate([...ambientOptions(finder), 'LANGUAGE', 'python', 'OUT_VAR', args[0], 'PROTOS', ...args.slice(1)], finder);
}

const LIBRARIES = { Protobuf: 'protobuf', Protobuf_LITE: 'protobuf-lite', Protobuf_PROTOC: 'protoc' };

/** These also go by their names in capitals. */
const SETTINGS = listNames(`Protobuf_INCLUDE_DIR Protobuf_INCLUDE_DIRS Protobuf_PROTOC_EXECUTABLE`).concat(
  Object.keys(LIBRARIES).flatMap((base) =>
    ['LIBRARY', 'LIBRARIES', 'LIBRARY_DEBUG'].map((suffix) => `${base}_${suffix}`),
  ),
);

export function findProtobuf(finder: Finder): void {
  const { cx } = finder;
  for (const variable of SETTINGS)
    if (cx.get(variable) === undefined) finder.set({ [variable]: finder.value(upper(variable)) });
  if (cx.get('PROTOBUF_GENERATE_CPP_APPEND_PATH') === undefined)
    finder.set({ PROTOBUF_GENERATE_CPP_APPEND_PATH: true });
  const threads = cx.isTrue('UNIX') && finder.checkLanguage() && finder.dependency('Threads', 'QUIET');
  for (const [base, name] of Object.entries(LIBRARIES)) {
    const library = finder.libraryPair(base, name, `${name}d ${name}`, {
      static: cx.isTrue('Protobuf_USE_STATIC_LIBS'),
    });
    finder.set({ [`${base}_LIBRARIES`]: library && [library, finder.value('CMAKE_THREAD_LIBS_INIT')] });
  }
  const includeDir = finder.path('Protobuf_INCLUDE_DIR', 'google/protobuf/service.h google/protobuf/message.h');
  const compiler = finder.program('Protobuf_PROTOC_EXECUTABLE', 'protoc');
  const packed = finder.macroVersion(`${includeDir}/google/protobuf/stubs/common.h`, 'GOOGLE_PROTOBUF_VERSION');
  const version = packed && [1e6, 1e3, 1].map((unit) => Math.floor(Number(packed) / unit) % 1000).join('.');
  finder.set({ Protobuf_VERSION: version, Protobuf_LIB_VERSION: packed, Protobuf_INCLUDE_DIRS: includeDir });
  for (const variable of SETTINGS) finder.set({ [upper(variable)]: cx.get(variable) });
  finder.define('protobuf_generate', generate);
  finder.define('protobuf_generate_cpp', generateCpp);
  finder.define('protobuf_generate_python', generatePython);
  if (!finder.conclude('Protobuf_LIBRARIES Protobuf_INCLUDE_DIR')) return;
  finder.importProgram('protobuf::protoc', compiler);
  for (const [base, name] of Object.entries(LIBRARIES)) {
    if (!finder.value(`${base}_LIBRARY`)) continue;
    finder.importPair(`protobuf::lib${name}`, base, {
      INTERFACE_INCLUDE_DIRECTORIES: includeDir,
      INTERFACE_LINK_LIBRARIES: threads ? 'Threads::Threads' : undefined,
      INTERFACE_COMPILE_FEATURES: name === 'protobuf-lite' ? undefined : 'cxx_std_11',
    });
  }
}
