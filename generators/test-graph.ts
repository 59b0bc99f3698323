// Writes what `tsctest --build` and `--affected-by` know of the build, and what coverage knows of targets.

import type { Bytes } from '../lib/base/bytes';
import { hasGenex } from '../lib/genex/parse';
import type { Directory } from '../lib/model/directory';
import type { GeneratorName } from '../lib/model/generators';
import type { Target } from '../lib/model/target';
import { TARGET_FOLDERS_FILE } from '../lib/model/target-folders';
import {
  type StepKind,
  type StoredGraph,
  type StoredStep,
  type StoredTest,
  type ToolUse,
  testGraphFile,
} from '../lib/model/test-graph';
import { printerFor } from '../lib/plan/command';
import { allIn } from '../lib/plan/goals';
import type { Plan, Step } from '../lib/plan/step';
import { needsOf } from '../lib/plan/test-goals';
import type { Resolver } from '../lib/resolve/resolver';
import { supportDirectory } from '../lib/resolve/sources/object-names';
import type { OutputFiles } from './common/output-files';

const LINKED_KINDS: Partial<Record<Target['type'], StepKind>> = {
  EXECUTABLE: 'program',
  SHARED_LIBRARY: 'shared',
  MODULE_LIBRARY: 'module',
};

const NINJA_DEPENDENCIES = ['-t', 'deps'];

export const TOOL_USES: Readonly<Record<GeneratorName, (buildFile: Bytes) => ToolUse>> = {
  Ninja: (buildFile) => ({ buildFile, dependencyOptions: NINJA_DEPENDENCIES }),
  'Ninja Multi-Config': (buildFile) => ({ buildFile, dependencyOptions: ['-f', buildFile, ...NINJA_DEPENDENCIES] }),
  'Unix Makefiles': (buildFile) => ({ buildFile, takesGoalsInTurn: true }),
};

function kindOf(step: Step): StepKind {
  const { kind, phony, target } = step;
  // Asking a compile step for its commands would spell them out.
  if (kind === 'compile') return kind;
  if (step.commands.length === 0) return 'group';
  if (kind === 'link') return (target && LINKED_KINDS[target.type]) ?? kind;
  return phony ? 'always' : kind;
}

function storedStep(step: Step, place: (path: Bytes) => number): StoredStep {
  const { outputs, byproducts, inputs, dyndep, depfile } = step;
  const [kind, target, waits] = [kindOf(step), step.target?.name ?? '', step.orderOnly.map(place)];
  const [made, read] = [outputs.concat(byproducts).map(place), (dyndep ? [...inputs, dyndep] : inputs).map(place)];
  if (!depfile) return [kind, target, made, read, waits];
  const base = place((step.recipe ?? step.commands[step.commands.length - 1]).cwd);
  return step.recipe ? [kind, target, made, read, waits, base] : [kind, target, made, read, waits, base, depfile.path];
}

function writesUnknownFiles({ buildEvents }: Target): boolean {
  return Object.values(buildEvents).some((events) => events.some(({ byproducts }) => byproducts.length === 0));
}

