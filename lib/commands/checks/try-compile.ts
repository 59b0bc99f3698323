// try_compile().

import type { Bytes } from '../../base/bytes';
import { builtInRunnerOf } from '../../checks/runner';
import { form, overloaded } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { truth } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { refuseInScript } from '../project/project';
import {
  COMPILE_HELP,
  copyProduct,
  SOURCE_SCHEMA,
  splitPositional,
  storeResult,
  testBuildOf,
  warnOfStrays,
} from './try-arguments';
import { PROJECT_FORMS, tryProject } from './try-project';

function run(args: readonly Bytes[], cx: Context): void {
  refuseInScript(cx);
  const [variable, ...others] = args;
  const [positional, keywords] = splitPositional(others, SOURCE_SCHEMA, 4);
  if (others[0] === 'PROJECT' || positional[2]) {
    tryProject(variable, others, cx);
    return;
  }
  const options = parseKeywords(SOURCE_SCHEMA, keywords);
  warnOfStrays(cx, options.rest);
  const build = testBuildOf(cx, options, positional, options.OUTPUT_VARIABLE !== undefined);
  const check = { variable, build, title: undefined, unlogged: options.NO_LOG };
  if (!options.NO_CACHE && options.OUTPUT_VARIABLE === undefined && options.COPY_FILE === undefined) {
    if (!cx.policy('CMP0126') && cx.scope.get(variable) !== undefined) cx.set(variable, undefined);
    builtInRunnerOf(cx).later(cx, check, ({ ok }) => ({ value: truth(ok), help: COMPILE_HELP, word: '' }));
    return;
  }
  const result = builtInRunnerOf(cx).now(cx, check);
  storeResult(cx, variable, truth(result.ok), COMPILE_HELP, options.NO_CACHE);
  if (options.OUTPUT_VARIABLE !== undefined) cx.set(options.OUTPUT_VARIABLE, result.output);
  copyProduct(cx, options, result.product);
}

export const tryCompile = overloaded(
  'Finds out whether something builds.',
  [
    form('<new entry> SOURCES <source file>...', 'Builds a program.', SOURCE_SCHEMA),
    form('<new entry> <build folder> <source file>', 'The old form for a program.', SOURCE_SCHEMA),
    ...PROJECT_FORMS,
  ],
  run,
);
