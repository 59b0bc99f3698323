// Chooses the mode that the arguments ask for, and turns what it throws into an exit code.

import { Stop, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import type { Bytes } from '../host/bytes';
import type { Host } from '../host/host';
import type { Installation } from '../model/project';
import { runBuildMode } from './build-mode';
import { needsOwnProcess, runCommandMode } from './command-mode';
import { runConfigureMode } from './configure-mode';
import { type CommandLine, parseCommandLine } from './configure-options';
import { asksQuestion } from './explain-options';
import { verifyGlobs } from './globs';
import { answerQuery } from './help';
import { runInstallMode } from './install-mode';
import { openCatalog, printPresets, useConfigurePreset } from './presets';
import { runWorkflowMode } from './workflow-mode';

/** `args` follow the word that chose the mode. */
type Mode = (args: readonly Bytes[], host: Host, installation: Installation) => number;

const MODES: ReadonlyMap<Bytes, Mode> = new Map<Bytes, Mode>([
  ['-E', runCommandMode],
  ['--build', runBuildMode],
  [
    '--install',
    (args, host, installation) => runInstallMode(args, host, (own) => runTsmake(own, host.fork(), installation)),
  ],
  ['--workflow', runWorkflowMode],
  ['--verify-globs', verifyGlobs],
]);

export function exitCodeOf(host: Host, run: (reporter: Reporter) => number | undefined): number {
  const reporter = new Reporter(host.print);
  try {
    return run(reporter) ?? Math.min(reporter.errorCount, 1);
  } catch (error) {
    if (error instanceof Stop) return error.exitCode;
    if (!(error instanceof UserError)) throw error;
    reporter.error(error.message, error.backtrace);
    return 1;
  }
}

/** The command line, with any preset's arguments before the user's; undefined once presets have been listed. */
function withPreset(args: readonly Bytes[], host: Host): CommandLine | undefined {
  const line = parseCommandLine(args, host.cwd);
  if (!line.preset && !line.listPresets) return line;
  const catalog = openCatalog(line, host, line.request.sourceDir ?? line.folder);
  if (line.listPresets) printPresets(catalog, line.listPresets, host);
  else if (line.preset) {
    return {
      ...parseCommandLine([...useConfigurePreset(catalog, line.preset, host), ...args], host.cwd),
      folder: undefined,
    };
  }
  return undefined;
}

export function runTsmake(args: readonly Bytes[], host: Host, installation: Installation): number {
  return exitCodeOf(host, (reporter) => {
    const mode = MODES.get(args[0]);
    if (mode) return mode(args.slice(1), host, installation);
    if (answerQuery(args, host, installation)) return 0;
    if (asksQuestion(args)) {
      const { runExplainMode } = require('./explain-mode') as typeof import('./explain-mode');
      return runExplainMode(
        args,
        host,
        installation,
        (name) => withPreset(['--preset', name], host)?.request.binaryDir,
      );
    }
    const line = withPreset(args, host);
    if (line) runConfigureMode(line, args, host, installation, reporter);
    return undefined;
  });
}

/** For a project that calls tsmake itself. Only -E is sure to need no process of its own. */
export function runInProcess(args: readonly Bytes[], host: Host, installation: Installation): number | undefined {
  return args[0] === '-E' && !needsOwnProcess(args.slice(1)) ? runTsmake(args, host, installation) : undefined;
}

export function runNestedConfigure(args: readonly Bytes[], host: Host, installation: Installation): boolean {
  const run = (reporter: Reporter): undefined => {
    const line = parseCommandLine(args, host.cwd);
    line.request.inTryCompile = true;
    runConfigureMode(line, args, host, installation, reporter);
  };
  return exitCodeOf(host, run) === 0;
}
