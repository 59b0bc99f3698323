// Takes out of a test build the text that would pass through the planner unread, so that test builds which differ only in such
// text share one plan.

import type { Variables } from '../../../toolchains/variables';
import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { isPlainWord, quoteForShell } from '../../base/shell';
import { splitList, unique } from '../../language/values/lists';
import type { Baseline } from './baseline';
import { type Caller, settingsOf, type TestBuild } from './test-build';
import { DEFINITION } from './test-project';

const PLAIN_FLAGS = '-tsmake-plain-flags';
const DEFINITIONS = '-DTSMAKE_DEFINITIONS';
const LANGUAGE_FLAGS = '-tsmake-flags-of-';
const PLACEHOLDER = new RegExp(`${PLAIN_FLAGS}|${DEFINITIONS}|${LANGUAGE_FLAGS}\\w+`, 'g');

/** The planner looks for -flto, and respells dollars and line breaks. */
const READ_BY_THE_PLANNER = /-flto|[$\n]/;
/** These have been added to other variables. */
const FOLDED = ['COMPILE_DEFINITIONS', 'EXE_LINKER_FLAGS'];
const SAME_IF_EMPTY = ['INCLUDE_DIRECTORIES', 'LINK_DIRECTORIES'];

export interface Form {
  readonly baseline: Baseline;
  readonly build: TestBuild;
  readonly variables: Variables;
  /** Puts the text back into a planned line. */
  fill(line: Bytes): Bytes;
}

/** Whether the planner would do nothing but sort the definitions, among no others. */
function passesOnDefinitions(
  { directory }: Caller,
  { properties, variables }: Baseline,
  definitions: readonly Bytes[],
): boolean {
  const hasOthers = properties.has('COMPILE_DEFINITIONS') || properties.has('LINK_LIBRARIES');
  const isSpelledSo = (language: Bytes): boolean => (variables.get(`CMAKE_${language}_DEFINE_FLAG`) ?? '-D') === '-D';
  return (
    !hasOthers &&
    directory.project.languages.every(isSpelledSo) &&
    definitions.every((flag) => flag.startsWith('-D') && isPlainWord(flag))
  );
}

export function withPlaceholders(caller: Caller, whole: TestBuild, linksTargets: boolean): Form {
  const { baseline, variables } = settingsOf(caller, whole);
  const given = concatMap(whole.definitions ?? [], splitList);
  const plain = given.filter((flag) => !DEFINITION.test(flag));
  if (whole.macro) plain.unshift(quoteForShell(`-D${whole.macro}`));
  const texts = new Map([[PLAIN_FLAGS, plain.join(' ').replace(/[\r\n]/g, ' ')]]);

  let definitions = given.filter((flag) => DEFINITION.test(flag));
  if (!linksTargets && passesOnDefinitions(caller, baseline, definitions)) {
    texts.set(DEFINITIONS, unique(definitions).sort().join(' '));
    definitions = [DEFINITIONS];
  }
  const build = { ...whole, definitions: [...definitions, PLAIN_FLAGS] };

  for (const language of caller.directory.project.languages) {
    const name = `CMAKE_${language}_FLAGS`;
    if (READ_BY_THE_PLANNER.test(variables[name])) continue;
    texts.set(LANGUAGE_FLAGS + language, variables[name]);
    variables[name] = LANGUAGE_FLAGS + language;
  }
  // Undefined leaves a variable out.
  const planned: Record<string, Bytes | undefined> = variables;
  for (const name of FOLDED) planned[name] = undefined;
  for (const name of SAME_IF_EMPTY) if (!variables[name] && !baseline.variables.knows(name)) planned[name] = undefined;
  return {
    baseline,
    build,
    variables: planned,
    fill: (line) => line.replace(PLACEHOLDER, (placeholder) => texts.get(placeholder) ?? placeholder),
  };
}
