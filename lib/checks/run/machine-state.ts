// What is known of the environment and of the files outside the build folder. It serves until either changes.

import type { Bytes } from '../../base/bytes';
import type { Host } from '../../host/host';
import { Driver, isCompiledProgram } from '../cache/driver';
import { HeaderSearch } from '../cache/headers';
import { type Relocation, Stamps } from '../cache/stamps';
import { type Command, optionsOfKind } from './commands';
import type { StepResult } from './probe';
import type { Future } from './tasks';

/** What the compiler proper, the assembler and the linker read. What the driver reads shows in its account. */
const TOOL_VARIABLE =
  /^(?:CPATH|\w+_INCLUDE_PATH|LIBRARY_PATH|(?:GCC|CLANG|COLLECT|LD)_\w+|GNUTARGET|LDEMULATION|SOURCE_DATE_EPOCH)$/;

/** A command, and the driver that it starts. One that archives has none. */
export interface DrivenCommand extends Command {
  readonly driver: Driver | undefined;
}

export class MachineState {
  /** Nobody hears of its effects. Failures are recognised by their English wording, so its locale is C. */
  readonly host: Host;
  readonly stamps: Stamps;
  readonly headers: HeaderSearch;
  readonly toolVariables: Bytes;
  /** The links that have started, by their line and their objects. */
  readonly links = new Map<Bytes, Future<StepResult>>();
  private readonly drivers = new Map<Bytes, Driver | undefined>();

  constructor(project: Host, relocation: Relocation) {
    this.host = project.fork('/');
    this.host.env.set('LC_ALL', 'C');
    this.stamps = new Stamps(this.host, relocation);
    this.headers = new HeaderSearch(this.host.files, this.stamps, relocation.buildDir);
    const variables = [...project.env].filter(([name]) => TOOL_VARIABLE.test(name));
    this.toolVariables = variables.sort().join('\n');
  }

  /** Undefined if a program is a wrapper, or does not take the options. */
  withDrivers(commands: readonly Command[] | undefined): DrivenCommand[] | undefined {
    if (!commands) return undefined;
    const language = commands[0].step.language ?? 'c';
    const driven = commands.map((command) => ({
      ...command,
      driver: command.step.kind === 'other' ? undefined : this.driverOf(command, language),
    }));
    const isKnown = ({ step, program, driver }: DrivenCommand): boolean =>
      step.kind === 'other' ? isCompiledProgram(this.host, this.host.which(program)) : driver !== undefined;
    return driven.every(isKnown) ? driven : undefined;
  }

  private driverOf(command: Command, language: Bytes): Driver | undefined {
    const options = optionsOfKind(command, 'target', 'runtime');
    const key = [command.program, command.step.language ?? language, ...options].join('\0');
    if (!this.drivers.has(key)) {
      this.drivers.set(key, Driver.describe(this.host, command.program, options, command.step.language ?? language));
    }
    return this.drivers.get(key);
  }
}
