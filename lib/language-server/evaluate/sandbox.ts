// Opens a project for the editor: unsaved text lies over the disk, nothing is written, and none of its programs runs.

import { type Bytes, fromNative } from '../../base/bytes';
import { basename, isWithin, relative } from '../../base/paths';
import { FatalError } from '../../diagnostics/errors';
import { generatorOf, loadCache } from '../../driver/build-folder';
import { actionsOf, applyEdits } from '../../driver/cache-edits';
import { createContext } from '../../driver/context';
import { Generation } from '../../driver/generate';
import { emptyRequest } from '../../driver/request';
import { realLocation } from '../../host/guarded-disk';
import { Host } from '../../host/host';
import { OverlayDisk } from '../../host/overlay-disk';
import type { Programs, RunResult } from '../../host/programs';
import { Cache } from '../../model/cache';
import { type Installation, Project } from '../../model/project';
import { JournalFile, ProgramKeys } from '../../record/journal';
import { Replay } from '../../record/replay';
import type { Job } from '../findings';
import { assumedCompilerFiles } from './assumed-compilers';

/** Reading a pipe or a device may never end, and /dev/stdin is the editor's line to the server. */
class EditorDisk extends OverlayDisk {
  override read(path: Bytes, offset: number): Iterable<Buffer> {
    const status = this.stat(path, true);
    return status && !status.isFile() && !status.isDirectory() ? [] : super.read(path, offset);
  }
}

function refuse(): never {
  throw new FatalError('This needs a program, which does not run while you edit.');
}

const NOT_RUN: RunResult = { status: undefined, failure: 'it does not run while you edit', stdout: '', stderr: '' };

/** What the machine's tools have answered, for as long as the journal is the same. */
export type ToolAnswers = Map<string, RunResult>;

/**
 * A Find module may ask a tool of the machine what the user's own configure asked it, such as its version. Nothing of
 * the project may reach that tool: no file, no working folder, and none of the environment but pkg-config's.
 */
function askingAgain(
  job: Job,
  real: Host,
  journal: JournalFile,
  answers: ToolAnswers,
  refused: Set<Bytes>,
): Programs['run'] {
  const { sourceDir, binaryDir } = job.setup;
  const folders = [sourceDir, binaryDir].flatMap((folder) => [folder, realLocation(real.files, folder)]);
  const isProjects = (word: Bytes): boolean => folders.some((folder) => word.includes(`${folder}/`));
  return (command, options, where) => {
    const wasAsked = journal.get(new ProgramKeys(journal).take(command, options)).length > 0;
    const program = real.which(command[0]);
    if (!wasAsked || !program || options.cwd || [realLocation(real.files, program), ...command].some(isProjects)) {
      refused.add(basename(command[0]));
      return NOT_RUN;
    }
    const passed = [...where.env].filter(([name]) => /^PKG_CONFIG_(?:PATH|LIBDIR|SYSROOT_DIR)$/.test(name));
    const env = new Map([...real.env, ...passed, ['PYTHONDONTWRITEBYTECODE', '1']]);
    const key = JSON.stringify([command, options, passed]);
    const result =
      answers.get(key) ?? real.world.programs.run(command, { timeoutSeconds: 10, ...options }, { cwd: '/', env });
    answers.set(key, result);
    return result;
  };
}

function installationOf(root: Bytes, cache: Cache): Installation {
  const installation: Installation = {
    root,
    // The journal knows a call of tsmake by the path that the configure had.
    cmakeCommand: cache.get('CMAKE_COMMAND') ?? `${root}/bin/tsmake`,
    ctestCommand: cache.get('CMAKE_CTEST_COMMAND') ?? `${root}/bin/tsctest`,
    cpackCommand: cache.get('CMAKE_CPACK_COMMAND') ?? `${root}/bin/tscpack`,
    forBuildFolder: () => installation,
    runInProcess: () => undefined,
    configureNested: () => true,
  };
  return installation;
}

function diskOf({ setup, documents }: Job, real: Host): EditorDisk {
  const disk = new EditorDisk(real.world.disk);
  const realSource = realLocation(real.files, setup.sourceDir);
  for (const [native, text] of documents) {
    const path = fromNative(native);
    const asProjectHasIt = isWithin(path, realSource) ? `${setup.sourceDir}/${relative(realSource, path)}` : path;
    for (const each of [path, asProjectHasIt]) disk.write(each, fromNative(text), 'overwrite');
  }
  for (const [path, text] of assumedCompilerFiles(setup.binaryDir, real)) disk.write(path, text, 'overwrite');
  return disk;
}

export interface Sandbox {
  readonly replay: Replay;
  /** The tools that did not run. */
  readonly refused: ReadonlySet<Bytes>;
  generate(): Generation;
}

export function openSandbox(job: Job, real: Host, answers: ToolAnswers): Sandbox {
  const { sourceDir, binaryDir, isConfigured, entries, env } = job.setup;
  const journal = new JournalFile(real.files, binaryDir);
  const refused = new Set<Bytes>();
  const programs = { run: askingAgain(job, real, journal, answers, refused), runPipeline: refuse, start: refuse };
  const host = new Host(new Map(env), sourceDir, () => {}, { ...real.world, disk: diskOf(job, real), programs });
  const request = emptyRequest();
  const saved = isConfigured ? loadCache(real.files, binaryDir) : new Cache();
  if (!isConfigured)
    applyEdits(
      saved,
      entries.map((entry) => ({ kind: 'define', ...entry })),
      host,
      refuse,
    );
  // A folder of an IDE's generator, which tsmake lacks, still has the user's settings.
  const known = /^(?:Ninja|Unix)/.test(saved.get('CMAKE_GENERATOR') ?? '');
  const generator = generatorOf(request, known ? saved : new Cache(), new Host(new Map(), sourceDir, () => {}));
  const needed = {
    CMAKE_GENERATOR: generator,
    CMAKE_HOME_DIRECTORY: sourceDir,
    CMAKE_MAKE_PROGRAM: 'make',
    CMAKE_FIND_PACKAGE_REDIRECTS_DIR: `${binaryDir}/CMakeFiles/pkgRedirects`,
  };
  for (const [name, value] of Object.entries(needed)) if (!saved.entry(name)) saved.set(name, value, 'INTERNAL', '');
  const replay = new Replay({
    host,
    binaryDir,
    cache: saved,
    journal,
    replays: [],
    toolResults: new Map(),
    programOutputs: undefined,
    open(cache, replayHost, reporter) {
      reporter.actions = actionsOf(saved, []);
      const project = new Project(sourceDir, binaryDir, cache, generator, installationOf(job.root, saved));
      return createContext('project', project, request, replayHost, reporter);
    },
    plan: (cx) => new Generation(cx, request).planned(),
  });
  return { replay, refused, generate: () => new Generation(replay.cx, request) };
}
