// Whether the build tool is recent enough for modules. Only a project that may have some pays for asking it.

import type { Bytes } from '../../base/bytes';
import { runProgram } from '../../host/process';
import { compareVersions } from '../../language/values/truth';
import type { Part } from '../../model/project';
import type { Resolver } from '../resolver';

const asked: Part<{ version?: Bytes }> = () => ({});

/** The cause and the remedy, if it is too old for the language's modules. A tool that names no version passes. */
export function outdatedTool({ project, host }: Resolver, language: Bytes): Bytes | undefined {
  const first = project.traits.ordersModulesSince[language];
  const tool = project.root.text('CMAKE_MAKE_PROGRAM');
  if (!first || !tool) return undefined;
  const held = project.part(asked);
  held.version ??= /^[0-9.]*[0-9]/.exec(runProgram(host, [tool, '--version'], { readOnly: true }).stdout)?.[0] ?? '';
  if (held.version === '' || compareVersions(held.version, first) >= 0) return undefined;
  return (
    `${tool} has version ${held.version}, and cannot order modules before ${first}. ` +
    'Install a later one, and name it with -DCMAKE_MAKE_PROGRAM=<path>'
  );
}
