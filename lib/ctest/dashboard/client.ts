// -D, -M and -T: runs dashboard steps from the command line.

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { Reporter } from '../../diagnostics/reporter';
import { loadExistingCache } from '../../driver/build-folder';
import { elapsed } from '../../host/clock';
import { fullPath } from '../../language/values/file-names';
import { CACHE_FILE } from '../../model/cache-file';
import { readVariables } from '../configuration';
import type { Options } from '../options';
import { folderOf, numberOf, type Session, withVariables } from '../session';
import type { Dashboard, StepResult } from './dashboard';
import { presetFolder } from './presets';
import { announce, checkOut, modelOf, readTag, writeTag } from './start';

interface Step {
  /** Its bit in the exit code. */
  readonly failure: number;
  run(dashboard: Dashboard): StepResult | Promise<StepResult>;
}

/** In the order in which they run. Start comes before them. */
const STEPS: Readonly<Record<string, Step>> = {
  Update: { failure: 1, run: (each) => (require('./update') as typeof import('./update')).updateStep(each) },
  Configure: {
    failure: 2,
    run: (each) => (require('./configure') as typeof import('./configure')).configureStep(each),
  },
  Build: { failure: 4, run: (each) => (require('./build') as typeof import('./build')).buildStep(each) },
  Test: { failure: 8, run: (each) => (require('./test') as typeof import('./test')).testStep(each) },
  Coverage: { failure: 32, run: (each) => (require('../coverage') as typeof import('../coverage')).coverageStep(each) },
  MemCheck: { failure: 16, run: (each) => (require('../memcheck') as typeof import('../memcheck')).memCheckStep(each) },
  Notes: { failure: 64, run: (each) => (require('./files') as typeof import('./files')).notesStep(each) },
  Submit: { failure: 64, run: (each) => (require('./submit') as typeof import('./submit')).submitStep(each) },
};

const ALL_STEPS = ['Start', ...Object.keys(STEPS)];
const EXPERIMENTAL = ['Start', 'Configure', 'Build', 'Test', 'Coverage', 'Submit'];
const SEQUENCES = new Map([
  ['Experimental', EXPERIMENTAL],
  ['Continuous', ['Update', ...EXPERIMENTAL]],
  ['Nightly', ['Update', ...EXPERIMENTAL]],
  ['NightlyMemoryCheck', ['Update', 'MemCheck', ...EXPERIMENTAL.filter((step) => step !== 'Test')]],
]);

/** No step but the last two starts with less of CTEST_TIME_LIMIT left. */
export const RESERVED_SECONDS = 120;

function stepsNamed(name: Bytes): Bytes[] {
  const steps = ALL_STEPS.filter((step) =>
    [lower(step), 'all'].includes(lower(name).replace('memorycheck', 'memcheck')),
  );
  if (steps.length === 0)
    throw new UserError(`There is no step "${name}". The steps are ${ALL_STEPS.join(', ')} and All.`);
  return steps;
}

function requestOf(options: Options): { model: Bytes; steps: Set<Bytes> } {
  let model = modelOf(options.get('--test-model') ?? 'Experimental');
  const steps = options.all('--test-action').flatMap(stepsNamed);
  for (const text of options.all('--dashboard').filter((each) => !each.includes('='))) {
    const [, named, step] = /^(Experimental|Nightly|Continuous)(.*)$/s.exec(text) ?? [];
    if (!named)
      throw new UserError(
        `-D takes a model and perhaps a step, as in ExperimentalTest, or <variable>=<value>. "${text}" is neither.`,
      );
    model = named;
    steps.push(...(SEQUENCES.get(text) ?? stepsNamed(step)));
  }
  if (steps.length === 0) steps.push('Test');
  if (options.has('--add-notes') && !steps.includes('Submit')) steps.push('Notes');
  return { model, steps: new Set(steps) };
}

/** Without include(CTest), the cache still says where the sources are. */
function withFolders(given: Session): Session {
  const { options, host, installation } = given;
  const named = options.get('--source-dir');
  const source = named && fullPath(named, host.cwd, host);
  const preset =
    source && !options.has('--test-dir') && presetFolder(withVariables(given, { CTEST_SOURCE_DIRECTORY: source }));
  const session = preset ? { ...given, variable: readVariables(options, host, installation, preset) } : given;
  const folder = folderOf(session, 'BINARY');
  if (source) host.files.makeDirectory(folder);
  if (!host.files.isDirectory(folder)) throw new UserError(`The folder "${folder}" does not exist.`);
  const asksCache = !session.variable('CTEST_SOURCE_DIRECTORY') && host.files.exists(`${folder}/${CACHE_FILE}`);
  const cached = asksCache ? loadExistingCache(host.files, folder).get('CMAKE_HOME_DIRECTORY') : undefined;
  return withVariables(session, { CTEST_SOURCE_DIRECTORY: source ?? cached });
}

export async function runDashboard(given: Session): Promise<number> {
  const { options, printer } = given;
  const { model, steps } = requestOf(options);
  let session = withFolders(given);
  if (steps.has('Start')) checkOut(session);
  const group = options.get('--group');
  const earlier = steps.has('Start') ? undefined : readTag(session);
  const tag = earlier ? { ...earlier, group: group ?? earlier.group } : writeTag(session, model, group);
  if (steps.has('Start')) announce(session, tag);
  let exitCode = 0;
  for (const [name, { failure, run }] of Object.entries(STEPS)) {
    if (!steps.has(name)) continue;
    const secondsLeft = (numberOf(session, 'CTEST_TIME_LIMIT') || Number.POSITIVE_INFINITY) - elapsed() / 1000;
    if (secondsLeft < RESERVED_SECONDS && name !== 'Notes' && name !== 'Submit') {
      printer.say(`${name} is left out, as CTEST_TIME_LIMIT is nearly used up.`, 'stderr');
      continue;
    }
    try {
      const { value } = await run({ ...session, tag });
      if (value < 0) exitCode |= failure;
      if (name === 'Update' && model === 'Continuous' && value <= 0) break;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      new Reporter((stream, text) => printer.write(text, stream)).error(error.message, error.backtrace);
      exitCode |= failure;
    }
    // Configuring writes the settings.
    if (name === 'Configure') {
      const variable = readVariables(options, given.host, given.installation, folderOf(session, 'BINARY'));
      session = withFolders({ ...session, variable });
    }
  }
  return exitCode;
}
