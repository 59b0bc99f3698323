// A GCC that was built with a sysroot of its own, as conda's and crosstool-NG's are, has its libraries searched first.

import type { Language } from '../../toolchains/languages';
import type { Variables } from '../../toolchains/variables';
import { type Bytes, trim } from '../base/bytes';
import { quoteForShell } from '../base/shell';
import { probesOf } from '../checks/probes';
import type { Context } from '../model/context';
import { platformOf } from './system';

/** `verboseOutput` is what the compiler said with -v. It spares most compilers the question. */
export function sysrootFacts(cx: Context, { name }: Language, verboseOutput: Bytes): Variables {
  if (!/^Configured with: .*--with-sysroot=\/[^ \n]/m.test(verboseOutput)) return {};
  const compiler = `CMAKE_${name}_COMPILER`;
  const line = `${quoteForShell(cx.text(compiler))} ${cx.text(`${compiler}_ARG1`)} -print-sysroot`;
  const queue = probesOf(cx);
  const answer = queue.wait(
    queue.submit({ files: {}, wants: 'nothing', steps: [{ kind: 'other', line, output: '' }] }),
  );
  const root = answer.ok ? trim(answer.output) : '';
  if (!root || !cx.files.isDirectory(`${root}/usr`)) return {};
  return { 'CMAKE_{L}_COMPILER_SYSROOT': `${root}/usr`, CMAKE_COMPILER_SYSROOT: `${root}/usr` };
}

export function searchCompilerSysroot(cx: Context): void {
  const folder = cx.text('CMAKE_COMPILER_SYSROOT');
  const prefixes = cx.list('CMAKE_SYSTEM_PREFIX_PATH');
  if (!folder || !cx.isTrue('UNIX') || prefixes.includes(folder)) return;
  const conda = folder.includes('-conda') && cx.host.env.get('CONDA_PREFIX');
  cx.set('CMAKE_SYSTEM_PREFIX_PATH', [folder, ...prefixes, ...(conda ? [conda] : [])].join(';'));
  // The sysroot does not follow the layout of the host's distribution.
  for (const [name, value] of Object.entries(platformOf(cx).globalProperties)) {
    if (name.startsWith('FIND_LIBRARY_USE_')) cx.project.properties.set(name, value);
  }
}
