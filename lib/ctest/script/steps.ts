// The commands that run one step of a started dashboard: how their keywords become its settings.

import { type Bytes, lower } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { BUILD, CONFIGURE, COVERAGE, MEMCHECK, SUBMIT, TEST, UPDATE, UPLOAD } from '../../commands/for-dashboards';
import { elapsed } from '../../host/clock';
import { type Parsed, parseWithoutStrays, type Schema } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import { coverageStep } from '../coverage';
import { buildStep } from '../dashboard/build';
import { RESERVED_SECONDS } from '../dashboard/client';
import { configureStep } from '../dashboard/configure';
import type { Dashboard, StepResult } from '../dashboard/dashboard';
import { uploadStep } from '../dashboard/files';
import { submitStep, uploadFile } from '../dashboard/submit';
import { updateStep } from '../dashboard/update';
import { type OptionName, Options } from '../options';
import { folderOf, numberOf, withVariables } from '../session';
import { runTestStep } from './test-process';

export interface ScriptDashboard extends Dashboard {
  /** Of the variables that are set. */
  readonly names: readonly Bytes[];
  readonly buildId: Bytes | undefined;
}

export interface StepCommand {
  readonly keywords: Schema;
  run(dashboard: ScriptDashboard, args: readonly Bytes[]): StepResult;
}

/** `variables` names the variable, after CTEST_, that each keyword overrides. */
function step<const S extends Schema>(
  keywords: S,
  variables: { readonly [K in keyof S]?: string },
  run: (dashboard: ScriptDashboard, parsed: Parsed<S>) => StepResult,
): StepCommand {
  const all = { BUILD: 'BINARY_DIRECTORY', SOURCE: 'SOURCE_DIRECTORY', PRESETS_FILE: 'PRESETS_FILE', ...variables };
  return {
    keywords,
    run(dashboard, args) {
      const parsed = parseWithoutStrays(keywords, args);
      const given = Object.entries(all).flatMap(([keyword, name]) =>
        parsed[keyword] ? [[`CTEST_${name}`, String(parsed[keyword])]] : [],
      );
      const names = [...dashboard.names, ...given.map(([name]) => name)];
      return run(
        { ...withVariables(dashboard, Object.fromEntries(given)), names, append: parsed.APPEND === true },
        parsed,
      );
    },
  };
}

const TEST_OPTIONS = {
  INCLUDE: '--tests-regex',
  EXCLUDE: '--exclude-regex',
  INCLUDE_LABEL: '--label-regex',
  EXCLUDE_LABEL: '--label-exclude',
  EXCLUDE_FIXTURE: '--fixture-exclude-any',
  EXCLUDE_FIXTURE_SETUP: '--fixture-exclude-setup',
  EXCLUDE_FIXTURE_CLEANUP: '--fixture-exclude-cleanup',
  PARALLEL_LEVEL: '--parallel',
  RESOURCE_SPEC_FILE: '--resource-spec-file',
  SCHEDULE_RANDOM_SEED: '--schedule-random-seed',
  STOP_TIME: '--stop-time',
  OUTPUT_JUNIT: '--output-junit',
} as const;

const DEFAULT_TIMEOUT_SECONDS = 600;

