// The keywords of ExternalProject_Add() and FetchContent_Declare(). Repeated uses of a `list` add up.

import type { Schema } from '../../language/keywords';

const FOLDERS = {
  PREFIX: 'value <folder>: Holds the other folders, unless they are named.',
  TMP_DIR: 'value <folder>: For scratch files.',
  STAMP_DIR: 'value <folder>: For the records of finished steps.',
  LOG_DIR: 'value <folder>: For logs.',
  DOWNLOAD_DIR: 'value <folder>: For the archive.',
  SOURCE_DIR: 'value <folder>: For the sources.',
  SOURCE_SUBDIR: 'value <folder>: Where among the sources CMakeLists.txt is.',
  BINARY_DIR: 'value <folder>: For the build.',
  INSTALL_DIR: 'value <folder>: What <INSTALL_DIR> stands for in commands.',
} as const;

const SOURCES = {
  URL: 'list <url>: An archive, a file or a folder. Several are tried in turn.',
  URL_HASH: 'value <algorithm=digest>: What the download must have.',
  URL_MD5: 'value <digest>: The same, for MD5.',
  DOWNLOAD_NAME: 'value <name>: That of the downloaded file.',
  DOWNLOAD_EXTRACT_TIMESTAMP: "value <bool>: Unpacked files keep the archive's times.",
  DOWNLOAD_NO_EXTRACT: 'value <bool>: Leaves the file packed.',
  DOWNLOAD_NO_PROGRESS: 'value <bool>: Prints no percentages.',
  TIMEOUT: 'value <seconds>: Gives a download up after so long.',
  INACTIVITY_TIMEOUT: 'value <seconds>: Gives it up after so long a silence.',
  HTTP_USERNAME: 'value <name>: For the login.',
  HTTP_PASSWORD: 'value <password>: For the login.',
  HTTP_HEADER: 'list <header>: Further headers of the request.',
  TLS_VERSION: 'value <version>: The oldest TLS to accept.',
  TLS_VERIFY: "value <bool>: Whether the server's certificate is checked.",
  TLS_CAINFO: 'value <file>: The authorities to trust.',
  NETRC: 'value IGNORED|OPTIONAL|REQUIRED: Whether logins come from .netrc.',
  NETRC_FILE: 'value <file>: In place of ~/.netrc.',
  GIT_REPOSITORY: 'value <url>: What to clone.',
  GIT_TAG: 'value <revision>: A commit, a tag or a branch.',
  GIT_REMOTE_NAME: 'value <name>: In place of origin.',
  GIT_SUBMODULES: 'list <name>: Only these submodules.',
  GIT_SUBMODULES_RECURSE: 'value <bool>: Also their submodules.',
  GIT_SHALLOW: 'value <bool>: Clones without history.',
  GIT_PROGRESS: "value <bool>: Shows git's progress.",
  GIT_CONFIG: 'list <name=value>: Settings for the clone.',
  GIT_REMOTE_UPDATE_STRATEGY: 'value CHECKOUT|REBASE|REBASE_CHECKOUT: How a branch is brought up to date.',
  SVN_REPOSITORY: 'value <url>: What to check out with Subversion.',
  SVN_REVISION: 'value <option>: Such as -r12.',
  SVN_USERNAME: 'value <name>: For the login.',
  SVN_PASSWORD: 'value <password>: For the login.',
  SVN_TRUST_CERT: "value <bool>: Accepts the server's certificate.",
  HG_REPOSITORY: 'value <url>: What to clone with Mercurial.',
  HG_TAG: 'value <revision>: A commit, a tag or a branch.',
  CVS_REPOSITORY: 'value <root>: What to check out with CVS.',
  CVS_MODULE: 'value <name>: Its module.',
  CVS_TAG: 'value <option>: Chooses the revision.',
  UPDATE_DISCONNECTED: 'value <bool>: Does not ask the server for updates.',
} as const;

const STEPS = ['DOWNLOAD', 'UPDATE', 'PATCH', 'CONFIGURE', 'BUILD', 'INSTALL', 'TEST'] as const;
export type StandardStep = (typeof STEPS)[number];

/** `*` stands for a step. */
const FOR_EACH_STEP = {
  '*_COMMAND': 'list <argument>: What that step runs. The word COMMAND starts a further line.',
  '*_ENVIRONMENT_MODIFICATION': "list <name=operation:value>: Changes to that step's environment.",
  '*_BYPRODUCTS': 'list <file>: Files that that step writes.',
  '*_JOB_SERVER_AWARE': "value <bool>: Lets that step use Make's job server.",
  'LOG_*': "value <bool>: Sends that step's output to files.",
  'USES_TERMINAL_*': 'value <bool>: Gives that step the terminal.',
} as const;

