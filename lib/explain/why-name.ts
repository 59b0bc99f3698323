// --why NAME: all that is known of a variable, a check or a package of that name.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { packageSearches } from '../model/package-searches';
import { spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { type Answer, firstOf, paragraphs } from './answer';
import { type RecordedCheck, recordedChecks } from './checks';
import { describePackage, followPackage } from './package-story';
import { describeVariable, followVariable, wasEverSet } from './variable-story';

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
  ];
}

export function explainName(folder: BuildFolder, name: Bytes): Answer {
  const replay = new Replay(folder);
  const [finishVariable, finishPackage] = [followVariable(replay, name), followPackage(folder, replay, name)];
  replay.run();
  const [story, packages] = [finishVariable(), finishPackage()];
  const checks = recordedChecks(folder, (variable) => variable === name);
  const variable = wasEverSet(story) || story.events.length > 0 ? story : undefined;
  const hint = wasEverSet(story) || packages.length > 0 ? '' : didYouMean(name, knownNames(replay));
  if (!variable && packages.length + checks.length === 0) {
    throw new UserError(
      `No variable, check or package is named "${name}".${hint}\nTo trace a flag or a library, add --target <name>.`,
    );
  }
  const lines = (limit: number): Bytes[] =>
    paragraphs([
      describePackage(packages, limit),
      [...(variable ? describeVariable(variable, limit) : []), ...(hint ? [hint.slice(1)] : [])],
      firstOf(checks, limit / 10, (shown) => paragraphs(shown.map((check) => describeCheck(check, limit)))),
    ]);
  // A value that ends with its function leaves nothing to compare.
  const isLasting = story.events.every(({ kind, scope }) => kind !== 'set' || /^(?:top )?folder/.test(scope));
  const names = [name, ...packages.flatMap((each) => [`${each.name}_FOUND`, `${each.name}_DIR`])];
  const caveats = replay.caveats(() => isLasting && replay.confirmsVariables(names), packages.length > 0);
  return { data: { name, variable, packages, checks }, lines, caveats };
}
