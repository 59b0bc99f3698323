// Runs a step so that the compiler or the linker also says what it read.

import type { Bytes } from '../../base/bytes';
import { parseDepfile } from '../../base/depfile';
import { optionsOfKind } from '../run/commands';
import type { DrivenCommand, MachineState } from '../run/machine-state';
import type { Probe, StepResult } from '../run/probe';
import type { Slot } from '../run/slot';
import type { Task } from '../run/tasks';
import type { Driver } from './driver';
import {
  hasReadAllLibraries,
  isErrorInSource,
  isRefusedOption,
  isUndefinedSymbol,
  type MissingHeader,
  missingHeaderIn,
} from './failures';
import { END_OF_LIST, isFromGnuLinker, LIST_ATTEMPTS, linkInputsOf } from './libraries';

const DEPFILE = 'read-by-compiler.txt';
const LINKER_LIST = 'read-by-linker.txt';
const PLAIN_INCLUDE = /^#include <[\w./+-]+>$/;
const INCLUDE_OPTION = /^-[A-Za-z]+(?=[/.])/;

interface Tracing {
  readonly command: DrivenCommand;
  readonly driver: Driver;
  readonly probe: Probe;
  readonly state: MachineState;
  readonly slot: Slot;
}

/** Whether the probe's source has nothing but other includes before it, so that no other header can matter. */
function isIncludedAtOnce({ file, line, header }: MissingHeader, probe: Probe): boolean {
  const opening = Object.hasOwn(probe.files, file) ? probe.files[file].split('\n', line) : [];
  return opening.at(-1) === `#include <${header}>` && opening.every((each) => PLAIN_INCLUDE.test(each));
}

function* compile({ command, driver, probe, state, slot }: Tracing): Task<StepResult> {
  // GCC would list a header by the path that its links lead to.
  const line = `${command.step.line}${driver.isGcc ? ' -fno-canonical-system-headers' : ''}`;
  // A pipe to the assembler saves a temporary file, which some file systems write through to the disk.
  const { status, output } = yield* slot.run(`${line} -pipe -MD -MF ${DEPFILE}`);
  const sources = optionsOfKind(command, 'file');
  if (status === 1 && isRefusedOption(output)) return { status, output, inputs: () => sources };
  const missing = status === 1 ? missingHeaderIn(output) : undefined;
  if (status !== 0 && !missing && !(status === 1 && isErrorInSource(output))) return { status, output };

  // A missing header leaves no list, unless the compiler is told to go on without it.
  const needsList = !missing || !isIncludedAtOnce(missing, probe);
  if (missing && needsList && (yield* slot.run(`${line} -M -MG -MF ${DEPFILE}`)).status !== 0)
    return { status, output };
  const depfile = needsList ? slot.take(DEPFILE) : undefined;
  const inputs = (): Iterable<Bytes> | undefined => {
    const read = needsList ? parseDepfile(depfile ?? '') : sources;
    const given = optionsOfKind(command, 'includeFolder').map((option) => option.replace(INCLUDE_OPTION, ''));
    // A verbose compile has printed the driver's own folders, but among those that it was given.
    const own = driver.includeFolders(given.length === 0 ? output : '');
    const folders = [...given, ...own].filter((folder) => folder.startsWith('/'));
    return read && own.length > 0 ? state.headers.inputsOf({ own: probe.files, sources, read, folders }) : undefined;
  };
  return { status, output, inputs };
}

function* link({ command, driver, state, slot }: Tracing): Task<StepResult> {
  const { line } = command.step;
  if (driver.hasOtherLinker) return yield* slot.run(line);
  const listing = `{ ${line} ${LIST_ATTEMPTS}; status=$?; echo ${END_OF_LIST}; exit $status; } >${LINKER_LIST}`;
  const { status, output } = yield* slot.run(listing);
  const list = slot.take(LINKER_LIST) ?? '';
  if (!isFromGnuLinker(list)) {
    driver.hasOtherLinker ||= status === 0;
    return yield* slot.run(line);
  }
  const version = optionsOfKind(command, 'verbose').includes('-Wl,-v') ? list.slice(0, list.indexOf('\n') + 1) : '';
  const hasReason = status === 0 || (status === 1 && isUndefinedSymbol(output));
  const sysroot = /"?--sysroot=(\/[^ "\n]*)/.exec(driver.account)?.[1] ?? '';
  const inputs = (): Iterable<Bytes> | undefined => linkInputsOf(state.host.files, list, sysroot);
  return { status, output: output + version, inputs: hasReason && hasReadAllLibraries(output) ? inputs : undefined };
}

export function* runTraced(command: DrivenCommand, probe: Probe, state: MachineState, slot: Slot): Task<StepResult> {
  const { step, driver, program } = command;
  if (driver) return yield* (step.kind === 'compile' ? compile : link)({ command, driver, probe, state, slot });
  const archived = yield* slot.run(step.line);
  return { ...archived, inputs: archived.status === 0 ? () => [state.host.which(program) ?? program] : undefined };
}
