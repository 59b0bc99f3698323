// The default mode: configure and generate, run a script, or list the cache.

import { releaseChecks } from '../checks/probes';
import { Stop, UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import type { Bytes } from '../host/bytes';
import { elapsed } from '../host/clock';
import { withFolderLock } from '../host/folder-lock';
import type { Host } from '../host/host';
import { compileRegex } from '../language/regex';
import { isOn } from '../language/values';
import type { Cache } from '../model/cache';
import type { Installation } from '../model/project';
import { loadExistingCache, placeBareFolder } from './build-folder';
import { configureProject, warnOfUnusedDefinitions } from './configure';
import type { CommandLine } from './configure-options';
import { Generation } from './generate';
import type { Request } from './request';
import { runScript } from './script-mode';
import { Terminal } from './terminal';

function listCache(cache: Cache, { advanced, help, pattern }: NonNullable<CommandLine['listing']>): Bytes {
  const wanted = compileRegex(pattern);
  let text = '-- Cache values\n';
  for (const [name, entry] of cache.entries()) {
    if (['INTERNAL', 'STATIC', 'UNINITIALIZED'].includes(entry.type) || !wanted.test(name)) continue;
    if (!advanced && isOn(entry.properties.get('ADVANCED'))) continue;
    const line = `${name}:${entry.type}=${entry.value}\n`;
    text += help ? `// ${entry.help}\n${line}\n` : line;
  }
  return text;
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

function configureAndGenerate(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): Cache {
  const terminal = Terminal.attach(host, reporter);
  const cx = stage('Configuring', 'Configuring incomplete, errors occurred!', reporter, () =>
    configureProject(request, binaryDir, host, installation, reporter),
  );
  const { plan } = stage('Generating', 'Generating failed. The build files are as they were.', reporter, () => {
    try {
      const generation = new Generation(cx, request);
      generation.write();
      return generation;
    } finally {
      releaseChecks(cx.project);
    }
  });
  if (!request.inTryCompile) warnOfUnusedDefinitions(cx.project, reporter);
  reporter.status(`Build files have been written to: ${binaryDir}`);
  if (terminal) reporter.write('stdout', terminal.summary(plan, reporter.warningCount));
  return cx.cache;
}

export function runConfigureMode(
  line: CommandLine,
  args: readonly Bytes[],
  host: Host,
  installation: Installation,
  reporter: Reporter,
): void {
  const { request, script, folder, listing } = line;
  if (script) {
    runScript(script, args, request, host, installation, reporter);
    return;
  }
  if (folder) placeBareFolder(request, folder, host.files);
  const binaryDir = request.binaryDir ?? host.cwd;
  const cache = line.viewOnly
    ? loadExistingCache(host.files, binaryDir)
    : withFolderLock(host, binaryDir, reporter, () =>
        configureAndGenerate(request, binaryDir, host, installation, reporter),
      );
  if (listing) reporter.write('stdout', listCache(cache, listing));
}
