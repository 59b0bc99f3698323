// What a run leaves for editors however it ends: the SARIF log, and after a failure the File API's error index.

import type { Bytes } from '../base/bytes';
import { ignoringUserErrors, UserError } from '../diagnostics/errors';
import type { Diagnostic, Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import { isOn } from '../language/values/truth';
import type { Cache } from '../model/cache';
import { GENERATOR_NAMES } from '../model/generators';
import { type Installation, Project } from '../model/project';
import type { Plan } from '../plan/step';
import { loadCache } from './build-folder';
import type { Request } from './request';

const fileApi = (): typeof import('../../generators/file-api') => require('../../generators/file-api');
const sarif = (): typeof import('../../generators/sarif') => require('../../generators/sarif');

export const EXPORT_SARIF = 'CMAKE_EXPORT_SARIF';

/** `pathOf` is asked once the run has ended, and gives nothing if no log is wanted. */
export function withSarifLog<T>(host: Host, reporter: Reporter, pathOf: () => Bytes | undefined, run: () => T): T {
  const diagnostics: Diagnostic[] = [];
  try {
    return reporter.listeners.during((diagnostic) => diagnostics.push(diagnostic), run);
  } catch (error) {
    if (error instanceof UserError)
      diagnostics.push({ severity: 'error', message: error.message, backtrace: error.backtrace });
    throw error;
  } finally {
    const path = pathOf();
    if (path) host.files.write(path, sarif().sarifLog(diagnostics));
  }
}

export function withReports(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
  run: () => readonly Plan[],
): readonly Plan[] {
  let cache: Cache | undefined;
  const logPath = (): Bytes | undefined =>
    request.sarif ?? (isOn(cache?.get(EXPORT_SARIF)) ? `${binaryDir}/.cmake/sarif/cmake.sarif` : undefined);
  const noteFailure = (): void => {
    const saved = loadCache(host.files, binaryDir);
    const generator = GENERATOR_NAMES.find((name) => name === saved.get('CMAKE_GENERATOR'));
    cache = saved;
    if (generator)
      fileApi().writeErrorIndex(
        new Project(saved.get('CMAKE_HOME_DIRECTORY') ?? '', binaryDir, saved, generator, installation),
        host,
      );
  };
  return withSarifLog(host, reporter, logPath, () => {
    try {
      const plans = run();
      cache = plans[0].project.cache;
      return plans;
    } catch (error) {
      // The first fault is the one to report.
      ignoringUserErrors(noteFailure);
      throw error;
    }
  });
}
