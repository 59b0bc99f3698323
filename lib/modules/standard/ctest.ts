// CTest: the option BUILD_TESTING, and the settings and targets of a dashboard client.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { quoteForShell } from '../../base/shell';
import type { Context } from '../../model/context';

/** Each version control system: the folder that shows its use, and the variable and name of its program. */
const VERSION_CONTROL = [
  ['CVS', 'CVSCOMMAND', 'cvs'],
  ['.svn', 'SVNCOMMAND', 'svn'],
  ['.bzr', 'BZRCOMMAND', 'bzr'],
  ['.hg', 'HGCOMMAND', 'hg'],
  ['.git', 'GITCOMMAND', 'git'],
] as const;

const SETTINGS = [
  ['DART_TESTING_TIMEOUT', '1500', 'STRING', 'Seconds after which a test is stopped'],
  ['CTEST_SUBMIT_RETRY_DELAY', '5', 'STRING', 'Seconds between attempts to submit to a dashboard'],
  ['CTEST_SUBMIT_RETRY_COUNT', '3', 'STRING', 'Attempts to submit to a dashboard'],
  ['MEMORYCHECK_SUPPRESSIONS_FILE', '', 'FILEPATH', 'Reports that the memory checker leaves out'],
  ['COVERAGE_EXTRA_FLAGS', '-l', 'STRING', 'Options for the coverage program'],
] as const;

/** Keys of DartConfiguration.tcl, and the variables that give them: the first that is set counts. */
const CLIENT_KEYS: Readonly<Record<string, readonly string[]>> = {
  SourceDirectory: ['PROJECT_SOURCE_DIR'],
  BuildDirectory: ['PROJECT_BINARY_DIR'],
  CostDataFile: ['CTEST_COST_DATA_FILE'],
  Site: ['SITE'],
  BuildName: ['BUILDNAME'],
  LabelsForSubprojects: ['CTEST_LABELS_FOR_SUBPROJECTS'],
  SubmitURL: ['SUBMIT_URL'],
  SubmitInactivityTimeout: ['CTEST_SUBMIT_INACTIVITY_TIMEOUT'],
  NightlyStartTime: ['NIGHTLY_START_TIME'],
  MakeCommand: ['MAKECOMMAND'],
  DefaultCTestConfigurationType: ['DEFAULT_CTEST_CONFIGURATION_TYPE'],
  UpdateVersionOnly: ['CTEST_UPDATE_VERSION_ONLY'],
  SVNCommand: ['SVNCOMMAND'],
  SVNOptions: ['CTEST_SVN_OPTIONS'],
  SVNUpdateOptions: ['SVN_UPDATE_OPTIONS'],
  GITCommand: ['GITCOMMAND'],
  GITInitSubmodules: ['CTEST_GIT_INIT_SUBMODULES'],
  GITUpdateOptions: ['GIT_UPDATE_OPTIONS'],
  GITUpdateCustom: ['CTEST_GIT_UPDATE_CUSTOM'],
  UpdateCommand: ['UPDATE_COMMAND'],
  UpdateOptions: ['UPDATE_OPTIONS'],
  UpdateType: ['UPDATE_TYPE'],
  Compiler: ['CMAKE_CXX_COMPILER'],
  CompilerVersion: ['CMAKE_CXX_COMPILER_VERSION'],
  ValgrindCommand: ['VALGRIND_COMMAND'],
  ValgrindCommandOptions: ['VALGRIND_COMMAND_OPTIONS'],
  MemoryCheckType: ['MEMORYCHECK_TYPE'],
  MemoryCheckSanitizerOptions: ['MEMORYCHECK_SANITIZER_OPTIONS'],
  MemoryCheckCommand: ['MEMORYCHECK_COMMAND'],
  MemoryCheckCommandOptions: ['MEMORYCHECK_COMMAND_OPTIONS'],
  MemoryCheckSuppressionFile: ['MEMORYCHECK_SUPPRESSIONS_FILE'],
  CoverageCommand: ['COVERAGE_COMMAND'],
  CoverageExtraFlags: ['COVERAGE_EXTRA_FLAGS'],
  TimeOut: ['DART_TESTING_TIMEOUT'],
  TestLoad: ['CTEST_TEST_LOAD'],
  TLSVerify: ['CTEST_TLS_VERIFY', 'CMAKE_TLS_VERIFY'],
  TLSVersion: ['CTEST_TLS_VERSION', 'CMAKE_TLS_VERSION'],
  UseLaunchers: ['CTEST_USE_LAUNCHERS'],
  CurlOptions: ['CTEST_CURL_OPTIONS'],
  CTestSubmitRetryDelay: ['CTEST_SUBMIT_RETRY_DELAY'],
  CTestSubmitRetryCount: ['CTEST_SUBMIT_RETRY_COUNT'],
  CTestTestCoverageTool: ['CTEST_TEST_COVERAGE_TOOL'],
  CTestTestCoverageMergeExecutable: ['CTEST_TEST_COVERAGE_MERGE_EXECUTABLE'],
  CTestTestCoverageDataExecutable: ['CTEST_TEST_COVERAGE_DATA_EXECUTABLE'],
};

/** CTestConfig.cmake sets these with CTEST_ before them, and the module's own names have none. */
const SHORTENED =
  'NIGHTLY_START_TIME SUBMIT_URL DROP_METHOD DROP_SITE DROP_SITE_USER DROP_SITE_PASSWORD DROP_LOCATION UPDATE_TYPE';

