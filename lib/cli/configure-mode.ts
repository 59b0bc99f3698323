// The default mode: configure and generate, run a script, or list the cache.

import type { Bytes } from '../base/bytes';
import type { Reporter } from '../diagnostics/reporter';
import { configureAndGenerate } from '../driver';
import { loadExistingCache, placeBareFolder } from '../driver/build-folder';
import type { CommandLine } from '../driver/options';
import { mayBeSkipped, recordKey } from '../driver/record-key';
import type { Host } from '../host/host';
import { compileRegex } from '../language/regex';
import { isOn } from '../language/values/truth';
import type { Cache } from '../model/cache';
import { CACHE_FILE } from '../model/cache-file';
import type { Installation } from '../model/project';
import type { Plan } from '../plan/step';
import { Terminal } from './terminal';

const recorded = (): typeof import('../driver/recorded') => require('../driver/recorded');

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

function configure(
  line: CommandLine,
  args: readonly Bytes[],
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): Cache {
  const terminal = Terminal.attach(host, reporter);
  const run = (own: Host): Plan => configureAndGenerate(line.request, binaryDir, own, installation, reporter)[0];
  // A first configure is never repeated, since the next finds a cache.
  const isRecorded = mayBeSkipped(line, host) && host.files.exists(`${binaryDir}/${CACHE_FILE}`);
  const refreshing = (): typeof import('../explain/compare/refresh') => require('../explain/compare/refresh');
  const describeRefresh =
    line.request.refresh && refreshing().followRefresh(line.request, binaryDir, host, installation);
  const plan = isRecorded
    ? recorded().withRecord(host, binaryDir, recordKey(line, args, host, installation.root), reporter, run)
    : run(host);
  if (describeRefresh) reporter.write('stdout', describeRefresh());
  if (terminal) reporter.write('stdout', terminal.summary(plan, reporter.warningCount));
  return plan.project.cache;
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
    const { runScript } = require('../driver/script') as typeof import('../driver/script');
    runScript(script, args, request, host, installation, reporter);
    return;
  }
  if (folder) placeBareFolder(request, folder, host.files);
  const binaryDir = request.binaryDir ?? host.cwd;
  const cache = line.viewOnly
    ? loadExistingCache(host.files, binaryDir)
    : configure(line, args, binaryDir, host, installation, reporter);
  if (listing) reporter.write('stdout', listCache(cache, listing));
}
