// --why NAME: all that is known of whatever has that name.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { isOff } from '../../language/values/truth';
import { failedItemSearches, type ItemSearch, packageSearches } from '../../model/package-searches';
import type { Project } from '../../model/project';
import type { Target } from '../../model/target';
import { spellPlace } from '../../record/places';
import type { BuildFolder, Replay } from '../../record/replay';
import { allTargets } from '../../resolve/state';
import { type Answer, firstOf, paragraphs } from '../answer';
import { type RecordedCheck, recordedChecks } from '../checks';
import { reasonLines, reasonsForAbsence } from './absent';
import { isByProject } from './causes';
import { explainFlag, explainFlagAnywhere } from './flag';
import type { Assignment } from './flow';
import { Inquiry } from './inquiry';
import { describeFailedSearch, describePackage, followPackage } from './package-story';
import { mentions } from './text';
import { describeThing, thingsNamed } from './things';
import { type Lead, leadLines } from './trail';
import { describeVariable, followVariable, wasEverSet } from './variable-story';

const REQUIREMENT =
  /^(?:INTERFACE_)?(?:COMPILE_(?:DEFINITIONS|OPTIONS|FEATURES)|INCLUDE_DIRECTORIES|LINK_(?:OPTIONS|LIBRARIES|DIRECTORIES))$/;

function describeCheck({ variable, title, place, ok, sources, output }: RecordedCheck, limit: number): Bytes[] {
  const quote = (text: Bytes): Bytes[] =>
    firstOf(text.split('\n').filter(Boolean), limit, (lines) => lines.map((line) => `    ${line}`));
  return [
    `The check for ${variable} at ${spellPlace(place)} ${ok ? 'built' : 'failed'}${title ? `: ${title}` : '.'}`,
    ...Object.entries(sources).flatMap(([name, text]) => [`  Source ${name}`, ...quote(text)]),
    '  Commands and their output',
    ...quote(output),
  ];
}

function knownNames({ project, cache }: Replay): Bytes[] {
  return [
    ...new Set(project.directories.flatMap(({ variables }) => variables.names())),
    ...cache.entries().map(([name]) => name),
    ...project.part(packageSearches).map(({ name }) => name),
    ...project.targets.keys(),
    ...project.directories.flatMap(({ tests }) => [...tests.keys()]),
  ];
}

/** A search that has failed is made again in each configure, so the replay has it. */
function failedSearches({ project }: Inquiry, name: Bytes): ItemSearch[] {
  return project.part(failedItemSearches).filter(({ variable }) => variable === name);
}

/** What went into the value with which the top folder, or failing that the last command, left a variable. */
function rootsOf({ flow, trail, project: { root } }: Inquiry, name: Bytes): Lead[] {
  const value = root.variables.get(name);
  const own = (assignments: readonly Assignment[] = []): Assignment | undefined =>
    assignments.findLast((each) => each.name === name && each.kind !== 'binding' && each.value === root.get(name));
  const last = value === undefined ? own(flow.offers.get(name)) : flow.assignmentOf(root.variables, name, value);
  const assignment =
    last ?? (root.get(name) === undefined ? flow.assignments.findLast((each) => each.name === name) : undefined);
  const isWritten = assignment && isByProject(root.project, assignment.statement);
  return [
    ...(isWritten ? [...trail.ofAssignment(assignment), ...trail.conditions.around(assignment.statement)] : []),
    ...(isOff(root.get(name)) ? trail.conditions.skippedSetters(name) : []),
  ];
}

function ownerOf(project: Project, text: Bytes): Target | undefined {
  const spelling = text.replace(/^-[DILl](?=.)/, '');
  return allTargets(project).find(({ properties }) =>
    [...properties.names()].some((name) => REQUIREMENT.test(name) && mentions(properties.get(name), spelling)),
  );
}

/** Failing all else, the name may be part of a flag, or belong to something that the project left out. */
function explainOther(inquiry: Inquiry, name: Bytes, hint: Bytes): Answer {
  const { replay } = inquiry;
  const flag = replay.hasErrors ? undefined : explainFlagAnywhere(inquiry, name);
  if (flag) return flag;
  // A requirement that reaches no line is shown where it stops.
  const owner = replay.hasErrors ? undefined : ownerOf(inquiry.project, name);
  if (owner) return explainFlag(inquiry, name, owner.name);
  const absent = reasonsForAbsence(inquiry, name);
  const title = name.startsWith('-')
    ? `No compile or link line has "${name}".`
    : `No variable, check, package, target, source or test is named "${name}", and no command line has it.`;
  if (absent.length === 0) {
    // The error that keeps the lines from being known says more.
    if (replay.hasErrors && hint === '') inquiry.plan();
    throw new UserError(title + hint);
  }
  return {
    data: { name, absent },
    lines: (limit) => [title, ...reasonLines(absent, limit)],
    caveats: replay.caveats(),
  };
}

function explainName(folder: BuildFolder, name: Bytes): Answer {
  const inquiry = new Inquiry(folder);
  const { replay, choices } = inquiry;
  const [finishVariable, finishPackage] = [
    followVariable(replay, name, choices.giverOf(name)),
    followPackage(inquiry, name),
  ];
  replay.run();
  const [story, packages] = [finishVariable(), finishPackage()];
  // A value that ends with its function leaves nothing to compare.
  const isLasting = story.events.every(({ kind, scope }) => kind !== 'set' || /^(?:top )?folder/.test(scope));
  const names = [name, ...packages.flatMap((each) => [`${each.name}_FOUND`, `${each.name}_DIR`])];
  const caveats = replay.caveats(() => isLasting && replay.confirmsVariables(names), packages.length > 0);

  const checks = recordedChecks(folder, (variable) => variable === name);
  const [roots, searches, things] = [rootsOf(inquiry, name), failedSearches(inquiry, name), thingsNamed(inquiry, name)];
  const isKnown = wasEverSet(story) || packages.length + checks.length + things.length > 0;
  const hint = isKnown ? '' : didYouMean(name, knownNames(replay));
  const variable =
    wasEverSet(story) || story.events.length + roots.length > 0 ? { ...story, roots, searches } : undefined;
  if (!isKnown && !variable) return explainOther(inquiry, name, hint);
  const lines = (limit: number): Bytes[] =>
    paragraphs([
      describePackage(packages, limit),
      firstOf(things, limit / 4, (shown) => paragraphs(shown.map((each) => describeThing(each, limit)))),
      [...(variable ? describeVariable(variable, limit) : []), ...(hint ? [hint.slice(1)] : [])],
      firstOf(roots, limit / 2, (shown) => leadLines(shown, '')),
      searches.slice(-1).flatMap((search) => describeFailedSearch(search, limit)),
      firstOf(checks, limit / 10, (shown) => paragraphs(shown.map((check) => describeCheck(check, limit)))),
    ]);
  const data = { name, variable, packages, checks, things };
  return { data, lines, caveats: things.length > 0 ? replay.caveats() : caveats };
}

/** --why, with or without --target. */
export function explainWhy(folder: BuildFolder, text: Bytes, target: Bytes | undefined): Answer {
  if (target !== undefined) return explainFlag(new Inquiry(folder).run(), text, target);
  return text.startsWith('-') ? explainOther(new Inquiry(folder).run(), text, '') : explainName(folder, text);
}