const MODELS = ['Experimental', 'Nightly', 'Continuous'];
const STEPS = ['', 'Start', 'Update', 'Configure', 'Build', 'Test', 'Coverage', 'MemCheck', 'Submit'];

function findTool(cx: Context, variable: string, ...names: readonly string[]): void {
  cx.invoke('find_program', variable, 'NAMES', ...names);
  cx.markAdvanced(variable);
}

function describeServer(cx: Context): void {
  for (const name of SHORTENED.split(' '))
    if (!cx.get(name) && cx.get(`CTEST_${name}`)) cx.set(name, cx.get(`CTEST_${name}`));
  const [user, password] = [cx.text('DROP_SITE_USER'), cx.text('DROP_SITE_PASSWORD')];
  const login = user && `${user}${password && `:${password}`}@`;
  if (!cx.get('SUBMIT_URL'))
    cx.set(
      'SUBMIT_URL',
      `${cx.text('DROP_METHOD') || 'http'}://${login}${cx.text('DROP_SITE')}${cx.text('DROP_LOCATION')}`,
    );
}

function describeMachine(cx: Context): void {
  for (const [name, value, type, help] of SETTINGS) {
    cx.setCache(name, value, type, help);
    cx.markAdvanced(name);
  }
  const type = cx.text('UPDATE_TYPE');
  const system = VERSION_CONTROL.find(([folder, , name]) =>
    type ? type === name : cx.files.exists(`${cx.sourceDir}/${folder}`),
  );
  if (system) {
    const [, variable, program] = system;
    findTool(cx, variable, program);
    cx.set('UPDATE_TYPE', program);
    cx.set('UPDATE_COMMAND', cx.text(variable));
  }
  findTool(cx, 'MEMORYCHECK_COMMAND', 'purify', 'valgrind', 'boundscheck', 'drmemory', 'compute-sanitizer');
  findTool(cx, 'COVERAGE_COMMAND', 'gcov');
  cx.invoke('site_name', 'SITE');
  const build = `${quoteForShell(cx.text('CMAKE_COMMAND'))} --build . --config "\${CTEST_CONFIGURATION_TYPE}"`;
  cx.setCache('MAKECOMMAND', build, 'STRING', 'The command with which a dashboard client builds');
  cx.markAdvanced('SITE', 'MAKECOMMAND');
  const compiler = basename(cx.text('CMAKE_CXX_COMPILER') || cx.text('CMAKE_C_COMPILER')) || 'unknown';
  if (!cx.isTrue('BUILDNAME')) cx.set('BUILDNAME', `${cx.text('CMAKE_SYSTEM_NAME')}-${compiler}`);
  cx.set(
    'DEFAULT_CTEST_CONFIGURATION_TYPE',
    cx.host.env.get('CMAKE_CONFIG_TYPE') || cx.text('CMAKE_BUILD_TYPE') || 'Release',
  );
  if (!cx.isTrue('NIGHTLY_START_TIME')) cx.set('NIGHTLY_START_TIME', '00:00:00 EDT');
}

function writeClientSettings(cx: Context): void {
  const firstSet = (names: readonly string[]): Bytes => names.map((name) => cx.text(name)).find(Boolean) ?? '';
  const lines = Object.entries(CLIENT_KEYS).map(([key, names]) => `${key}: ${firstSet(names)}\n`);
  lines.push(`ConfigureCommand: "${cx.text('CMAKE_COMMAND')}" "${cx.text('PROJECT_SOURCE_DIR')}"\n`);
  const name = cx.isTrue('CTEST_NEW_FORMAT') ? 'CTestConfiguration.ini' : 'DartConfiguration.tcl';
  cx.files.replaceIfDifferent(cx.binaryPath(`${cx.text('PROJECT_BINARY_DIR') || '.'}/${name}`), lines.join(''));
}

/** Projects set the global property themselves to do without these targets. */
function addDashboardTargets(cx: Context): void {
  if (cx.project.properties.isOn('CTEST_TARGETS_ADDED')) return;
  cx.project.properties.set('CTEST_TARGETS_ADDED', '1');
  const choice = cx.project.traits.multiConfig ? ['-C', '$<CONFIG>'] : [];
  for (const name of ['NightlyMemoryCheck', ...MODELS.flatMap((model) => STEPS.map((step) => model + step))]) {
    cx.invoke(
      'add_custom_target',
      name,
      'COMMAND',
      cx.text('CMAKE_CTEST_COMMAND'),
      ...choice,
      '-D',
      name,
      'USES_TERMINAL',
    );
    cx.directory.findTarget(name)?.properties.set('FOLDER', 'CTestDashboardTargets');
  }
}

export function ctestUseLaunchers(cx: Context): void {
  if (cx.isTrue('CTEST_USE_LAUNCHERS')) {
    cx.reporter.warnOnce('tsmake does not support CTEST_USE_LAUNCHERS; commands run without them.', cx.backtrace());
  }
}

export function ctestTargets(cx: Context): void {
  writeClientSettings(cx);
  addDashboardTargets(cx);
}

export function ctest(cx: Context): void {
  cx.invoke('option', 'BUILD_TESTING', 'Build the tests', 'ON');
  ctestUseLaunchers(cx);
  if (!cx.isTrue('BUILD_TESTING')) return;
  cx.invoke('enable_testing');
  const folder = cx.text('PROJECT_SOURCE_DIR');
  const settings = [`${folder}/CTestConfig.cmake`, `${folder}/DartConfig.cmake`].find((path) => cx.files.isFile(path));
  if (settings) cx.include(settings);
  describeServer(cx);
  describeMachine(cx);
  ctestTargets(cx);
}
