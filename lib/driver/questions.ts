// Opens a configured build folder for replays.

import type { Bytes } from '../base/bytes';
import type { Host } from '../host/host';
import { type Installation, Project } from '../model/project';
import { JournalFile } from '../record/journal';
import type { BuildFolder } from '../record/replay';
import { generatorOf, loadExistingCache, sourceDirOf } from './build-folder';
import { actionsOf } from './cache-edits';
import { createContext } from './context';
import { Generation } from './generate';
import { emptyRequest } from './request';

export function openBuildFolder(
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  runsPrograms = false,
  config?: Bytes,
): BuildFolder {
  const request = emptyRequest();
  const saved = loadExistingCache(host.files, binaryDir);
  const sourceDir = sourceDirOf(request, binaryDir, saved, host);
  const generator = generatorOf(request, saved, host);
  return {
    host,
    binaryDir,
    cache: saved,
    journal: new JournalFile(host.files, binaryDir),
    replays: [],
    toolResults: new Map(),
    programOutputs: runsPrograms ? new Map() : undefined,
    open(cache, replayHost, reporter) {
      reporter.baseDirectory = sourceDir;
      reporter.actions = actionsOf(saved, []);
      // What matters of a project under try_compile() is its build, which is in the journal.
      const project = new Project(sourceDir, binaryDir, cache, generator, {
        ...installation.forBuildFolder(binaryDir, host),
        configureNested: () => true,
      });
      return createContext('project', project, request, replayHost, reporter);
    },
    plan: (cx) => new Generation(cx, request).planned(config, '--config'),
  };
}
