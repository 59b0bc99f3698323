// --verify: configures the same settings with an installed CMake in a scratch folder, and compares.

import { type Bytes, upper } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { createTemporaryFolder } from '../../host/pipes';
import { runProgram } from '../../host/process';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../../language/version';
import { isSetting } from '../../model/cache';
import type { Installation } from '../../model/project';
import { declarations, factOf } from '../../modules/content/fetch-state';
import { Origins } from '../../record/origins';
import { type BuildFolder, Replay } from '../../record/replay';
import type { Answer } from '../answer';
import { builtCommands, openBuiltFolder } from '../built/folder';
import { changedSettings, optionOf } from '../changed';
import { Secrets } from '../secrets';
import { diffFolders } from './diff';
import { leadingTo } from './scratch';

const LINES_OF_A_FAILURE = 30;

function versionOf(host: Host, program: Bytes): Bytes {
  return runProgram(host, [program, '--version'], { readOnly: true }).stdout;
}

function findCMake(host: Host, named: Bytes | undefined): { program: Bytes; version: Bytes } {
  const name = named ?? 'cmake';
  const folders = name.includes('/') ? [''] : (host.env.get('PATH') ?? '').split(':');
  const paths = folders.map((folder) => absolute(name, absolute(folder, host.cwd)));
  let problem = named ? `There is no program "${named}".` : '--verify finds no CMake in PATH.';
  for (const program of paths.filter((path) => host.files.isProgram(path))) {
    const text = versionOf(host, program);
    const version = /^cmake\d* version (\S+)/.exec(text)?.[1];
    // tsmake and its shim answer as CMake does, and then say what they are.
    const isOwn = text.includes('This is tsmake');
    if (version && !isOwn) return { program, version };
    if (named) problem = `--verify needs CMake, and "${program}" is ${isOwn ? 'tsmake itself' : 'not CMake'}.`;
  }
  throw new UserError(`${problem} Name a CMake with --verify=<program>.`);
}

/** The present one, without what the configure is known to have done without. */
function environmentOf(folder: BuildFolder): [name: Bytes, value: Bytes][] {
  const { host } = new Replay(folder).cx;
  return [...folder.host.env].filter(([name]) => host.variable(name) !== undefined);
}

/** What the user set, and what has come to differ from the defaults in another way. */
function settingsOf(
  folder: BuildFolder,
  inScratch: (name: Bytes, value: Bytes) => Bytes,
): { options: Bytes[]; caveats: Bytes[] } {
  const { cache, host, binaryDir } = folder;
  const { settings, replay, caveats } = changedSettings(folder);
  const origins = new Origins(host.files, binaryDir, cache);
  const options = new Map(
    settings.map((setting) => [setting.name, optionOf({ ...setting, value: inScratch(setting.name, setting.value) })]),
  );
  for (const [name, entry] of cache.entries()) {
    const type = entry.type === 'UNINITIALIZED' ? '' : `:${entry.type}`;
    if (origins.of(name) === 'user' && (isSetting(entry) || !name.startsWith('CMAKE_')))
      options.set(name, `-D${name}${type}=${inScratch(name, origins.givenValue(name, entry))}`);
  }
  // What has been fetched is not fetched again.
  for (const name of replay.project.part(declarations).keys()) {
    const [variable, sources] = [`FETCHCONTENT_SOURCE_DIR_${upper(name)}`, factOf(replay.cx, name, 'sourceDir')];
    if (sources && host.files.isDirectory(sources)) options.set(variable, `-D${variable}=${sources}`);
  }
  const listFile = cache.get('CMAKE_LIST_FILE_NAME') ?? 'CMakeLists.txt';
  const { sourceDir, generator } = replay.project;
  const file = listFile === 'CMakeLists.txt' ? [] : ['--project-file', listFile];
  return { options: ['-S', sourceDir, '-G', generator, ...file, ...options.values()], caveats };
}

export function verifyFolder(
  folder: BuildFolder,
  named: Bytes | undefined,
  installation: Installation,
  config: Bytes | undefined,
): Answer {
  const { host } = folder;
  const { program, version } = findCMake(host, named);
  // A folder with no build files is refused before CMake takes its time.
  builtCommands(folder, config);
  const scratch = createTemporaryFolder('verify');
  try {
    const aliases = new Set([folder.binaryDir]);
    const inScratch = leadingTo(scratch, folder, aliases);
    const { options, caveats } = settingsOf(folder, inScratch);
    // The answer is made to be passed on.
    const secrets = new Secrets(new Replay(folder));
    const own = host.fork();
    own.env.clear();
    for (const [name, value] of environmentOf(folder)) own.env.set(name, inScratch(name, value));
    const { status, failure, stderr } = runProgram(own, [program, '-B', scratch, ...options]);
    const title = `tsmake ${TSMAKE_VERSION} against CMake ${version}, run as: ${joinShellWords([program, ...options])}`;
    if (status !== 0) {
      const reason = (failure ?? stderr)
        .trimEnd()
        .split('\n')
        .slice(-LINES_OF_A_FAILURE)
        .map((line) => ` ${line}`);
      throw new UserError(
        [
          `CMake does not configure the project. It was run as:\n ${joinShellWords([program, ...options])}\nIt said:`,
          ...reason,
        ].join('\n'),
      );
    }
    const { data, lines, exitCode } = diffFolders({
      folders: { first: folder, second: openBuiltFolder(scratch, host) },
      names: { first: 'tsmake', second: 'CMake' },
      installation,
      config,
      aliases: [...aliases],
    });
    const release = (text: Bytes): Bytes => text.replace(/\.\d+(?:-.*)?$/, '');
    const otherRelease = `tsmake follows CMake ${release(CMAKE_VERSION)}, and another release may differ for that reason.`;
    return {
      data: secrets.mask({ cmake: { program, version, options }, ...data }),
      lines: (limit) => secrets.mask([title, ...lines(limit)]),
      caveats: data.differs ? [...caveats, ...(release(version) === release(CMAKE_VERSION) ? [] : [otherRelease])] : [],
      exitCode,
    };
  } finally {
    host.files.remove(scratch);
  }
}
