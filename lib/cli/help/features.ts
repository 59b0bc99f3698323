// The options that have a --help of their own, although they may stand anywhere on the command line.

import type { Described } from '../../driver/option-parser';
import { CONFIGURE_OPTIONS } from '../../driver/options';
import { EXPLAIN_OPTIONS } from '../explain-options';
import type { Mode } from '../mode';

type Feature = Pick<Mode, 'usage' | 'help' | 'options'>;

const only = (options: readonly Described[], names: string) => (): Described[] =>
  options.filter((option) => names.split(' ').includes(option.names[0]));

const question = (usage: string, help: string, options: string): Feature => ({
  usage: `${usage} -B <build> [options]`.trim(),
  help,
  options: only(EXPLAIN_OPTIONS, `${options} --json`),
});

const STATUS = 'The exit status is 0 for no difference, 1 for a difference, and 2 for an error.';
const REPLAY = '--all --config --run-programs';

export const FEATURES: Readonly<Record<string, Feature>> = {
  '--why': question(
    '<text>',
    'Explains a flag, library, variable, check, package, target, source or test.',
    `--target ${REPLAY}`,
  ),
  '--why-rebuild': question(
    '',
    'Says what the next build would run, and for what reason. It builds nothing.',
    `--target ${REPLAY}`,
  ),
  '--command': question(
    '<file or target>',
    'Prints the command that compiles the file or links the target.',
    `--target ${REPLAY}`,
  ),
  '--changed': question('', 'Prints the settings that differ from the defaults, as -D options.', REPLAY),
  '--variables': question(
    '[<regex>]',
    "Lists the project's variables, or all that match, with their origins.",
    `--folder ${REPLAY}`,
  ),
  '--html': question(
    '<file>',
    'Writes a page with the targets, options, packages, tests and times.',
    '--config --run-programs',
  ),
  '--diff': {
    usage: '<build> <build> [options]',
    help: `Compares the settings, sources, and compile and link lines of two build folders. Either may be CMake's.\n${STATUS}`,
    options: only(EXPLAIN_OPTIONS, '--all --config --json'),
  },
  '--verify': question(
    '',
    `Configures the same settings with CMake in a temporary folder, and compares as --diff does.\nThat is the first CMake in PATH, or the one in --verify=<program>.\n${STATUS}`,
    REPLAY,
  ),
  '--refresh': {
    usage: '-B <build> [options]',
    help: 'Keeps your settings, works out the defaults, searches and checks anew, and says what has changed.\nIf that fails, the cache stays as it was. It takes all the options of configuring, such as these:',
    options: only(CONFIGURE_OPTIONS, '-D -U --preset'),
  },
  '--debugger': {
    usage: '--debugger-pipe <path> [options] (-B <build> | -P <script>)',
    help: 'Waits for an editor to connect with the Debug Adapter Protocol, and lets it step through the run.',
    options: only(CONFIGURE_OPTIONS, '--debugger-pipe --debugger-dap-log'),
  },
};