function graphOf(resolver: Resolver, plan: Plan): Omit<StoredGraph, keyof ToolUse> {
  const { sourceDir, binaryDir, directories, root } = plan.project;
  const places = new Map<Bytes, number>();
  const place = (path: Bytes): number => places.get(path) ?? places.set(path, places.size).size - 1;
  const steps = plan.steps.map((step) => storedStep(step, place));
  const finished = new Map(plan.goals.map(({ target, output }) => [target, output]));
  const order = { finished: (target: Target) => finished.get(target) ?? '' };
  const testsOf = (directory: Directory): StoredTest[] =>
    [...directory.tests.values()].flatMap((test) => {
      const { name, named, command, buildDepends } = test;
      const target = directory.findTarget(command[0]);
      const isWrapped = target?.properties.has('TEST_LAUNCHER') || target?.properties.has('CROSSCOMPILING_EMULATOR');
      if (!named || !(isWrapped || buildDepends.length > 0 || command.some(hasGenex))) return [];
      const needs = needsOf(resolver, order, directory, test).map(place);
      return {
        folder: place(directory.binaryDir),
        name,
        needs,
        runsTarget: finished.has(target) && !!target,
        hasBuildDepends: buildDepends.length > 0,
      };
    });
  const listingOf = (directory: Directory): Bytes[] => [
    ...directory.testDiscoveries.flatMap((each) => needsOf(resolver, order, directory, { ...each, buildDepends: [] })),
    ...directory.properties
      .list('TEST_INCLUDE_FILES')
      .map((file) => resolver.evaluate(file, { directory, backtrace: undefined })),
  ];
  const printer = printerFor(plan);
  const [tests, listing] = [directories.flatMap(testsOf), directories.flatMap(listingOf).map(place)];
  return {
    tool: root.text('CMAKE_MAKE_PROGRAM'),
    sourceDir,
    binaryDir,
    paths: Array.from(places.keys(), (path) => printer.expand(path)),
    all: allIn(resolver, binaryDir),
    steps,
    writingUnknownFiles: directories
      .flatMap(({ targets }) => targets.filter(writesUnknownFiles))
      .map(({ name }) => name),
    tests,
    listing,
  };
}

/** CTest reads the first, and CDash the second. */
const LABEL_FILES = ['Labels.txt', 'Labels.json'];

function labelTexts(resolver: Resolver, target: Target): Bytes[] {
  const { name, properties, directory } = target;
  const shared = [
    ...properties.list('LABELS'),
    ...directory.properties.list('LABELS'),
    ...directory.list('CMAKE_DIRECTORY_LABELS'),
  ];
  // As in CMake, a source's labels count only beside those of its target or directory.
  if (shared.length === 0) return [];
  const sources = resolver
    .sources(target)
    .map((source) => ({ file: source.path, labels: source.properties.list('LABELS') }));
  const indented = (labels: readonly Bytes[]): Bytes => labels.map((label) => ` ${label}\n`).join('');
  const lines = sources.map(({ file, labels }) => `${file}\n${indented(labels)}`);
  return [
    `# Target labels\n${indented(shared)}# Source files and their labels\n${lines.join('')}`,
    JSON.stringify({ sources, target: { labels: shared, name } }),
  ];
}

/** `planned` has each configuration, and the main one first. */
export function writeTestGraphs(
  planned: readonly { readonly resolver: Resolver; readonly plan: Plan }[],
  configureInputs: readonly Bytes[] | undefined,
  output: OutputFiles,
): void {
  const [{ resolver, plan }] = planned;
  const { binaryDir, directories, generator, traits } = plan.project;
  const folders = plan.goals.flatMap(({ target }) => (target ? [[supportDirectory(target), target] as const] : []));
  output.write(`${binaryDir}/${TARGET_FOLDERS_FILE}`, folders.map(([folder]) => `${folder}\n`).join(''));
  const pathOf = ({ config }: Plan): Bytes => `${binaryDir}/${testGraphFile(traits.multiConfig ? config : undefined)}`;
  if (!directories.some((directory) => directory.isOn('CMAKE_TESTING_ENABLED'))) {
    for (const each of planned) output.files.remove(pathOf(each.plan));
    return;
  }
  for (const [folder, target] of folders) {
    const texts = labelTexts(resolver, target);
    if (texts.length === 0 && !output.files.exists(`${folder}/${LABEL_FILES[0]}`)) continue;
    for (const [at, name] of LABEL_FILES.entries()) {
      if (texts[at]) output.write(`${folder}/${name}`, texts[at]);
      else output.files.remove(`${folder}/${name}`);
    }
  }
  for (const each of planned) {
    const use = TOOL_USES[generator](traits.buildFile(each.plan.config));
    const graph: StoredGraph = { ...use, configureInputs, ...graphOf(each.resolver, each.plan) };
    output.write(pathOf(each.plan), JSON.stringify(graph));
  }
}
