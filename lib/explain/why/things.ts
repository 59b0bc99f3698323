// --why NAME for a target, a source, a test or a fetched dependency: where it was added, and what needs it.

import { type Bytes, lower, upper } from '../../base/bytes';
import { absolute, relative } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import type { Backtrace } from '../../diagnostics/backtrace';
import { ignoringUserErrors } from '../../diagnostics/errors';
import type { Target } from '../../model/target';
import { compilesSources, isBuilt } from '../../model/target-kinds';
import { parseFetchDetails } from '../../modules/content/details';
import { declarations, factOf } from '../../modules/content/fetch-state';
import { type Place, placeOf, shortPath, spellPlace } from '../../record/places';
import { allTargets } from '../../resolve/state';
import { firstOf } from '../answer';
import { lookUpTarget } from '../command';
import { candidatesOf } from '../requirements';
import { linkedTarget, linksOf } from '../routes';
import { neededSteps, outputOfAll } from '../steps';
import type { Inquiry } from './inquiry';
import { type Lead, leadLines } from './trail';

export interface Thing {
  readonly kind: 'target' | 'source' | 'test' | 'dependency';
  readonly text: Bytes;
  readonly place: Place | undefined;
  readonly leads: readonly Lead[];
}

function thing(
  { project }: Inquiry,
  kind: Thing['kind'],
  text: Bytes,
  backtrace: Backtrace | undefined,
  leads: readonly Lead[],
): Thing {
  const place = placeOf(project, backtrace);
  return { kind, text: `${text}${place ? ` at ${spellPlace(place)}` : ''}.`, place, leads };
}

function usersOf({ project, trail }: Inquiry, target: Target): Lead[] {
  const use = (text: Bytes, backtrace: Backtrace | undefined): Lead =>
    trail.lead(`${text} at ${spellPlace(placeOf(project, backtrace))}`, backtrace);
  return allTargets(project).flatMap((user) => [
    ...linksOf(user)
      .filter((link) => candidatesOf(link).some((name) => linkedTarget(link, name) === target))
      .map(({ visibility, backtrace }) => use(`${user.name} links it, ${visibility},`, backtrace)),
    ...user.dependencies
      .filter(({ value }) => user.directory.findTarget(value) === target)
      .map(({ backtrace }) => use(`${user.name} depends on it`, backtrace)),
  ]);
}

/** Whether a plain build makes it, and if not, what keeps it out. */
function partInBuild(inquiry: Inquiry, target: Target): Lead[] {
  const plan = isBuilt(target) && ignoringUserErrors(() => inquiry.plan().plan);
  if (!plan) return [];
  const goal = plan.goals.find((each) => each.target === target);
  const isMade = neededSteps(plan, outputOfAll(plan)).some(({ outputs }) => outputs.includes(goal?.output ?? ''));
  let excluder = target.directory;
  while (excluder.parent && !excluder.properties.isOn('EXCLUDE_FROM_ALL')) excluder = excluder.parent;
  const own = target.properties.isOn('EXCLUDE_FROM_ALL');
  const backtrace = own
    ? (target.properties.entries('EXCLUDE_FROM_ALL')[0].backtrace ?? target.backtrace)
    : excluder.backtrace;
  const exclusion =
    (own || excluder.parent) && `it is excluded from "all" at ${spellPlace(placeOf(plan.project, backtrace))}`;
  const text = isMade
    ? `A plain build makes it${exclusion ? `, as another target needs it, although ${exclusion}` : ''}`
    : `A plain build does not make it${exclusion ? `: ${exclusion}` : ''}`;
  return [inquiry.trail.lead(text, exclusion ? backtrace : undefined)];
}

function targetsNamed(inquiry: Inquiry, name: Bytes): Thing[] {
  const target = lookUpTarget(inquiry.project, name);
  if (!target) return [];
  const type = `${target.imported ? 'imported ' : ''}${target.type === 'UTILITY' ? 'custom target' : lower(target.type).replace('_', ' ')}`;
  const text = `The ${type} ${target.name}${target.name === name ? '' : `, also named ${name},`} is added`;
  const leads = [
    ...inquiry.trail.of(target.backtrace, [target.name]),
    ...partInBuild(inquiry, target),
    ...usersOf(inquiry, target),
  ];
  return [thing(inquiry, 'target', text, target.backtrace, leads)];
}

