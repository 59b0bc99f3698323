// FindEnvModules, with the commands that load and list the environment modules of a cluster.

import { type Bytes, trim } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { runProgram } from '../../../host/process';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import type { Finder } from '../finder';

const OPTIONS = { COMMAND: 'list', OUTPUT_VARIABLE: 'value', RESULT_VARIABLE: 'value' } as const;

/** The program answers with a script that changes the environment, and talks to the user on stderr. */
function run(finder: Finder, args: readonly Bytes[]): { output: Bytes; result: Bytes } {
  const { cx } = finder;
  const { status, stdout, stderr } = runProgram(cx.host, [cx.text('EnvModules_COMMAND'), 'cmake', ...args]);
  const script = trim(stdout);
  // Lmod prints the name of a file that holds the script.
  if (/^\/[^\n]*$/.test(script)) cx.include(script);
  else cx.invoke('cmake_language', 'EVAL', 'CODE', script);
  return { output: stderr, result: String(status) };
}

function envModule(args: readonly Bytes[], finder: Finder): void {
  const { COMMAND, OUTPUT_VARIABLE, RESULT_VARIABLE, rest } = parseKeywords(OPTIONS, args);
  const words = COMMAND ?? rest;
  if (words.length === 0) throw new UserError('Give the module command to run, such as load.');
  const { output, result } = run(finder, words);
  if (OUTPUT_VARIABLE) finder.set({ [OUTPUT_VARIABLE]: output });
  if (RESULT_VARIABLE) finder.set({ [RESULT_VARIABLE]: result });
}

/** The names in a terse listing, without its headings and marks. */
function names(finder: Finder, ...args: readonly Bytes[]): Bytes[] {
  const lines = run(finder, ['-t', ...args])
    .output.split('\n')
    .map(trim);
  return lines.filter((line) => line !== '' && !/:$|^No /.test(line)).map((line) => line.replace(/[ (].*/, ''));
}

export function findEnvModules(finder: Finder): void {
  const hints = finder.folders('$MODULESHOME');
  finder.program('EnvModules_COMMAND', 'lmod modulecmd', { hints, suffixes: ['libexec'], visible: true });
  if (!finder.conclude('EnvModules_COMMAND')) return;
  finder.define('env_module', envModule);
  finder.define('env_module_swap', (args, caller) => {
    expectArguments(args, 2, MANY, 'env_module_swap(<old module> <new module> [<option>...])');
    envModule(['COMMAND', 'swap', ...args], caller);
  });
  finder.define('env_module_list', (args, caller) => {
    expectArguments(args, 1, 1, 'env_module_list(<variable>)');
    caller.set({ [args[0]]: names(caller, 'list') });
  });
  finder.define('env_module_avail', (args, caller) => {
    expectArguments(args, 1, 2, 'env_module_avail([<prefix>] <variable>)');
    caller.set({ [args[args.length - 1]]: names(caller, 'avail', ...args.slice(0, -1)) });
  });
}