type Spelled<Pattern> = Pattern extends `${infer Start}*${infer End}` ? `${Start}${StandardStep}${End}` : never;

function forSteps(steps: readonly StandardStep[]): Record<Spelled<keyof typeof FOR_EACH_STEP>, Schema[string]> {
  const lines = steps.flatMap((step) =>
    Object.entries(FOR_EACH_STEP).map(([pattern, line]) => [pattern.replace('*', step), line]),
  );
  return Object.fromEntries(lines);
}

const BUILDING = {
  CMAKE_COMMAND: 'value <file>: In place of this program.',
  CMAKE_GENERATOR: "value <name>: In place of this build's generator.",
  CMAKE_GENERATOR_PLATFORM: 'value <name>: Its -A option.',
  CMAKE_GENERATOR_TOOLSET: 'value <name>: Its -T option.',
  CMAKE_GENERATOR_INSTANCE: 'value <name>: Its instance.',
  CMAKE_ARGS: 'list <argument>: For configuring.',
  CMAKE_CACHE_ARGS: 'list <option>: Cache entries, as -Dname:type=value.',
  CMAKE_CACHE_DEFAULT_ARGS: 'list <option>: The same, where the cache has none yet.',
  CONFIGURE_HANDLED_BY_BUILD: 'value <bool>: Does not configure again after each change of a dependency.',
  BUILD_IN_SOURCE: 'value <bool>: Builds among the sources.',
  BUILD_ALWAYS: 'value <bool>: Runs the build step every time.',
  TEST_BEFORE_INSTALL: 'value <bool>: Tests, and then installs.',
  TEST_AFTER_INSTALL: 'value <bool>: Installs, and then tests.',
  TEST_EXCLUDE_FROM_MAIN: 'value <bool>: Tests only when that step is asked for.',
  LOG_MERGED_STDOUTERR: 'value <bool>: One log for both streams.',
  LOG_OUTPUT_ON_FAILURE: "value <bool>: Prints a failed step's log.",
  DEPENDS: 'list <target>: Built before it.',
  EXCLUDE_FROM_ALL: 'value <bool>: Builds it only when it is asked for or needed.',
  STEP_TARGETS: 'list <step>: Each gets a target <name>-<step>.',
  INDEPENDENT_STEP_TARGETS: 'list <step>: The old way to get such targets without the dependencies.',
  LIST_SEPARATOR: 'value <text>: Stands for a semicolon in commands.',
} as const;

export const PROJECT_OPTIONS = { ...FOLDERS, ...SOURCES, ...forSteps(STEPS), ...BUILDING };

/** FetchContent's own. In ExternalProject_Add() these are ordinary words. */
export const FETCH_OPTIONS = {
  QUIET: 'flag: Shows the output of a download only if it fails.',
  SUBBUILD_DIR: 'value <folder>: For the archive and the records.',
  EXCLUDE_FROM_ALL: 'flag: Builds its targets only when they are asked for or needed.',
  SYSTEM: "flag: Silences the warnings in its targets' headers.",
  OVERRIDE_FIND_PACKAGE: 'flag: Makes find_package() fetch it.',
} as const;

/** Those of all the options that mean something to FetchContent. */
export const CONTENT_OPTIONS: Schema = { ...FOLDERS, ...SOURCES, ...forSteps(STEPS.slice(0, 3)), ...FETCH_OPTIONS };

export const STEP_OPTIONS = {
  COMMAND: 'list <argument>: What it runs.',
  COMMENT: 'value <text>: What the build prints.',
  DEPENDEES: 'list <step>: These come before it.',
  DEPENDERS: 'list <step>: These come after it.',
  DEPENDS: 'list <file>: What it reads.',
  BYPRODUCTS: 'list <file>: What it writes.',
  ENVIRONMENT_MODIFICATION: 'list <name=operation:value>: Changes to its environment.',
  INDEPENDENT: "value <bool>: It does not wait for the project's DEPENDS.",
  ALWAYS: 'value <bool>: Runs every time.',
  JOB_SERVER_AWARE: "value <bool>: Lets it use Make's job server.",
  EXCLUDE_FROM_MAIN: 'value <bool>: Runs only when it is asked for.',
  WORKING_DIRECTORY: 'value <folder>: Where it runs.',
  LOG: 'value <bool>: Sends its output to files.',
  USES_TERMINAL: 'value <bool>: Gives it the terminal.',
} as const;
