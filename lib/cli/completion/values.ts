// The values that an option could take: the build folder's targets, settings and tests, the presets, and fixed lists.

import { type Bytes, lower } from '../../base/bytes';
import { basename } from '../../base/paths';
import { BUILD_TYPES, choicesOf } from '../../cache-editor/settings';
import { PACKAGE_GENERATORS } from '../../cpack/generators';
import { TestList } from '../../ctest/tests/test-list';
import { CATEGORIES } from '../../diagnostics/categories';
import { ignoringUserErrors, UserError } from '../../diagnostics/errors';
import { LOG_LEVELS } from '../../diagnostics/log-levels';
import { loadCache } from '../../driver/build-folder';
import type { Described } from '../../driver/option-parser';
import type { Host } from '../../host/host';
import { overlayHost } from '../../host/overlay-host';
import { fullPath } from '../../language/values/file-names';
import { splitList } from '../../language/values/lists';
import { lookUp, TOPIC_KINDS, type TopicKind, topicsOf } from '../../manual';
import { type Cache, isSetting } from '../../model/cache';
import { CACHE_FILE } from '../../model/cache-file';
import { GENERATOR_NAMES, GENERATORS } from '../../model/generators';
import type { Installation } from '../../model/project';
import { TARGET_FOLDERS_FILE } from '../../model/target-folders';
import { openCatalog, presetFolder } from '../../presets';
import type { Catalog } from '../../presets/catalog';
import { KINDS, type Kind } from '../../presets/schema';

export interface Line {
  readonly host: Host;
  readonly installation: Installation;
  readonly program: string;
  /** The arguments before the one at the cursor. */
  readonly words: readonly Bytes[];
  readonly current: Bytes;
}

export interface Choice {
  readonly word: Bytes;
  readonly help?: Bytes;
}

type Source = (line: Line) => readonly Choice[];

const plain = (words: readonly Bytes[]): Choice[] => words.map((word) => ({ word }));

function valueGiven({ words }: Line, name: string): Bytes | undefined {
  const joined = name.startsWith('--') ? `${name}=` : name;
  const at = words.findLastIndex((word) => word === name || word.startsWith(joined));
  return words[at] === name ? words[at + 1] : words[at]?.slice(joined.length);
}

function presetKind({ program, words }: Line): Kind {
  const kinds: Record<string, Kind> = {
    tsctest: 'test',
    tscpack: 'package',
    '--build': 'build',
    '--workflow': 'workflow',
  };
  return kinds[program] ?? kinds[words[0]] ?? 'configure';
}

function catalogOf(line: Line): Catalog {
  const { host } = line;
  const source = line.program === 'tsmake' ? valueGiven(line, '-S') : undefined;
  return openCatalog(
    { presetsFile: valueGiven(line, '--presets-file') },
    host,
    fullPath(source ?? '.', host.cwd, host),
  );
}

/** The folder that the line names in one way or another, or else the working one, or else ./build. */
function buildFolder(line: Line): Bytes {
  const { host, words } = line;
  const preset = valueGiven(line, '--preset');
  const named = [
    valueGiven(line, '-B'),
    valueGiven(line, '--test-dir'),
    preset && ignoringUserErrors(() => presetFolder(catalogOf(line), presetKind(line), preset, host)),
  ].find(Boolean);
  const folders = (named ? [named] : [...words, '.', 'build']).map((word) => fullPath(word, host.cwd, host));
  return folders.find((folder) => host.files.isFile(`${folder}/${CACHE_FILE}`)) ?? (named ? folders[0] : host.cwd);
}

const cacheOf = (line: Line): Cache => loadCache(line.host.files, buildFolder(line));

const settings: Source = (line) =>
  cacheOf(line)
    .entries()
    .flatMap(([word, entry]) => (isSetting(entry) ? { word, help: entry.help } : []));

const targets: Source = (line) => {
  const read = (name: string): Bytes => line.host.files.readIfReadable(`${buildFolder(line)}/${name}`) ?? '';
  const goals = read('CMakeFiles/help.txt').match(/(?<=^\.\.\. ).+|^.+(?=: phony$)/gm);
  // A folder that CMake made has only the second list.
  return plain(goals ?? ['all', 'clean', ...(read(TARGET_FOLDERS_FILE).match(/^.+(?=\.dir$)/gm) ?? []).map(basename)]);
};

