// --build: builds what the chosen tests need, until choosing again asks for nothing new.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { folderOf, type Session } from '../session';
import type { Settings } from '../settings';
import type { Choose } from '../tests/selection';
import type { TestCase } from '../tests/test-case';
import { Graph, type GraphStep } from './graph';
import { Needs } from './needs';
import { looseEnds } from './reach';

/** GoogleTest and Catch2 stand in this way for the tests of a program that is not built yet. */
const PLACEHOLDER = /^(.+)_NOT_BUILT(?:-\w+)?$/;

const JOINING_RULE = 'CMakeFiles/test-needs.mk';

const goalsOf = (steps: Iterable<GraphStep>): Bytes[] => Array.from(steps, ({ target }) => target ?? 'all');

function goalsOfTests(tests: readonly TestCase[], graph: Graph, needs: Needs): Bytes[] {
  const each = tests.filter((test) => !test.isOn('DISABLED')).map((test) => needs.ofTest(test));
  const roots = new Set(each.flatMap(({ steps }) => steps));
  const used = [...graph.closure(roots, (step) => needs.ofStep(step).steps)];
  const named = used.flatMap((step) => needs.ofStep(step).steps);
  const plugins = used.some((step) => needs.loadsPlugins(step)) ? graph.plugins() : [];
  const isKnown = each.every(({ isUnderstood, hasBuildDepends }) => isUnderstood || hasBuildDepends);
  return [
    ...(isKnown ? [] : ['all']),
    ...goalsOf([...roots, ...named, ...plugins].filter((step) => isKnown || !graph.inAll.has(step))),
  ];
}

export class Builder {
  private readonly built = new Set<Bytes>();
  private joinsGoals = false;

  constructor(
    private readonly session: Session,
    private readonly settings: Settings,
    private readonly top: Bytes,
  ) {}

  /** `isNarrowed` says that --affected-by follows, which asks what the loose ends were built from. */
  run(choose: Choose, isNarrowed: boolean): void {
    const { host, options } = this.session;
    const open = (): Graph | undefined =>
      Graph.open(host.files, this.top, folderOf(this.session, 'BINARY'), this.settings.config);
    const before = open()?.stored;
    if (before?.configureInputs) this.build([before.buildFile], true);
    this.joinsGoals = before?.takesGoalsInTurn ?? false;
    const graph = open();
    if (!graph) return void this.build(['all']);
    const targets = new Set(goalsOf(graph.steps));
    this.build(goalsOf(graph.producersOf(graph.paths(graph.stored.listing))));
    for (let isMore = true; isMore; ) {
      const { tests, all } = choose();
      const needs = new Needs(graph, host.files);
      const unlisted = all.map(({ name }) => PLACEHOLDER.exec(name)?.[1] ?? '').filter((name) => targets.has(name));
      // These programs list their own tests. Every shard must see the same list, and a name may match only a new test.
      const needsLists = options.has('--shard') || tests.length === 0;
      const listed = needsLists ? all.filter((test) => !test.properties.has('_BACKTRACE_TRIPLES')) : [];
      isMore =
        this.build(unlisted) ||
        this.build(goalsOfTests(listed, graph, needs)) ||
        this.build([...goalsOfTests(tests, graph, needs), ...(isNarrowed ? goalsOf(looseEnds(graph, new Map())) : [])]);
    }
  }

  /** Says whether any of the goals was new. One that `isUsuallyDone` prints only if it had work to do. */
  private build(goals: readonly Bytes[], isUsuallyDone = false): boolean {
    const { host, installation, options, printer } = this.session;
    const { config, level } = this.settings;
    const fresh = [...new Set(goals)].filter((goal) => !this.built.has(goal));
    if (fresh.length === 0) return false;
    for (const goal of fresh) this.built.add(goal);
    const command = [
      ...[installation.cmakeCommand, '--build', this.top, ...(config ? ['--config', config] : [])],
      ...(options.has('--parallel') && Number.isFinite(level) ? ['--parallel', String(level)] : []),
      ...['--target', ...(this.joinsGoals ? ['.needs'] : fresh)],
    ];
    if (this.joinsGoals) host.files.write(`${this.top}/${JOINING_RULE}`, `.needs: ${fresh.join(' ')}\n`);
    const env = this.joinsGoals ? { MAKEFILES: `${host.env.get('MAKEFILES') ?? ''} ${JOINING_RULE}` } : undefined;
    const inherit = !isUsuallyDone && !options.has('--quiet') && options.get('--show-only') !== 'json-v1';
    const { status, stdout, stderr } = runProgram(host, command, { inherit, env });
    if (status !== 0 || stdout.includes('-- Configuring')) printer.write(stdout + stderr, 'stderr');
    if (status !== 0) throw new UserError('The build failed, so no test ran.');
    return true;
  }
}
