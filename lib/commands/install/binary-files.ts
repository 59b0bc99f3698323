// The subcommands of file() that read and edit programs and shared libraries.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { ElfFile } from '../../host/elf';
import { form } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import type { Context } from '../../model/context';
import { DEPENDENCIES_FORM } from './dependency-search';

const FILE = { FILE: 'value <file>: A program or a shared library.' } as const;
const SET = { ...FILE, NEW_RPATH: 'value <run path>: What it is to be.' } as const;
const CHECK = { ...FILE, RPATH: 'value <run path>: What it should be.' } as const;

const CHANGE = {
  ...SET,
  OLD_RPATH: 'value <run path>: The part to replace.',
  INSTALL_REMOVE_ENVIRONMENT_RPATH: 'flag: Also drops what the toolchain put before it.',
} as const;

const READ_ELF = {
  RPATH: 'value <out>: Gets the folders of DT_RPATH.',
  RUNPATH: 'value <out>: Gets the folders of DT_RUNPATH.',
  CAPTURE_ERROR: 'value <out>: Gets what went wrong, in place of an error.',
} as const;

function required(keyword: string, value: Bytes | undefined): Bytes {
  if (value === undefined) throw new UserError(`${keyword} is needed.`);
  return value;
}

function readBinary(cx: Context, file: Bytes): ElfFile | undefined {
  const path = absolute(file, cx.host.cwd);
  if (!cx.files.isFile(path)) throw new UserError(`There is no file "${file}".`);
  return ElfFile.open(cx.files, path);
}

/** Where `part` lies in a run path as whole elements, or -1. */
function indexOfElements(runPath: Bytes, part: Bytes): number {
  return `:${runPath}:`.indexOf(`:${part}:`);
}

/** `rewrite` gives each run path's new value, and `wanted` is the part of it that the project asked for. */
function rewriteRunPaths(cx: Context, file: Bytes, wanted: Bytes, rewrite: (current: Bytes) => Bytes): void {
  const elf = readBinary(cx, file);
  const runPaths = elf?.runPaths ?? [];
  if (!elf || runPaths.length === 0) {
    if (wanted === '' || elf?.isDynamic === false) return;
    const reason = elf ? 'it was linked without one' : 'it is not an ELF file';
    throw new UserError(`Cannot set the run path of "${file}" to "${wanted}": ${reason}.`);
  }
  const values = runPaths.map(({ value }) => rewrite(value));
  if (values.every((value) => value === '')) elf.removeRunPaths();
  else if (values.every((value, index) => value === runPaths[index].value)) return;
  else {
    runPaths.forEach((runPath, index) => {
      if (values[index].length > runPath.room) {
        throw new UserError(
          `The run path "${values[index]}" does not fit in "${file}", which has ${runPath.room} bytes.`,
        );
      }
      elf.setRunPath(runPath, values[index]);
    });
  }
  elf.save();
  cx.reporter.status(`Set non-toolchain portion of runtime path of "${file}" to "${wanted}"`);
}

/** What the toolchain put around the project's own run path stays. */
function changeRunPath(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(CHANGE, args, 1);
  const file = required('FILE', options.FILE);
  const old = required('OLD_RPATH', options.OLD_RPATH);
  const wanted = required('NEW_RPATH', options.NEW_RPATH);
  rewriteRunPaths(cx, file, wanted, (current) => {
    const at = indexOfElements(current, old);
    if (at < 0) {
      if (indexOfElements(current, wanted) >= 0) return current;
      throw new UserError(`The run path of "${file}" is "${current}", which does not hold "${old}". Build it again.`);
    }
    const before = options.INSTALL_REMOVE_ENVIRONMENT_RPATH ? '' : current.slice(0, Math.max(at - 1, 0));
    // An empty element would mean the working folder.
    return [before, wanted, current.slice(at + old.length + 1)].filter(Boolean).join(':');
  });
}

function setRunPath(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(SET, args, 1);
  const wanted = required('NEW_RPATH', options.NEW_RPATH);
  rewriteRunPaths(cx, required('FILE', options.FILE), wanted, () => wanted);
}

function removeRunPath(args: readonly Bytes[], cx: Context): void {
  const file = required('FILE', parseStrictly(FILE, args, 1).FILE);
  const elf = readBinary(cx, file);
  if (!elf?.runPaths.length) return;
  elf.removeRunPaths();
  elf.save();
  cx.reporter.status(`Removed runtime path from "${file}"`);
}

function checkRunPath(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(CHECK, args, 1);
  const path = absolute(required('FILE', options.FILE), cx.host.cwd);
  const wanted = required('RPATH', options.RPATH);
  if (!cx.files.isFile(path)) return;
  const current = ElfFile.open(cx.files, path)?.runPaths[0]?.value;
  const agrees = current === undefined ? wanted === '' : wanted !== '' && indexOfElements(current, wanted) >= 0;
  if (!agrees) cx.files.remove(path);
}

function readElf(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(READ_ELF, args, 2);
  const elf = readBinary(cx, args[1]);
  if (!elf) {
    if (!options.CAPTURE_ERROR) throw new UserError(`"${args[1]}" is not an ELF file.`);
    cx.set(options.CAPTURE_ERROR, 'not a valid ELF file');
  }
  for (const { kind, value } of elf?.runPaths ?? []) {
    const variable = options[kind];
    if (variable) cx.set(variable, value.replaceAll(':', ';'));
  }
}

export const BINARY_FILE_FORMS = [
  DEPENDENCIES_FORM,
  form('READ_ELF <file> <option> <out>', 'Gives the run paths of a program or a library.', READ_ELF, readElf),
  form('RPATH_CHANGE', 'Replaces a part of a run path.', CHANGE, changeRunPath),
  form('RPATH_SET', 'Replaces a run path.', SET, setRunPath),
  form('RPATH_REMOVE', 'Removes a run path.', FILE, removeRunPath),
  form('RPATH_CHECK', 'Removes a file that has another run path, so that it is installed afresh.', CHECK, checkRunPath),
];
