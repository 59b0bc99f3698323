// What a test needs of the build: what it declares, what its command names, and what its programs name.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { absolute, basename, isWithin, normalize } from '../../base/paths';
import { readSection } from '../../host/elf/sections';
import type { Files } from '../../host/files';
import type { StoredTest } from '../../model/test-graph';
import type { TestCase } from '../tests/test-case';
import type { Graph, GraphStep } from './graph';

/** What a test or a program may use as it runs. */
export interface Uses {
  readonly steps: readonly GraphStep[];
  /** The files and folders that it names. */
  readonly paths: readonly Bytes[];
}

export interface TestNeeds extends Uses {
  /** Whether its program is one of the build's, and not a script or a tool that might do anything. */
  readonly isUnderstood: boolean;
  readonly hasBuildDepends: boolean;
}

const NOTHING: Uses = { steps: [], paths: [] };
const NAMING_PROPERTIES = ['ENVIRONMENT', 'ENVIRONMENT_MODIFICATION', 'REQUIRED_FILES'];

/** A path may stand alone, or in an option, a list or a command line. */
const pathsIn = (text: Bytes): Bytes[] => [text, ...text.split(/[=:;,"']/), ...text.split(/[ =:;,"']/)].filter(Boolean);

export class Needs {
  private readonly declared: ReadonlyMap<Bytes, StoredTest>;
  /** The steps whose outputs are of use to a running program. */
  private readonly products: readonly GraphStep[];
  private readonly byName: ReadonlyMap<Bytes, (readonly [Bytes, GraphStep])[]>;
  private readonly byPath = new Map<Bytes, readonly GraphStep[]>();
  private readonly byBinary = new Map<GraphStep, Uses | undefined>();

  constructor(
    private readonly graph: Graph,
    private readonly files: Files,
  ) {
    const { stored, steps } = graph;
    this.declared = new Map(stored.tests.map((test) => [`${stored.paths[test.folder]}\0${test.name}`, test]));
    this.products = steps.filter(({ kind }) => ['program', 'shared', 'module', 'custom'].includes(kind));
    const outputs = this.products.flatMap((step) => step.outputs.map((path) => [path, step] as const));
    this.byName = groupBy(outputs, ([path]) => basename(path));
  }

  ofTest(test: TestCase): TestNeeds {
    const { graph } = this;
    const folder = this.asConfigured(test.folder);
    const {
      needs = [],
      runsTarget = false,
      hasBuildDepends = false,
    } = this.declared.get(`${folder}\0${test.name}`) ?? {};
    const words = [...test.command, ...NAMING_PROPERTIES.flatMap((name) => test.list(name))];
    const base = this.asConfigured(test.workingDirectory);
    const paths = [...new Set(words.flatMap(pathsIn).map((word) => absolute(word, base))), ...graph.paths(needs)];
    const steps = paths.flatMap((path) => this.stepsAt(path));
    const program = graph.producers.get(absolute(test.command[0], base));
    const programs = steps.filter(({ kind }) => kind === 'program');
    const isUnderstood = (runsTarget || program?.kind === 'program') && programs.every((step) => this.read(step));
    return { steps, paths: isWithin(base, graph.top) ? paths : [...paths, base], isUnderstood, hasBuildDepends };
  }

  ofStep(step: GraphStep): Uses {
    return this.read(step) ?? NOTHING;
  }

  loadsPlugins({ kind, outputs }: GraphStep): boolean {
    return (
      (kind === 'program' || kind === 'shared') &&
      /dlm?open\0/.test(readSection(this.files, outputs[0], '.dynstr') ?? '')
    );
  }

  /** The build folder may have been reached through other links than when it was configured. */
  private asConfigured(path: Bytes): Bytes {
    const [real, top] = [path, this.graph.top].map((each) => this.files.realPath(each) ?? each);
    return isWithin(real, top) ? this.graph.top + real.slice(top.length) : path;
  }

  /** The step that makes a file, or those of `all` that put something into a folder of the project. */
  private stepsAt(path: Bytes): readonly GraphStep[] {
    const { graph, products } = this;
    const isOwn = isWithin(path, graph.top) || isWithin(path, graph.stored.sourceDir);
    const fills = (step: GraphStep): boolean =>
      graph.inAll.has(step) && step.outputs.some((output) => isWithin(output, path));
    const steps =
      this.byPath.get(path) ??
      (graph.producers.has(path) || !isOwn ? graph.producersOf([path]) : products.filter(fills));
    this.byPath.set(path, steps);
    return steps;
  }

  /** Goes by the string constants of a binary. Undefined if it is there and is of a format that cannot be read. */
  private read(step: GraphStep): Uses | undefined {
    const [binary] = step.outputs;
    if (!['program', 'shared', 'module'].includes(step.kind)) return NOTHING;
    if (!this.byBinary.has(step)) {
      const constants = this.files.exists(binary) ? readSection(this.files, binary, '.rodata') : '';
      this.byBinary.set(step, constants === undefined ? undefined : this.namedIn(constants));
    }
    return this.byBinary.get(step);
  }

  private namedIn(constants: Bytes): Uses {
    const [steps, paths] = [new Set<GraphStep>(), new Set<Bytes>()];
    const { top, stored } = this.graph;
    for (const [text] of constants.matchAll(/[ -~\x80-\xff]+/g)) {
      // A bare word in the middle of a sentence names no file.
      const words = text.includes('/') ? pathsIn(text).filter((word) => word.includes('/')) : [];
      for (const word of [text.split(' ', 1)[0], ...words]) {
        for (const [, step] of this.byName.get(basename(word)) ?? []) steps.add(step);
        if (word.startsWith(top) || word.startsWith(stored.sourceDir)) paths.add(normalize(word));
      }
    }
    for (const path of paths) for (const step of this.stepsAt(path)) steps.add(step);
    return { steps: [...steps], paths: [...paths] };
  }
}
