// A project may define try_compile() or try_run() anew. The check commands then go through its definition.

import type { Bytes } from '../base/bytes';
import { withVariables } from '../language/eval/temporary-variables';
import type { Context } from '../model/context';
import { report } from '../model/messages';
import type { Check, CheckRunner } from './check';
import type { TestBuild } from './lower/test-build';
import type { ProbeResult } from './run/probe';
import { readMark } from './run/snippets';

const OUTPUT = '_tsmake_check_output';

export function isOverridden(cx: Context, command: 'try_compile' | 'try_run'): boolean {
  return cx.runtime.slot(command).kind !== 'builtin';
}

/** `head` is the command and its result variables. Gives what the build printed. */
export function callOverride(
  cx: Context,
  [command, ...head]: readonly Bytes[],
  build: TestBuild,
  ...more: Bytes[]
): Bytes {
  const listed = (keyword: Bytes, words: readonly Bytes[] = []): Bytes[] =>
    words.length > 0 ? [keyword, ...words] : [];
  // A macro would read a source again as arguments, so it gets the name of a variable.
  const sources = Object.entries(build.files).map(([name, text], at) => ({
    name,
    text,
    variable: `_tsmake_source${at}`,
  }));
  const flags = Object.entries(build.variables ?? {}).map(([name, value]) => `-D${name}:STRING=${value}`);
  const args = [
    ...head,
    ...listed('SOURCES', build.paths),
    ...sources.flatMap(({ name, variable }) => ['SOURCE_FROM_VAR', name, variable]),
    ...listed('COMPILE_DEFINITIONS', [...(build.macro ? [`-D${build.macro}`] : []), ...(build.definitions ?? [])]),
    ...listed('LINK_OPTIONS', build.linkOptions),
    ...listed('LINK_LIBRARIES', build.linkLibraries),
    ...listed('CMAKE_FLAGS', flags),
    ...more,
    ...['OUTPUT_VARIABLE', OUTPUT],
  ];
  const variables = [
    ...sources.map(({ variable, text }) => [variable, text] as const),
    ...Object.entries(build.overrides ?? {}),
    [OUTPUT, ''] as const,
  ];
  return withVariables(cx, variables, () => {
    cx.invoke(command, ...args);
    return cx.text(OUTPUT);
  });
}

function now(cx: Context, { variable, build, title, objects }: Check): ProbeResult {
  if (title) report(cx, 'STATUS', title);
  const copy = `${cx.project.binaryDir}/CMakeFiles/CMakeScratch/copy`;
  const wantsFile = build.wants === 'mark' || build.wants === 'binary';
  const output = callOverride(cx, ['try_compile', variable], build, ...(wantsFile ? ['COPY_FILE', copy] : []));
  const ok = cx.isOn(variable) && !objects?.(output);
  // The check command stores it in its own form.
  cx.cache.remove(variable);
  const binary = cx.files.tryRead(copy);
  cx.files.remove(copy);
  return { ok, output, product: binary && build.wants === 'mark' ? readMark(binary, 0) : binary };
}

export const overridingRunner: CheckRunner = {
  now,
  later(cx, check, conclude) {
    const { value, help, word } = conclude(now(cx, check));
    cx.setCache(check.variable, value, 'INTERNAL', help);
    if (check.title) report(cx, 'STATUS', `${check.title} - ${word}`);
  },
};
