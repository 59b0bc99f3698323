// Chooses the mode that the arguments ask for, and turns what it throws into an exit code.

import type { Bytes } from '../base/bytes';
import type { Reporter } from '../diagnostics/reporter';
import { exitCodeOf } from '../driver';
import { CONFIGURE_OPTIONS, type CommandLine, parseCommandLine } from '../driver/options';
import type { Host } from '../host/host';
import type { Installation } from '../model/project';
import { asksQuestion, EXPLAIN_OPTIONS } from './explain-options';
import { answerQuery, QUERY_NAMES } from './help';
import type { Modes } from './mode';

// Each of these is loaded only by a run that needs it.
const buildMode = (): typeof import('./build-mode') => require('./build-mode');
const commandMode = (): typeof import('./command-mode') => require('./command-mode');
const configureMode = (): typeof import('./configure-mode') => require('./configure-mode');
const editMode = (): typeof import('./edit-mode') => require('./edit-mode');
const debugMode = (): typeof import('./debug-mode') => require('./debug-mode');
const explainMode = (): typeof import('./explain-mode') => require('./explain-mode');
const globs = (): typeof import('../driver/globs') => require('../driver/globs');
const installMode = (): typeof import('./install-mode') => require('./install-mode');
const lspMode = (): typeof import('./lsp-mode') => require('./lsp-mode');
const presets = (): typeof import('../presets') => require('../presets');
const systemInformation = (): typeof import('./system-information') => require('./system-information');
const uninstallMode = (): typeof import('./uninstall-mode') => require('./uninstall-mode');
const watchMode = (): typeof import('./watch') => require('./watch');
const workflowMode = (): typeof import('./workflow-mode') => require('./workflow-mode');

const MODES: Modes = {
  '--build': {
    usage: '<build> [options] [-- <options of ninja or make>]',
    help: 'Builds a configured folder.',
    options: () => buildMode().BUILD_OPTIONS,
    run: (args, host) => buildMode().runBuildMode(args, host),
  },
  '--watch': {
    usage: '[options] -B <build>, or --build <build> --watch [--test] [options]',
    help: 'Stays, and configures again when an input changes. With --build it also builds.',
    options: () => CONFIGURE_OPTIONS,
    run: (args, host, installation) =>
      watchMode().runWatchMode(args, host, installation, (own) => withPreset(own, host)),
  },
  '--install': {
    usage: '<build> [options]',
    help: 'Installs what was built.',
    options: () => installMode().INSTALL_OPTIONS,
    run: (args, host, installation) =>
      installMode().runInstallMode(args, host, (own) => runDefaultMode(own, host.fork(), installation)),
  },
  '--uninstall': {
    usage: '<build> [options]',
    help: 'Removes the files that --install put in place, unless they have changed.',
    options: () => uninstallMode().UNINSTALL_OPTIONS,
    run: (args, host) => uninstallMode().runUninstallMode(args, host),
  },
  '--edit': {
    usage: '[options] -B <build>',
    help: "Edits a build folder's settings on the terminal. Given more than -B, it configures first.",
    options: () => CONFIGURE_OPTIONS,
    run(args, host, installation) {
      const line = withPreset(args, host);
      return line ? editMode().runEditMode(line, args, host, installation) : 0;
    },
  },
  '--workflow': {
    usage: '--preset <name> [options]',
    help: 'Runs the steps of a workflow preset.',
    options: () => workflowMode().WORKFLOW_OPTIONS,
    run: (args, host, installation) => workflowMode().runWorkflowMode(args, host, installation),
  },
  '-E': {
    usage: '<command> [arguments]',
    help: 'Runs a portable command, such as copy or tar.',
    options: () => commandMode().describeTools(),
    run: (args, host) => commandMode().runCommandMode(args, host),
  },
  '--system-information': {
    usage: '[<file>]',
    help: 'Prints the variables of an empty project on this machine.',
    run: (args, host, installation) =>
      systemInformation().runSystemInformation(args, host, (own, quiet) => runDefaultMode(own, quiet, installation)),
  },
  '--lsp': {
    usage: '[options]',
    help: 'Serves an editor as a language server, on standard input and output.',
    options: () => lspMode().LSP_OPTIONS,
    run: (args, host, installation) => lspMode().runLspMode(args, host, installation),
  },
  '--verify-globs': { usage: '<file>', run: (...given) => globs().verifyGlobs(...given) },
};

/** The command line, with any preset's arguments before the user's; undefined once presets have been listed. */
function withPreset(args: readonly Bytes[], host: Host): CommandLine | undefined {
  const line = parseCommandLine(args, host, [
    ...Object.keys(MODES),
    ...QUERY_NAMES,
    ...EXPLAIN_OPTIONS.flatMap(({ names }) => names),
  ]);
  if (line.request.refresh && !line.preset) presets().prepareRefresh(line, host);
  if (!line.preset && !line.listPresets) return line;
  const { openCatalog, printPresets, withConfigurePreset } = presets();
  const catalog = openCatalog(line, host, line.request.sourceDir ?? line.folder);
  if (line.listPresets) printPresets(catalog, line.listPresets, host);
  else if (line.preset) return withConfigurePreset(catalog, line.preset, args, host);
  return undefined;
}

function runDefaultMode(args: readonly Bytes[], host: Host, installation: Installation): number {
  return exitCodeOf(host, (reporter) => {
    if (asksQuestion(args)) {
      return explainMode().runExplainMode(
        args,
        host,
        installation,
        (name) => withPreset(['--preset', name], host)?.request.binaryDir,
      );
    }
    const line = withPreset(args, host);
    if (!line) return undefined;
    const run = (own: Reporter): void => configureMode().runConfigureMode(line, args, host, installation, own);
    const { debugging } = line.request;
    if (debugging?.isOn) return debugMode().runDebugged(debugging, host, run);
    run(reporter);
    return undefined;
  });
}

/** --watch may stand anywhere among the options of configuring or building. */
function withWatchFirst(args: readonly Bytes[]): readonly Bytes[] {
  const at = args.findIndex((word) => word === '--watch' || word === '--' || word === '-P');
  const isOtherMode = args[0] !== '--build' && Object.hasOwn(MODES, args[0]);
  return args[at] === '--watch' && !isOtherMode ? ['--watch', ...args.toSpliced(at, 1)] : args;
}

export function runTsmake(given: readonly Bytes[], host: Host, installation: Installation): number | Promise<number> {
  const args = withWatchFirst(given);
  let ending: number | Promise<number> = 0;
  const failure = exitCodeOf(host, (): undefined => {
    if (answerQuery(args, host, installation, MODES)) return;
    ending = Object.hasOwn(MODES, args[0])
      ? MODES[args[0]].run(args.slice(1), host, installation)
      : runDefaultMode(args, host, installation);
  });
  return failure || ending;
}

/** For a project that calls tsmake itself. Only -E is sure to need no process of its own. */
export function runInProcess(args: readonly Bytes[], host: Host, installation: Installation): number | undefined {
  return args[0] === '-E' && !commandMode().needsOwnProcess(args.slice(1))
    ? (runTsmake(args, host, installation) as number)
    : undefined;
}
