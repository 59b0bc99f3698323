// The default mode: configure and generate, run a script, or list the cache.

import type { Bytes } from '../base/bytes';
import type { Reporter } from '../diagnostics/reporter';
import { configureAndGenerate } from '../driver';
import { loadExistingCache, placeBareFolder } from '../driver/build-folder';
import type { CommandLine } from '../driver/options';
import type { Request } from '../driver/request';
import type { Host } from '../host/host';
import { compileRegex } from '../language/regex';
import { isOn } from '../language/values/truth';
import type { Cache } from '../model/cache';
import type { Installation } from '../model/project';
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

function configure(
  request: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): Cache {
  const terminal = Terminal.attach(host, reporter);
  const plan = configureAndGenerate(request, binaryDir, host, installation, reporter);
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
    : configure(request, binaryDir, host, installation, reporter);
  if (listing) reporter.write('stdout', listCache(cache, listing));
}
