// The step Coverage: finds the counts that the tests left, and reports them.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { readSection } from '../../host/elf/sections';
import { filesUnder, sourceLabels, targetFolders } from '../../model/target-folders';
import { type Dashboard, partFile, type StepResult } from '../dashboard/dashboard';
import { folderOf, projectFolders } from '../session';
import { Counts, lcovText, totalOf } from './counts';
import { countWithGcov } from './gcov';
import { coveragePage } from './page';
import { countProfiles } from './profiles';
import { tableLines, totalLines, writeCoverageParts } from './reports';
import { Sources } from './sources';

/** Undefined if the tests left nothing. */
function collect(dashboard: Dashboard, folders: readonly Bytes[], sources: Sources): Counts | undefined {
  const { files } = dashboard.host;
  const counts = new Counts();
  const built = filesUnder(files, folders);
  const dataFiles = built.filter((path) => path.endsWith('.gcda'));
  if (dataFiles.length > 0) {
    countWithGcov(dashboard, dataFiles, counts, sources);
    return counts;
  }
  const profiles = filesUnder(files, [folderOf(dashboard, 'BINARY')]).filter((path) =>
    /\.prof(?:data|raw)$/.test(path),
  );
  const objects =
    profiles.length > 0 ? built.filter((path) => path.endsWith('.o') && readSection(files, path, '__llvm_covmap')) : [];
  if (objects.length === 0) return undefined;
  if (profiles.some((path) => path.endsWith('/default.profraw')) && !dashboard.variable('CTEST_TEST_COVERAGE_TOOL')) {
    const advice = 'For all the tests, run them with CTEST_TEST_COVERAGE_TOOL=LLVM-COV.';
    dashboard.printer.say(`Warning: default.profraw holds only the last program that ran. ${advice}`, 'stderr');
  }
  countProfiles(dashboard, profiles, objects, counts);
  return counts;
}

/** With `wanted`, only the files that have one of those labels count. */
export function coverageStep(dashboard: Dashboard, wanted?: readonly Bytes[]): StepResult {
  const { host, printer } = dashboard;
  const { files } = host;
  const [start, folder] = [new Date(), folderOf(dashboard, 'BINARY')];
  const [page, lcov] = ['html', 'info'].map((extension) => `${folder}/Testing/coverage.${extension}`);
  printer.say('Performing coverage');
  const earlier = files.list(partFile(dashboard, '')).filter((name) => /^Coverage(?:Log-\d+)?\.xml$/.test(name));
  for (const path of [page, lcov, ...earlier.map((name) => partFile(dashboard, name))]) files.remove(path);
  const folders = targetFolders(files, folder);
  const sources = new Sources(dashboard);
  const counts = collect(dashboard, folders, sources);
  if (!counts) {
    printer.say(' Cannot find any coverage files. Build with --coverage, and run the tests first.', 'stderr');
    return { value: 0 };
  }
  sources.addUncovered(counts);
  const covered = sources
    .describe(counts, sourceLabels(files, folders))
    .filter(({ labels }) => !wanted?.length || labels.some((label) => wanted.includes(label)));
  writeCoverageParts(dashboard, covered, start);
  files.replace(lcov, lcovText(covered));
  files.replace(page, coveragePage(basename(projectFolders(dashboard)[0]), covered));
  printer.sayAll([
    ...tableLines(covered),
    '',
    `The lines are marked in ${page}`,
    `The counts for other tools are in ${lcov}`,
  ]);
  printer.sayAll(totalLines(totalOf(covered)));
  return { value: 0 };
}
