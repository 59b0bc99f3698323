// tsmake -P.

import type { Bytes } from '../base/bytes';
import { basename, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import type { Installation } from '../model/project';
import { actionsOf, applyEdits } from './cache-edits';
import { createScriptContext } from './context';
import { withSarifLog } from './reports';
import type { Request } from './request';
import { withTracing } from './tracing';

export function runScript(
  path: Bytes,
  args: readonly Bytes[],
  request: Request,
  host: Host,
  installation: Installation,
  reporter: Reporter,
): void {
  if (!host.files.isFile(path)) throw new UserError(`The script is not there:\n ${path}`);
  const cx = createScriptContext(host, installation, request, reporter);
  applyEdits(cx.cache, request.edits, host, () => cx);
  cx.actionStack.current = actionsOf(cx.cache, request.warnings);
  cx.set('CMAKE_SCRIPT_MODE_FILE', path);
  cx.set('CMAKE_ARGC', String(args.length + 1));
  for (const [index, argument] of [installation.cmakeCommand, ...args].entries())
    cx.set(`CMAKE_ARGV${index}`, argument);
  // The script may change DESTDIR.
  const before = basename(path) === 'cmake_install.cmake' ? host.fork() : undefined;
  withSarifLog(
    host,
    reporter,
    () => request.sarif,
    () => withTracing(cx.runtime, request, () => cx.include(path)),
  );
  const manifest = cx.scope.get('CMAKE_INSTALL_MANIFEST');
  if (!before || !manifest || cx.isTrue('CMAKE_INSTALL_LOCAL_ONLY')) return;
  const { destinationRoot, recordInstallation } = require('./installed-files') as typeof import('./installed-files');
  recordInstallation(host.files, `${dirname(path)}/${manifest}`, destinationRoot(before));
}
