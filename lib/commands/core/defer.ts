// cmake_language(DEFER): calls that run once their directory has been read.

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import type { Call } from '../../language/syntax/tree';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';
import type { LazyArguments, Operation } from './lazy-arguments';

const deferCounter: Part<{ next: number }> = () => ({ next: 0 });

function openDirectory(cx: Context, name: Bytes): Context {
  const path = cx.sourcePath(name);
  for (let each: Context | undefined = cx; each; each = each.parent) {
    if (each.sourceDir === path || each.binaryDir === path) return each;
  }
  throw new FatalError(
    `Calls can be deferred only to a directory that is still being read, and this is none:\n ${path}`,
  );
}

function deferredId(args: LazyArguments): Bytes {
  const id = args.needed('an id');
  if (/^[A-Z]/.test(id)) throw new FatalError(`The id "${id}" starts with a capital letter, which is reserved.`);
  return id;
}

const DEFER_QUERIES: Readonly<Record<string, (args: LazyArguments, calls: (Call | undefined)[], cx: Context) => void>> =
  {
    CANCEL_CALL(args, calls) {
      const ids = args.rest();
      const keyword = ids.find((id) => /^[A-Z]/.test(id));
      if (keyword) throw new FatalError(`Unexpected argument "${keyword}".`);
      for (const [index, call] of calls.entries()) if (ids.includes(call?.deferId ?? '')) calls[index] = undefined;
    },
    GET_CALL_IDS(args, calls, cx) {
      const variable = args.needed('an output variable');
      args.end();
      cx.set(variable, calls.flatMap((call) => call?.deferId ?? []).join(';'));
    },
    GET_CALL(args, calls, cx) {
      const [id, variable] = [deferredId(args), args.needed('an output variable')];
      args.end();
      const call = calls.find((each) => each?.deferId === id);
      cx.set(variable, call ? [call.command, ...call.args.map((each) => each.text)].join(';') : '');
    },
  };

const DIRECTORY = { DIRECTORY: 'value <folder>: This directory, or one above it.' } as const;
const OPTIONS = {
  ...DIRECTORY,
  ID: 'value <id>: A name for the call.',
  ID_VAR: 'value <out>: Gets the name of the call.',
} as const;

const IN_DIRECTORY = 'DEFER [DIRECTORY <folder>]';

export const DEFER_FORMS = [
  form(
    `${IN_DIRECTORY} [ID <id>] [ID_VAR <out>] CALL <command> [<argument>...]`,
    'Calls a command at the end of a directory.',
    OPTIONS,
  ),
  form(`${IN_DIRECTORY} GET_CALL_IDS <out>`, 'Lists the deferred calls.', DIRECTORY),
  form(`${IN_DIRECTORY} GET_CALL <id> <out>`, 'Gives the command and arguments of a deferred call.', DIRECTORY),
  form(`${IN_DIRECTORY} CANCEL_CALL [<id>...]`, 'Drops deferred calls.', DIRECTORY),
];

export const defer: Operation = (args, cx) => {
  const options = new Map<Bytes, Bytes>();
  let word = args.needed('CALL');
  for (; Object.hasOwn(OPTIONS, word); word = args.needed('CALL')) {
    if (options.has(word)) throw new FatalError(`${word} is given twice.`);
    options.set(word, word === 'ID' ? deferredId(args) : args.needed(`a value after ${word}`));
  }
  const { deferred } = openDirectory(cx, options.get('DIRECTORY') ?? cx.binaryDir);
  if (!deferred) throw new FatalError('Calls can be deferred only while a directory of a project is being read.');
  if (Object.hasOwn(DEFER_QUERIES, word)) {
    if (options.has('ID') || options.has('ID_VAR')) throw new FatalError(`${word} takes neither ID nor ID_VAR.`);
    DEFER_QUERIES[word](args, deferred, cx);
    return;
  }
  if (word !== 'CALL') throw new FatalError(`Unexpected argument "${word}".`);
  const call = args.call();
  if (call.name === 'return') throw new FatalError('return() cannot be deferred.');
  const deferId = options.get('ID') ?? `__${cx.project.part(deferCounter).next++}`;
  const variable = options.get('ID_VAR');
  if (variable) cx.set(variable, deferId);
  deferred.push({ ...call, deferId });
};
