// tsmake -E: the portable commands that build rules and scripts use.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { type Described, describeOptions } from '../../driver/option-parser';
import type { Host } from '../../host/host';
import { expectArguments, MANY } from '../../language/keywords';
import { bin2c } from './bin2c';
import { fileTools } from './file-tools';
import { processTools } from './process-tools';
import { tar } from './tar';
import { textTools } from './text-tools';
import { attempt, pathOf, type Tool, type Tools } from './tool';
import { windowsTools } from './windows-tools';

const autogen: Tool = {
  usage: '<AutogenInfo.json>',
  arity: [1, 1],
  run: ([info], host) => (require('../autogen') as typeof import('../autogen')).runAutogen(pathOf(host, info), host),
};

const collate: Tool = {
  usage: '<info.json>',
  arity: [1, 1],
  run: ([info], host) => (require('../collate') as typeof import('../collate')).runCollate(pathOf(host, info), host),
};

const TOOLS: Tools = {
  ...fileTools,
  ...textTools,
  ...processTools,
  ...windowsTools,
  bin2c,
  cmake_autogen: autogen,
  collate,
  tar,
};

function toolNamed(name: Bytes): Tool | undefined {
  return Object.hasOwn(TOOLS, name) ? TOOLS[name] : undefined;
}

function publicNames(): string[] {
  return Object.keys(TOOLS)
    .filter((name) => TOOLS[name].summary)
    .sort();
}

export function describeTools(): Described[] {
  return publicNames().map((name) => ({ names: [name], value: TOOLS[name].usage, help: TOOLS[name].summary }));
}

/** Whether the command cannot run inside another run of tsmake, whose streams it would take. `args` follow -E. */
export function needsOwnProcess(args: readonly Bytes[]): boolean {
  return toolNamed(args[0])?.lendsStreams ?? false;
}

/** `args` follow -E. Returns the exit code. */
export function runCommandMode([name = 'help', ...args]: readonly Bytes[], host: Host): number {
  if (name === 'help') {
    host.print(
      'stderr',
      `Usage: tsmake -E <command> [<argument>...]\n\nCommands:\n${describeOptions(describeTools())}`,
    );
    return 1;
  }
  return attempt(host, () => {
    const tool = toolNamed(name);
    if (!tool)
      throw new UserError(`Unknown command "-E ${name}".${didYouMean(name, publicNames())} "-E help" lists all.`);
    expectArguments(args, tool.arity?.[0] ?? 0, tool.arity?.[1] ?? MANY, `tsmake -E ${name} ${tool.usage}`);
    return tool.run(args, host);
  });
}
