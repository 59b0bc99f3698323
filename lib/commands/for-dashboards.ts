// What the commands of a `tsctest -S` script take. lib/ctest runs them.

import { type Declaration, form } from '../language/declarations';
import type { Schema } from '../language/keywords';

const QUIET = { QUIET: 'flag: Prints only errors.' } as const;
const CAPTURE = {
  ...QUIET,
  CAPTURE_CMAKE_ERROR: 'value <out>: Gets -1 after an error, which then does not fail the script, and 0 otherwise.',
} as const;
const STEP = { ...CAPTURE, RETURN_VALUE: 'value <out>: Gets 0 for success.' } as const;
const IN_BUILD = {
  ...STEP,
  BUILD: 'value <folder>: In place of CTEST_BINARY_DIRECTORY.',
  APPEND: 'flag: The server adds the results to those that it has.',
} as const;
const SOURCE = { SOURCE: 'value <folder>: In place of CTEST_SOURCE_DIRECTORY.' } as const;
const WITH_PRESET = {
  ...IN_BUILD,
  PRESET: 'value <name>: The preset to start from.',
  PRESETS_FILE: 'value <file>: In place of CMakePresets.json.',
} as const;

export const START = {
  ...QUIET,
  GROUP: 'value <name>: The group that the server shows the results in.',
  TRACK: 'value <name>: The old name of GROUP.',
  APPEND: 'flag: Goes on with the dashboard that was started last.',
} as const;

export const UPDATE = {
  ...STEP,
  ...SOURCE,
  RETURN_VALUE: 'value <out>: Gets the number of updated files, or -1.',
  VERSION_ONLY: 'flag: Notes the revision and changes nothing.',
  VERSION_OVERRIDE: 'value <version>: Notes this revision and changes nothing.',
} as const;

export const CONFIGURE = { ...WITH_PRESET, ...SOURCE, OPTIONS: 'list <argument>: More arguments for tsmake.' } as const;

export const BUILD = {
  ...WITH_PRESET,
  CONFIGURATION: 'value <config>: The configuration to build.',
  PARALLEL_LEVEL: 'value <jobs>: How many jobs run at once.',
  FLAGS: 'value <flags>: More options for the build tool.',
  TARGET: 'value <target>: In place of all.',
  PROJECT_NAME: 'value <name>: Is ignored.',
  NUMBER_ERRORS: 'value <out>: Gets the number of errors.',
  NUMBER_WARNINGS: 'value <out>: Gets the number of warnings.',
} as const;

export const TEST = {
  ...WITH_PRESET,
  START: 'value <number>: The first test.',
  END: 'value <number>: The last test.',
  STRIDE: 'value <number>: The step from one test to the next.',
  INCLUDE: 'value <regex>: Runs the tests whose name matches.',
  EXCLUDE: 'value <regex>: Leaves out the tests whose name matches.',
  INCLUDE_LABEL: 'value <regex>: Runs the tests with a label that matches.',
  EXCLUDE_LABEL: 'value <regex>: Leaves out the tests with a label that matches.',
  INCLUDE_FROM_FILE: 'value <file>: Runs the tests that it names.',
  EXCLUDE_FROM_FILE: 'value <file>: Leaves out the tests that it names.',
  EXCLUDE_FIXTURE: 'value <regex>: Adds no tests for the fixtures that match.',
  EXCLUDE_FIXTURE_SETUP: 'value <regex>: Adds no setup tests for the fixtures that match.',
  EXCLUDE_FIXTURE_CLEANUP: 'value <regex>: Adds no cleanup tests for the fixtures that match.',
  PARALLEL_LEVEL: 'value <level>: How many tests run at once. Without a value, one for each processor.',
  RESOURCE_SPEC_FILE: 'value <file>: The resources that RESOURCE_GROUPS draw on.',
  TEST_LOAD: 'value <load>: Holds tests back while the load average is higher.',
  SCHEDULE_RANDOM: 'value <boolean>: Whether the order is random.',
  SCHEDULE_RANDOM_SEED: 'value <seed>: Repeats a random order.',
  STOP_ON_FAILURE: 'flag: Starts no test after one has failed.',
  STOP_TIME: 'value <time>: Stops at this time of day.',
  REPEAT: 'value <mode>: UNTIL_FAIL, UNTIL_PASS or AFTER_TIMEOUT, with a colon and the most runs.',
  OUTPUT_JUNIT: 'value <file>: Gets the results as JUnit XML.',
  COVERAGE_TOOL: 'value <tool>: LLVM-COV keeps a profile of each test.',
} as const;

export const MEMCHECK = { ...TEST, DEFECT_COUNT: 'value <out>: Gets the number of defects.' } as const;
export const COVERAGE = { ...IN_BUILD, LABELS: 'list <label>: Counts only the files with one of these.' } as const;
export const UPLOAD = { ...CAPTURE, FILES: 'list <file>: What to send.' } as const;

export const SUBMIT = {
  ...STEP,
  PARTS: 'list <part>: Sends only these, such as Build or Test.',
  FILES: 'list <file>: Sends these files.',
  CDASH_UPLOAD: 'value <file>: Sends one file through the interface for uploads.',
  CDASH_UPLOAD_TYPE: 'value <type>: What the server takes that file for.',
  SUBMIT_URL: 'value <url>: In place of CTEST_SUBMIT_URL.',
  HTTPHEADER: 'list <header>: Goes with each request.',
  RETRY_COUNT: 'value <count>: How often a failed request is repeated.',
  RETRY_DELAY: 'value <seconds>: The pause before each repeat.',
  BUILD_ID: "value <out>: Gets the server's number for this build.",
} as const;

export const RUN_SCRIPT = {
  NEW_PROCESS: 'flag: Gives each script its own environment.',
  RETURN_VALUE: STEP.RETURN_VALUE,
} as const;

const one = (usage: string, help: string, keywords: Schema = {}): Declaration => ({
  help,
  forms: [form(usage, help, keywords)],
});

export const dashboardDeclarations = {
  ctest_start: one('[<model>] [<source folder>] [<build folder>]', 'Starts a dashboard.', START),
  ctest_update: one('', 'Updates the sources from version control.', UPDATE),
  ctest_configure: one('', 'Configures the project.', CONFIGURE),
  ctest_build: one('', 'Builds the project, and counts its errors and warnings.', BUILD),
  ctest_test: one('', 'Runs the tests.', TEST),
  ctest_memcheck: one('', 'Runs the tests under a memory checker.', MEMCHECK),
  ctest_coverage: one('', 'Counts the lines that the tests ran.', COVERAGE),
  ctest_upload: one('', 'Adds files to the results.', UPLOAD),
  ctest_submit: one('', 'Sends the results to a CDash server.', SUBMIT),
  ctest_read_custom_files: one('<folder>...', 'Reads the CTestCustom.cmake of each folder.'),
  ctest_empty_binary_directory: one('<folder>', 'Removes a build folder.'),
  ctest_run_script: one('[<file>...]', 'Runs other dashboard scripts.', RUN_SCRIPT),
  ctest_sleep: one('<seconds> [<duration>] [<now>]', 'Waits that long, or until a duration has passed since then.'),
} as const;
