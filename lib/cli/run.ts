// Chooses the mode that the arguments ask for, and turns what it throws into an exit code.

import type { Bytes } from '../base/bytes';
import { exitCodeOf } from '../driver';
import { verifyGlobs } from '../driver/globs';
import { type CommandLine, parseCommandLine } from '../driver/options';
import type { Host } from '../host/host';
import type { Installation } from '../model/project';
import { runConfigureMode } from './configure-mode';
import { asksQuestion } from './explain-options';
import { answerQuery } from './help';

/** `args` follow the word that chose the mode. */
type Mode = (args: readonly Bytes[], host: Host, installation: Installation) => number;

// Each of these is loaded only by a run that needs it.
const buildMode = (): typeof import('./build-mode') => require('./build-mode');
const commandMode = (): typeof import('./command-mode') => require('./command-mode');
const explainMode = (): typeof import('./explain-mode') => require('./explain-mode');
const installMode = (): typeof import('./install-mode') => require('./install-mode');
const presets = (): typeof import('../presets') => require('../presets');
const systemInformation = (): typeof import('./system-information') => require('./system-information');
const uninstallMode = (): typeof import('./uninstall-mode') => require('./uninstall-mode');
const workflowMode = (): typeof import('./workflow-mode') => require('./workflow-mode');

const MODES: Readonly<Record<string, Mode>> = {
  '-E': (args, host) => commandMode().runCommandMode(args, host),
  '--build': (args, host) => buildMode().runBuildMode(args, host),
  '--install': (args, host, installation) =>
    installMode().runInstallMode(args, host, (own) => runTsmake(own, host.fork(), installation)),
  '--uninstall': (args, host) => uninstallMode().runUninstallMode(args, host),
  '--workflow': (args, host, installation) => workflowMode().runWorkflowMode(args, host, installation),
  '--system-information': (args, host, installation) =>
    systemInformation().runSystemInformation(args, host, (own, quiet) => runTsmake(own, quiet, installation)),
  '--verify-globs': verifyGlobs,
};

/** The command line, with any preset's arguments before the user's; undefined once presets have been listed. */
function withPreset(args: readonly Bytes[], host: Host): CommandLine | undefined {
  const line = parseCommandLine(args, host);
  if (!line.preset && !line.listPresets) return line;
  const { openCatalog, printPresets, withConfigurePreset } = presets();
  const catalog = openCatalog(line, host, line.request.sourceDir ?? line.folder);
  if (line.listPresets) printPresets(catalog, line.listPresets, host);
  else if (line.preset) return withConfigurePreset(catalog, line.preset, args, host);
  return undefined;
}

export function runTsmake(args: readonly Bytes[], host: Host, installation: Installation): number {
  return exitCodeOf(host, (reporter) => {
    if (Object.hasOwn(MODES, args[0])) return MODES[args[0]](args.slice(1), host, installation);
    if (answerQuery(args, host, installation)) return 0;
    if (asksQuestion(args)) {
      return explainMode().runExplainMode(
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
  return args[0] === '-E' && !commandMode().needsOwnProcess(args.slice(1))
    ? runTsmake(args, host, installation)
    : undefined;
}