/** The command line's options, overridden by the command's. */
function testOptions(dashboard: Dashboard, parsed: Parsed<typeof TEST>): Options {
  const { variable } = dashboard;
  const options = new Options(dashboard.options.values);
  const set = (name: OptionName, value: Bytes | boolean | undefined): void => {
    if (value) options.values.set(name, value === true ? [] : [value]);
  };
  const inBuild = (path: Bytes | undefined): Bytes | undefined => path && absolute(path, folderOf(dashboard, 'BINARY'));
  const range = [parsed.START, parsed.END, parsed.STRIDE];
  set('--parallel', parsed.missing.includes('PARALLEL_LEVEL'));
  for (const [keyword, name] of Object.entries(TEST_OPTIONS)) set(name, parsed[keyword as keyof typeof TEST_OPTIONS]);
  set('--tests-information', range.some(Boolean) && range.join(','));
  set('--tests-from-file', inBuild(parsed.INCLUDE_FROM_FILE));
  set('--exclude-from-file', inBuild(parsed.EXCLUDE_FROM_FILE));
  set('--test-load', parsed.TEST_LOAD ?? variable('CTEST_TEST_LOAD'));
  set('--schedule-random', isOn(parsed.SCHEDULE_RANDOM));
  set('--stop-on-failure', parsed.STOP_ON_FAILURE);
  set('--repeat', parsed.REPEAT && lower(parsed.REPEAT).replace('_', '-'));
  set('--build-config', variable('CTEST_CONFIGURATION_TYPE'));
  const limit = numberOf(dashboard, 'CTEST_TIME_LIMIT');
  const left = limit && Math.max(limit - elapsed() / 1000 - RESERVED_SECONDS, 1);
  if (left && left < Number(variable('CTEST_TEST_TIMEOUT'))) set('--timeout', left.toFixed(0));
  // A script's -V is what a plain run prints anyway.
  options.values.delete('--verbose');
  return options;
}

function testCommand(keywords: typeof TEST, isMemoryCheck: boolean): StepCommand {
  return step(keywords, { PRESET: 'TEST_PRESET', COVERAGE_TOOL: 'TEST_COVERAGE_TOOL' }, (given, parsed) => {
    const CTEST_TEST_TIMEOUT = given.variable('CTEST_TEST_TIMEOUT') ?? String(DEFAULT_TIMEOUT_SECONDS);
    const dashboard = withVariables(given, { CTEST_TEST_TIMEOUT });
    const names = [...dashboard.names, 'CTEST_TEST_TIMEOUT'];
    return runTestStep({ ...dashboard, options: testOptions(dashboard, parsed) }, isMemoryCheck, names);
  });
}

export const STEP_COMMANDS = {
  ctest_update: step(
    UPDATE,
    { VERSION_ONLY: 'UPDATE_VERSION_ONLY', VERSION_OVERRIDE: 'UPDATE_VERSION_OVERRIDE' },
    updateStep,
  ),
  ctest_configure: step(CONFIGURE, { PRESET: 'CONFIGURE_PRESET' }, (dashboard, { OPTIONS = [] }) =>
    configureStep(dashboard, OPTIONS.flatMap(splitList)),
  ),
  ctest_build: step(
    BUILD,
    { PRESET: 'BUILD_PRESET', CONFIGURATION: 'BUILD_CONFIGURATION', FLAGS: 'BUILD_FLAGS', TARGET: 'BUILD_TARGET' },
    (dashboard, { PARALLEL_LEVEL }) => buildStep(dashboard, PARALLEL_LEVEL),
  ),
  ctest_test: testCommand(TEST, false),
  ctest_memcheck: testCommand(MEMCHECK, true),
  ctest_coverage: step(COVERAGE, {}, (dashboard, { LABELS }) => coverageStep(dashboard, LABELS)),
  ctest_upload: step(UPLOAD, {}, (dashboard, { FILES = [] }) => uploadStep(dashboard, FILES)),
  ctest_submit: step(
    SUBMIT,
    { SUBMIT_URL: 'SUBMIT_URL', RETRY_COUNT: 'SUBMIT_RETRY_COUNT', RETRY_DELAY: 'SUBMIT_RETRY_DELAY' },
    (dashboard, { CDASH_UPLOAD, CDASH_UPLOAD_TYPE = '', PARTS, FILES, HTTPHEADER: headers = [] }) =>
      CDASH_UPLOAD === undefined
        ? submitStep(dashboard, { parts: PARTS, files: FILES, headers, buildId: dashboard.buildId })
        : uploadFile(dashboard, CDASH_UPLOAD, CDASH_UPLOAD_TYPE, headers),
  ),
} as const;