const configurations: Source = (line) => {
  const known = splitList(cacheOf(line).get('CMAKE_CONFIGURATION_TYPES'));
  return plain(known.length > 0 ? known : BUILD_TYPES);
};

/** Worth offering before there is a cache. */
const USUAL_SETTINGS =
  `BUILD_SHARED_LIBS CMAKE_BUILD_TYPE CMAKE_CXX_COMPILER CMAKE_CXX_FLAGS CMAKE_CXX_STANDARD CMAKE_C_COMPILER
  CMAKE_C_FLAGS CMAKE_EXPORT_COMPILE_COMMANDS CMAKE_INSTALL_PREFIX CMAKE_PREFIX_PATH CMAKE_TOOLCHAIN_FILE`.split(/\s+/);

const definitions: Source = (line) => {
  const [lead, name, type] = /^([^:=]+)(?::(\w+))?=/.exec(line.current) ?? [];
  if (lead === undefined) {
    const usual = USUAL_SETTINGS.map((word) => ({ word, help: lookUp('variable', word)[0]?.help }));
    return [...usual, ...settings(line)].map(({ word, help }) => ({ word: `${word}=`, help }));
  }
  const entry = cacheOf(line).entry(name);
  const isSwitch = /^Whether/.test(lookUp('variable', name)[0]?.help ?? '');
  return plain(choicesOf(name, type ?? entry?.type ?? (isSwitch ? 'BOOL' : ''), entry).map((value) => lead + value));
};

/** Pressing Tab runs none of the project's programs, so tests that only a program could list are not offered. */
function testsOf(line: Line): TestList['tests'] {
  const { host } = overlayHost(line.host, () => {
    throw new UserError('Completion runs no program.');
  });
  const config = valueGiven(line, '-C') ?? '';
  return new TestList({ host, installation: line.installation }, buildFolder(line), config, () => false).tests;
}

const tests: Source = (line) => plain(testsOf(line).map(({ name }) => name));
const labels: Source = (line) => plain(testsOf(line).flatMap((test) => test.labels));

const topics = (kinds: readonly TopicKind[]): Choice[] =>
  kinds.flatMap(topicsOf).map(({ name, help }) => ({ word: name, help }));

const generators: Source = () => GENERATOR_NAMES.map((word) => ({ word, help: GENERATORS[word].summary }));

/** By an option's name, with the program's in front where the programs differ. */
const SOURCES: Readonly<Record<string, Source | undefined>> = {
  '--preset': (line) =>
    catalogOf(line)
      .usable(presetKind(line))
      .map(({ name, fields }) => ({ word: name, help: fields.displayName as Bytes | undefined })),
  '--target': targets,
  '--build-target': targets,
  '--build-generator': generators,
  '--why': (line) => [...settings(line), ...targets(line)],
  '--list-presets': () => plain([...KINDS, 'all']),
  '--log-level': () => plain(LOG_LEVELS.map(lower)),
  '--trace-format': () => plain(['human', 'json-v1']),
  '--profiling-format': () => plain(['google-trace']),
  '--help': () => topics(TOPIC_KINDS),
  ...Object.fromEntries(TOPIC_KINDS.map((kind) => [`--help-${kind}`, () => topics([kind])])),
  'tsmake -G': generators,
  'tsmake -D': definitions,
  'tsmake -U': settings,
  'tsmake -W': () => plain(['', 'no-', 'error='].flatMap((form) => ['dev', ...CATEGORIES].map((name) => form + name))),
  'tsmake --config': configurations,
  'tsctest -C': configurations,
  'tsctest -R': tests,
  'tsctest -E': tests,
  'tsctest -L': labels,
  'tsctest -LE': labels,
  'tscpack -C': configurations,
  'tscpack -G': () => Object.entries(PACKAGE_GENERATORS).map(([word, { summary }]) => ({ word, help: summary })),
};

export function valuesOf({ names, value = '' }: Described, line: Line): readonly Choice[] {
  const source = names.map((name) => SOURCES[`${line.program} ${name}`] ?? SOURCES[name]).find(Boolean);
  // A value that is written as <this|that> lists its own choices.
  return source ? source(line) : plain(/^[<[]=?([\w-]+(?:\|[\w-]+)+)[>\]]$/.exec(value)?.[1].split('|') ?? []);
}
