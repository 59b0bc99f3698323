// Writes the build file for a check that has C++ modules.

import { OutputFiles } from '../../generators/common/output-files';
import { ninjaBackEnd } from '../../generators/ninja';
import { Stop } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import type { Project } from '../model/project';
import { planProject } from '../plan';
import { createResolver } from '../resolve';
import { addStandardModules } from '../synthesize/import-std';
import { addPrecompiledHeaders } from '../synthesize/precompiled-headers';

/** It does not freeze the model, as the imported targets are the calling project's. */
export function generateTestProject(project: Project, host: Host, reporter: Reporter): void {
  addStandardModules([createResolver(project, host, reporter)]);
  const resolver = createResolver(project, host, reporter);
  if (!resolver.checkTargets()) throw new Stop();
  addPrecompiledHeaders(resolver);
  const plan = planProject(resolver);
  const output = new OutputFiles(host.files);
  for (const { path, content } of plan.files) output.write(path, content);
  ninjaBackEnd.write([plan], undefined, output, host);
}