function sourcesNamed(inquiry: Inquiry, name: Bytes): Thing[] {
  const { project, folder, trail } = inquiry;
  const resolver = name.includes('.') && ignoringUserErrors(() => inquiry.plan().resolver);
  if (!resolver) return [];
  const paths = [folder.host.cwd, project.sourceDir].map((base) => absolute(name, base));
  return project.directories.flatMap(({ targets, sourceDir }) =>
    targets.filter(isBuilt).flatMap((target) =>
      resolver
        .sources(target)
        .filter(({ path }) => paths.includes(path) || path.endsWith(`/${name}`))
        .map(({ path, kind, language, backtrace = target.backtrace }) => {
          const maker = resolver.customCommands(target).find(({ outputs }) => outputs.includes(path))
            ?.declared.backtrace;
          const made = maker
            ? [trail.lead(`The command at ${spellPlace(placeOf(project, maker))} makes it`, maker)]
            : [];
          const role =
            kind === 'compiled' && compilesSources(target)
              ? `compiles ${shortPath(project, path)} as ${language}`
              : `lists ${shortPath(project, path)} without compiling it`;
          const leads = [...trail.of(backtrace, [path, relative(sourceDir, path)]), ...made];
          return thing(inquiry, 'source', `${target.name} ${role}. It is added`, backtrace, leads);
        }),
    ),
  );
}

function testsNamed(inquiry: Inquiry, name: Bytes): Thing[] {
  const { project, trail } = inquiry;
  return project.directories.flatMap((directory) => {
    const test = directory.tests.get(name);
    if (!test) return [];
    const properties = [...test.properties.names()].map((property) => {
      const [{ backtrace }] = test.properties.entries(property);
      const place = spellPlace(placeOf(project, backtrace));
      return trail.lead(`${property} is "${test.properties.get(property)}"${place && `, from ${place}`}`, backtrace);
    });
    const leads = [
      ...trail.of(test.backtrace, [name]),
      trail.lead(`It runs ${joinShellWords(test.command)}`),
      ...(directory.isOn('CMAKE_TESTING_ENABLED')
        ? []
        : [trail.lead('tsctest does not see it: its folder lacks enable_testing()')]),
      ...properties,
    ];
    return [thing(inquiry, 'test', `The test ${name} is added`, test.backtrace, leads)];
  });
}

function dependenciesNamed(inquiry: Inquiry, name: Bytes): Thing[] {
  const { project, replay, trail } = inquiry;
  const declaration = project.part(declarations).get(lower(name));
  if (!declaration) return [];
  const details = parseFetchDetails(declaration.args);
  const keywords = [
    'GIT_REPOSITORY',
    'GIT_TAG',
    'URL',
    'SVN_REPOSITORY',
    'SVN_REVISION',
    'HG_REPOSITORY',
    'HG_TAG',
  ] as const;
  const runs = (command: RegExp) =>
    trail.runsOf(command).filter((run) =>
      trail
        .argumentsOf(run)
        .slice(0, run.site.name.endsWith('available') ? undefined : 1)
        .some((each) => lower(each) === lower(name)),
    );
  const [first, ...ignored] = runs(/^fetchcontent_declare$/);
  const [use] = runs(/^fetchcontent_(?:makeavailable|populate)$/);
  const [override, folder] = [`FETCHCONTENT_SOURCE_DIR_${upper(name)}`, factOf(replay.cx, name, 'sourceDir')];
  const outcome =
    folder === undefined
      ? 'Nothing fetches it'
      : folder
        ? `Its sources are in ${folder}`
        : 'It is not fetched: find_package() or a provider has it';
  const leads = [
    ...keywords
      .filter((keyword) => details.has(keyword))
      .map((keyword) => {
        const value = details.text(keyword);
        return trail.lead(
          `${keyword} is "${value}"`,
          undefined,
          trail.of(first, [value]).filter(({ text }) => !/ is (?:true|false)$/.test(text)),
        );
      }),
    ...(first ? trail.conditions.around(first) : []),
    ...ignored.map((run) => trail.lead(`${trail.spell(run)} comes later, and is ignored`, run)),
    ...(use ? [trail.lead(`${trail.spell(use)} asks for it`, use, trail.conditions.around(use))] : []),
    trail.lead(outcome, undefined, project.root.get(override) ? trail.ofFinal(override, project.root) : []),
  ];
  return [thing(inquiry, 'dependency', `The dependency ${name} is declared`, first, leads)];
}

export function thingsNamed(inquiry: Inquiry, name: Bytes): Thing[] {
  return [dependenciesNamed, targetsNamed, testsNamed, sourcesNamed].flatMap((find) => find(inquiry, name));
}

export function describeThing({ text, leads }: Thing, limit: number): Bytes[] {
  return [text, ...firstOf(leads, limit, (shown) => leadLines(shown, '  '))];
}
