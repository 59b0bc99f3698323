// --diff: how two build folders differ in their options, their sources, and their compile and link lines.

import type { Bytes } from '../../base/bytes';
import { joinShellWords } from '../../base/shell';
import { ignoringUserErrors } from '../../diagnostics/errors';
import { openBuildFolder } from '../../driver/questions';
import type { Installation } from '../../model/project';
import { spellPlace } from '../../record/places';
import { Replay } from '../../record/replay';
import { type Answer, firstOf, paragraphs, showValue, table } from '../answer';
import { type BuiltFolder, chosenConfiguration } from '../built/folder';
import { History } from '../history';
import { FLAG_VARIABLE } from '../plain-flags';
import { counted, listed } from '../why/text';
import { Words } from '../why/words';
import { compare, type Difference, type FlagDifference, type Side } from './difference';
import { type OriginFinder, originFinder } from './origins';
import { takeSnapshot } from './snapshot';

/** The project is replayed only once a word is asked about. If that fails, the word has no known origin. */
export function originsIn(
  { host, binaryDir }: BuiltFolder,
  installation: Installation,
  config: Bytes | undefined,
): OriginFinder {
  let find: OriginFinder | undefined;
  const start = (): OriginFinder => {
    const folder = openBuildFolder(binaryDir, host, installation, false, config);
    const replay = new Replay(folder);
    const history = new History(replay, (name) => FLAG_VARIABLE.test(name));
    const { plan, resolver } = replay.run().plan();
    return originFinder(plan, new Words(resolver, history));
  };
  return (output, word) => {
    find ??= ignoringUserErrors(start) ?? (() => undefined);
    return find(output, word);
  };
}

/** A word is quoted only if it has a space, as the folders' names would otherwise be. */
const spellWords = (words: readonly Bytes[]): Bytes =>
  words.map((word) => (word.includes(' ') ? joinShellWords([word]) : word)).join(' ');

function extent({ kind, files, targets }: Pick<FlagDifference, 'kind' | 'files' | 'targets'>, limit: number): Bytes {
  if (kind === 'link') return `linking ${listed(files, limit)}`;
  return `compiling ${files.length > 2 && Number.isFinite(limit) ? counted(files.length, 'source') : files.join(', ')} of ${listed(targets, limit)}`;
}

export function describeDifference(
  difference: Difference,
  names: Readonly<Record<Side, Bytes>>,
  limit: number,
): Bytes[] {
  const { options, files, flags, order, compared } = difference;
  if (!difference.differs) {
    const lines = `${counted(compared.compile, 'compile line')} and ${counted(compared.link, 'link line')}`;
    return [`No difference between ${names.first} and ${names.second}: the same options, ${lines}.`];
  }
  const section = <T>(title: Bytes, items: readonly T[], show: (items: readonly T[]) => Bytes[]): Bytes[] =>
    items.length > 0 ? [title, ...firstOf(items, limit, show)] : [];
  const onlyIn = (side: Side): Bytes[] => {
    const own = [
      ...files
        .filter(({ only }) => only === side)
        .map(({ target, files: paths }) => [`  ${target ? `${target} compiles` : 'It links'} ${listed(paths, limit)}`]),
      ...flags
        .filter(({ only }) => only === side)
        .map((flag) => [
          `  ${spellWords(flag.words)}`,
          `      ${extent(flag, limit)}${flag.source ? `; from ${flag.source}` : ''}${flag.place ? ` at ${spellPlace(flag.place)}` : ''}`,
        ]),
    ];
    return section(`Only in ${names[side]}:`, own, (shown) => shown.flat());
  };
  return paragraphs([
    section(`Options, in ${names.first} and in ${names.second}:`, options, (shown) =>
      table(shown.map(({ name, first, second }) => [name, showValue(first, limit), showValue(second, limit)])),
    ),
    onlyIn('first'),
    onlyIn('second'),
    section('In another order:', order, (shown) =>
      shown.flatMap((each) => [
        `  ${each.words[0]} is before ${each.words[1]} in ${names.first}, and after it in ${names.second}`,
        `      ${extent(each, limit)}`,
      ]),
    ),
  ]);
}

export interface Comparison {
  readonly folders: Readonly<Record<Side, BuiltFolder>>;
  readonly names: Readonly<Record<Side, Bytes>>;
  readonly installation: Installation;
  readonly config: Bytes | undefined;
  /** Paths that count as the build folder on either side. */
  readonly aliases?: readonly Bytes[];
}

export function diffFolders({
  folders,
  names,
  installation,
  config,
  aliases,
}: Comparison): Answer & { data: Difference } {
  const { first, second } = folders;
  const configurations = { first: chosenConfiguration(first, config), second: chosenConfiguration(second, config) };
  const difference = compare(
    takeSnapshot(first, configurations.first, aliases),
    takeSnapshot(second, configurations.second, aliases),
    {
      first: originsIn(first, installation, configurations.first),
      second: originsIn(second, installation, configurations.second),
    },
  );
  const nameOf = (side: Side): Bytes => names[side] + (configurations[side] ? ` (${configurations[side]})` : '');
  const hasChoice = (configurations.first ?? configurations.second) !== undefined;
  return {
    data: { ...(hasChoice && { configurations }), ...difference },
    lines: (limit) => describeDifference(difference, { first: nameOf('first'), second: nameOf('second') }, limit),
    caveats: [],
    exitCode: Number(difference.differs),
  };
}
