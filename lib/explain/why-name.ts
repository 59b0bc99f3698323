// --why NAME: all that is known of a variable, a check or a package of that name.

import type { Bytes } from '../base/bytes';
import { addIfNew } from '../base/collections';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { packageSearches } from '../model/package-searches';
import { spellPlace } from '../record/places';
import { CHECK_SUBJECT, type CheckRecord } from '../record/recording';
import { type BuildFolder, Replay } from '../record/replay';
import { type Answer, firstOf, paragraphs } from './answer';
import { describePackage, followPackage } from './package-story';
import { describeVariable, followVariable, wasEverSet } from './variable-story';

/** The checks that have run in this build folder, each as it last ran, with the milliseconds until its answer. */
export function recordedChecks({ journal }: Replay): (Omit<CheckRecord, 'product'> & { milliseconds: number })[] {
  const checks = journal
    .about<CheckRecord>(CHECK_SUBJECT)
    .map(([{ product, ...check }, milliseconds]) => ({ ...check, milliseconds }));
  const seen = new Set<Bytes>();
  return checks.filter(({ variable, place }) => addIfNew(seen, `${variable} ${spellPlace(place)}`));
}

function describeCheck({ variable, title, place, ok, sources, output }: CheckRecord, limit: number): Bytes[] {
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
  const checks = recordedChecks(replay).filter(({ variable }) => variable === name);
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
  return { data: { name, variable, packages, checks }, lines, caveats: replay.caveats() };
}
