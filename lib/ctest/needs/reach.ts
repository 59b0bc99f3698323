// Follows changed files through the build to the tests. Where it cannot tell, it says so, and the test runs.

import type { Bytes } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { basename, dirname, isWithin, relativeIfWithin } from '../../base/paths';
import type { Host } from '../../host/host';
import { scanFileOf } from '../../model/cxx-modules';
import type { TestCase } from '../tests/test-case';
import { discoveredInputs } from './discovered-inputs';
import type { Graph, GraphStep } from './graph';
import { Needs } from './needs';

/** The custom commands of `all` whose outputs no other step reads, and its plugins: any test might use them. */
export function looseEnds(graph: Graph, discovered: ReadonlyMap<GraphStep, readonly Bytes[]>): GraphStep[] {
  const read = new Set<GraphStep>();
  for (const step of graph.steps) {
    if (step.kind !== 'group')
      for (const each of graph.producersOf([...step.inputs, ...(discovered.get(step) ?? [])])) read.add(each);
  }
  const custom = [...graph.inAll].filter(
    (step) => (step.kind === 'custom' || step.kind === 'always') && !read.has(step),
  );
  return [...graph.plugins(), ...custom];
}

export class Reach {
  private readonly needs: Needs;
  private readonly discovered: ReadonlyMap<GraphStep, readonly Bytes[]>;
  private readonly realPaths = new Map<Bytes, Bytes>();
  private readonly changed: ReadonlySet<Bytes>;
  private readonly within = new Map<Bytes, Bytes | undefined>();
  /** Why each step may give another result. */
  private readonly causes = new Map<GraphStep, Bytes>();
  /** Why every test must run, if it must. */
  private readonly doubt: Bytes | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly host: Host,
    changed: readonly Bytes[],
    tests: readonly TestCase[],
  ) {
    this.needs = new Needs(graph, host.files);
    this.discovered = discoveredInputs(graph, host);
    this.changed = new Set(changed.map((path) => this.real(path)));
    this.doubt = this.configureDoubt() ?? this.unknownFileDoubt() ?? this.spread(tests);
  }

  /** Undefined if the changes cannot reach the test. */
  reasonFor(test: TestCase): Bytes | undefined {
    const { steps, paths, isUnderstood } = this.needs.ofTest(test);
    const step = steps.find((each) => this.causes.has(each));
    if (step) return `${this.causes.get(step)}, and reaches ${this.nameOf(step)}`;
    const named = paths.map((path) => this.changeWithin(path)).find(Boolean);
    if (named) return `${this.show(named)} changed, which the test is given or runs beside`;
    return this.doubt ?? (isUnderstood ? undefined : `it is not known what ${basename(test.command[0])} reads`);
  }

  private real(path: Bytes): Bytes {
    const known =
      this.realPaths.get(path) ?? this.host.files.realPath(path) ?? `${this.real(dirname(path))}/${basename(path)}`;
    this.realPaths.set(path, known);
    return known;
  }

  private show(path: Bytes): Bytes {
    return relativeIfWithin(this.real(this.graph.stored.sourceDir), path);
  }

  private nameOf({ kind, target, outputs }: GraphStep): Bytes {
    return (kind !== 'custom' && target) || relativeIfWithin(this.graph.top, outputs[0]);
  }

  private changeWithin(path: Bytes): Bytes | undefined {
    const real = this.real(path);
    if (!this.within.has(real))
      this.within.set(real, real === '/' ? undefined : [...this.changed].find((each) => isWithin(each, real)));
    return this.within.get(real);
  }

  private inputsOf(step: GraphStep): Bytes[] {
    return [...step.inputs, ...(this.discovered.get(step) ?? [])];
  }

  private configureDoubt(): Bytes | undefined {
    const { top, stored } = this.graph;
    const { configureInputs: inputs = [], buildFile } = stored;
    const timeOf = (path: Bytes): number => this.host.files.stat(path)?.mtimeMs ?? Number.NaN;
    const changed = inputs.find((path) => this.changed.has(this.real(path)));
    if (changed) return `${this.show(this.real(changed))} changed, which configuring reads`;
    const generated = timeOf(`${top}/${buildFile}`);
    const newer = inputs.find((path) => !(timeOf(path) <= generated));
    return newer && `the build files are older than ${this.show(this.real(newer))}`;
  }

  /** Such a file may be data, or a header that hides another. That a target for formatting lists it says nothing. */
  private unknownFileDoubt(): Bytes | undefined {
    const { steps, inAll } = this.graph;
    const unknown = new Set(this.changed);
    for (const step of steps) {
      if (step.kind === 'group' || (['custom', 'always'].includes(step.kind) && !inAll.has(step))) continue;
      for (const path of this.inputsOf(step)) unknown.delete(this.real(path));
    }
    const [first] = unknown;
    return first && `${this.show(first)} changed, and no step of the build is known to read it`;
  }

  /** `isUsed` says whether a chosen test counts on the step. */
  private ownCause(step: GraphStep, isUsed: boolean, namesakes: ReadonlyMap<Bytes, Bytes>): Bytes | undefined {
    const { top, producers } = this.graph;
    // Configuring may have copied a source into the build folder.
    const original = (path: Bytes): Bytes | undefined =>
      isWithin(path, top) && !producers.has(path) ? namesakes.get(basename(path)) : undefined;
    const read = this.inputsOf(step).map((path) =>
      this.changed.has(this.real(path)) ? this.real(path) : original(path),
    );
    const named = isUsed ? this.needs.ofStep(step).paths.map((path) => this.changeWithin(path)) : [];
    const changed = [...read, ...named].find(Boolean);
    if (changed) return `${this.show(changed)} changed`;
    if (step.depfile && !this.discovered.has(step))
      return `${relativeIfWithin(top, step.outputs[0])} is not up to date`;
    if (step.kind === 'compile' && !step.depfile && !step.inputs.includes(scanFileOf(step.outputs[0])))
      return `it is not known what ${this.show(this.real(step.inputs[0]))} includes`;
    return step.kind === 'always' && isUsed ? `it is not known what ${this.nameOf(step)} reads` : undefined;
  }

  /** Fills in `causes`. Gives a doubt if they reach something that any test might use. */
  private spread(tests: readonly TestCase[]): Bytes | undefined {
    const { graph, needs, causes } = this;
    const used = graph.closure(
      tests.flatMap((test) => needs.ofTest(test).steps),
      (step) => needs.ofStep(step).steps,
    );
    const namesakes = new Map([...this.changed].map((path) => [basename(path), path]));
    const users = new Map<GraphStep, GraphStep[]>();
    for (const step of graph.steps) {
      const named = used.has(step) ? needs.ofStep(step).steps : [];
      for (const earlier of [...graph.producersOf([...this.inputsOf(step), ...step.orderOnly]), ...named])
        addTo(users, earlier, step);
    }
    const own = graph.steps.map((step) => [step, this.ownCause(step, used.has(step), namesakes)] as const);
    const writers = new Set(graph.stored.writingUnknownFiles);
    const withEvents = [...graph.inAll].filter(({ kind, target }) => kind !== 'group' && writers.has(target ?? ''));
    const loose = [...looseEnds(graph, this.discovered), ...withEvents];
    let doubt: Bytes | undefined;
    // A change that is known makes the better reason, so those go first.
    for (const isKnown of [true, false]) {
      const waiting = own.flatMap(([step, cause]) =>
        cause?.endsWith(' changed') === isKnown && !causes.has(step) ? [[step, cause] as const] : [],
      );
      for (const [step, cause] of waiting) causes.set(step, cause);
      for (const [step, cause] of causes)
        for (const user of users.get(step) ?? []) if (!causes.has(user)) causes.set(user, cause);
      const end = loose.find((step) => causes.has(step) && (isKnown || step.kind !== 'always'));
      doubt ??= end && `${causes.get(end)}, and reaches ${this.nameOf(end)}, which any test might use`;
    }
    return doubt;
  }
}
