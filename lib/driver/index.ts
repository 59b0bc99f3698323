// A whole run on a build folder: configure, then generate.

import type { Bytes } from '../base/bytes';
import { Stop, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import { elapsed } from '../host/clock';
import { withFolderLock } from '../host/folder-lock';
import type { Host } from '../host/host';
import type { Installation } from '../model/project';
import type { Plan } from '../plan/step';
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
): Pick<Generation, 'configurations' | 'planned'> & { write(reporter: Reporter): void } {
  const generation = withFolderLock(host, binaryDir, reporter, () =>
    planProject(configuring().configureProject(request, binaryDir, host, installation, reporter), request),
  );
  return {
    configurations: generation.configurations,
    planned: (config, what) => generation.planned(config, what),
    write: (waiting) => withFolderLock(host, binaryDir, waiting, () => write(generation, host)),
  };
}

export function configureAndGenerate(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): Plan {
  const run = (): Plan => {
    const configured = stage('Configuring', 'Configuring incomplete, errors occurred!', reporter, () =>
      configuring().configureProject(request, binaryDir, host, installation, reporter),
    );
    const { plan } = stage('Generating', 'Generating failed. The build files are as they were.', reporter, () => {
      const generation = planProject(configured, request);
      write(generation, host);
      return generation.planned();
    });
    plan.project.cache.unused.delete(reports().EXPORT_SARIF);
    if (!request.inTryCompile) configuring().warnOfUnusedDefinitions(plan.project, reporter);
    reporter.status(`Build files have been written to: ${binaryDir}`);
    return plan;
  };
  return withFolderLock(host, binaryDir, reporter, () =>
    reports().withReports(request, binaryDir, host, installation, reporter, run),
  );
}
