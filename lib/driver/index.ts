// A whole run on a build folder: configure, then generate.

import type { Bytes } from '../base/bytes';
import { Stop, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import { elapsed } from '../host/clock';
import { withFolderLock } from '../host/folder-lock';
import type { Host } from '../host/host';
import { CACHE_FILE } from '../model/cache-file';
import type { Installation } from '../model/project';
import type { Plan } from '../plan/step';
import { JOURNAL_FILE } from '../record/journal';
import { stampOf } from '../record/unchanged/facts';
import type { Configured } from './configure';
import { keepingEarlierSteps } from './earlier-builds';
import type { Generation } from './generate';
import type { Request } from './request';

// Most of tsmake lies behind these, and a run that only builds, tests or copies needs none.
const configuring = (): typeof import('./configure') => require('./configure');
const generating = (): typeof import('./generate') => require('./generate');
const reports = (): typeof import('./reports') => require('./reports');

/** Turns what `run` throws or reports into an exit code. */
export function exitCodeOf(host: Host, run: (reporter: Reporter) => number | undefined): number {
  const reporter = new Reporter(host.print);
  try {
    return run(reporter) ?? Math.min(reporter.errorCount, 1);
  } catch (error) {
    if (error instanceof Stop) return error.exitCode;
    if (!(error instanceof UserError)) throw error;
    reporter.error(error.message, error.backtrace);
    return 1;
  }
}

/** Runs one stage, and says how it went. */
function stage<T>(name: string, failure: string, reporter: Reporter, run: () => T): T {
  const start = elapsed();
  try {
    const result = run();
    reporter.status(`${name} done (${((elapsed() - start) / 1000).toFixed(1)}s)`);
    return result;
  } catch (error) {
    if (error instanceof UserError) reporter.error(error.message, error.backtrace);
    if (reporter.errorCount > 0) reporter.status(failure);
    throw error instanceof UserError ? new Stop() : error;
  }
}

function planProject({ cx, finish }: Configured, request: Request): Generation {
  let generation: Generation | undefined;
  try {
    generation = new (generating().Generation)(cx, request);
    return generation;
  } finally {
    finish(generation?.plans);
  }
}

function write(generation: Generation, { files }: Host): void {
  keepingEarlierSteps(generation.plans, files, () => generation.write());
}

/** For a caller that looks at the plan first. The folder is not locked until it writes the build files, if it does. */
export function configureAndPlan(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): Pick<Generation, 'configurations' | 'planned'> & { requireCurrent(): void; write(reporter: Reporter): void } {
  const { files } = host;
  // Each configure, in whatever process, replaces the journal. An edit or CMake changes the cache.
  const stateOfFolder = (): Bytes =>
    `${stampOf(files.stat(`${binaryDir}/${JOURNAL_FILE}`))} ${files.tryRead(`${binaryDir}/${CACHE_FILE}`)}`;
  const [generation, state] = withFolderLock(host, binaryDir, reporter, () => {
    const configured = configuring().configureProject(request, binaryDir, host, installation, reporter);
    return [planProject(configured, request), stateOfFolder()] as const;
  });
  const requireCurrent = (): void => {
    if (stateOfFolder() === state) return;
    throw new UserError(
      `This result is out of date, as its build folder has since been configured again or changed:\n ${binaryDir}\nUse the latest result, or call configure() again.`,
    );
  };
  return {
    configurations: generation.configurations,
    planned: (config, what) => generation.planned(config, what),
    requireCurrent,
    write(waiting) {
      withFolderLock(host, binaryDir, waiting, () => {
        requireCurrent();
        write(generation, host);
      });
    },
  };
}

/** Gives a plan for each configuration, with the main one first. */
export function configureAndGenerate(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): readonly Plan[] {
  const run = (): readonly Plan[] => {
    const configured = stage('Configuring', 'Configuring incomplete, errors occurred!', reporter, () =>
      configuring().configureProject(request, binaryDir, host, installation, reporter),
    );
    const { plan, plans } = stage(
      'Generating',
      'Generating failed. The build files are as they were.',
      reporter,
      () => {
        const generation = planProject(configured, request);
        write(generation, host);
        return generation.planned();
      },
    );
    plan.project.cache.unused.delete(reports().EXPORT_SARIF);
    if (!request.inTryCompile) configuring().warnOfUnusedDefinitions(plan.project, reporter);
    reporter.status(`Build files have been written to: ${binaryDir}`);
    return plans;
  };
  return withFolderLock(host, binaryDir, reporter, () =>
    reports().withReports(request, binaryDir, host, installation, reporter, run),
  );
}
