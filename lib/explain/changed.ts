// --changed: the settings that differ from the project's defaults.
// The project is replayed on a cache without settings, which gains the user's one by one until it comes out the same.

import { BINUTILS } from '../../toolchains/binutils';
import { languageNamed } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { joinShellWords } from '../base/shell';
import { findCompiler } from '../enable/locate';
import { isOff, isOn } from '../language/values/truth';
import { type CacheEntry, isFromCommandLine, isSetting } from '../model/cache';
import { STAND_IN } from '../record/journal-reader';
import { Origins } from '../record/origins';
import { type Place, placeOf, spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { type Answer, showValue, table } from './answer';

export interface Setting {
  readonly name: Bytes;
  readonly type: Bytes;
  readonly value: Bytes;
  /** Undefined if the project has none. */
  readonly default: Bytes | undefined;
  readonly place: Place | undefined;
}

type Default = Pick<Setting, 'default' | 'place'>;

/** After this many replays, all the entries that still differ are taken at once. */
const MOST_SINGLE_STEPS = 16;

const TOOL = new RegExp(`^CMAKE_(?:MAKE_PROGRAM|\\w+_COMPILER_(?:AR|RANLIB)|${Object.keys(BINUTILS).join('|')})$`);

/** tsmake's own records, and the tools that it found. With them, a replay need not detect the compilers. */
function isBookkeeping(name: Bytes, entry: CacheEntry): boolean {
  return isSetting(entry) ? TOOL.test(name) && !isFromCommandLine(entry) : name.startsWith('CMAKE_');
}

function isSame({ type, value }: CacheEntry, other: Bytes | undefined): boolean {
  if (other === undefined) return value === '';
  return value === other || (type === 'BOOL' && ((isOn(value) && isOn(other)) || (isOff(value) && isOff(other))));
}

function isOverwritten(given: CacheEntry | undefined, result: Bytes | undefined): boolean {
  return given !== undefined && result !== undefined && !isSame(given, result) && !result.includes(given.value);
}

/** Replays with the `given` settings. `used` has the entries in the order in which their values were settled. */
function tryWith(folder: BuildFolder, given: ReadonlyMap<Bytes, Default>): { replay: Replay; used: Set<Bytes> } {
  const replay = new Replay(folder, (name, entry) => given.has(name) || isBookkeeping(name, entry));
  const used = new Set<Bytes>();
  replay.cache.onAccess = (access, name) => {
    if (access === 'write') used.delete(name);
    used.add(name);
  };
  replay.run().cache.onAccess = undefined;
  return { replay, used };
}

/** Compilers are chosen only once, so no replay shows their defaults. */
function changedCompilers(folder: BuildFolder, { project, cache }: Replay): [Bytes, Default][] {
  const { cx, cache: blank } = new Replay(folder, () => false);
  return project.languages.flatMap((language): [Bytes, Default][] => {
    const [name, known] = [`CMAKE_${language}_COMPILER`, languageNamed(language)];
    const [saved, found] = [folder.cache.get(name), known && findCompiler(cx, known)?.path];
    if (saved === undefined) return [];
    blank.set(name, saved, 'FILEPATH', '');
    return saved === found || cache.entry(name)?.backtrace ? [] : [[name, { default: found, place: undefined }]];
  });
}

interface Changes {
  readonly settings: Setting[];
  readonly replay: Replay;
  readonly caveats: Bytes[];
}

export function changedSettings(folder: BuildFolder): Changes {
  const saved = new Map(
    folder.cache.entries().filter(([name, entry]) => isSetting(entry) && !isBookkeeping(name, entry)),
  );
  const given = new Map<Bytes, Default>();
  for (const [name, entry] of saved) {
    if (entry.type === 'UNINITIALIZED' && isFromCommandLine(entry))
      given.set(name, { default: undefined, place: undefined });
  }
  for (let round = 0; ; round++) {
    const { replay, used } = tryWith(folder, given);
    const { cache, project } = replay;
    const differs = (name: Bytes): boolean => {
      const entry = saved.get(name);
      return entry !== undefined && !given.has(name) && !isSame(entry, cache.get(name));
    };
    const undeclared = [...saved].flatMap(([name, entry]) =>
      isFromCommandLine(entry) && !cache.entry(name) ? name : [],
    );
    // The first entry to differ may be why the later ones do. One that the project never uses is a leftover.
    const differing = [...new Set([...undeclared, ...used])].filter(differs);
    for (const name of round < MOST_SINGLE_STEPS ? differing.slice(0, 1) : differing) {
      given.set(name, { default: cache.get(name), place: placeOf(project, cache.entry(name)?.backtrace) });
    }
    if (differing.length > 0) continue;

    // A setting that the project overwrites whatever it was, such as a time stamp, reproduces nothing.
    const effective = [...given].filter(([name]) => !isOverwritten(saved.get(name), cache.get(name)));
    const all = new Map([...effective, ...changedCompilers(folder, replay)]);
    const { changed, unknown, missing } = replay.journal.doubts;
    const origins =
      unknown.size + missing.size > 0 ? new Origins(folder.host.files, folder.binaryDir, folder.cache) : undefined;
    const settings = [...saved].flatMap(([name, { type, value }]) => {
      // Where the replay cannot tell the defaults, the record of who set what decides. It leaves out the environment.
      const origin = name.startsWith('CMAKE_') ? undefined : origins?.of(name);
      const known = all.get(name) ?? (origin === 'user' ? { default: cache.get(name), place: undefined } : undefined);
      return known && origin !== 'derived' ? { name, type, value, ...known } : [];
    });
    const isConfirmed = (): boolean =>
      changed.size === 0 &&
      settings.every((each) => origins?.of(each.name) !== 'unknown' && !each.default?.includes(STAND_IN));
    return { settings, replay, caveats: replay.caveats(isConfirmed) };
  }
}

/** A type is needed where the project gives none, or where an untyped value would be read in another way. */
export function optionOf({ name, type, value, default: declared }: Setting): Bytes {
  const needsType =
    type !== 'UNINITIALIZED' &&
    (declared === undefined || /^[^=:]*:/.test(name) || (/PATH$/.test(type) && !/^(?:\/|$)/.test(value)));
  return `-D${name}${needsType ? `:${type}` : ''}=${value}`;
}

export function explainChanged(folder: BuildFolder, defaultGenerator: Bytes): Answer {
  const { settings, replay, caveats } = changedSettings(folder);
  const { generator } = replay.project;
  const options = [...(generator === defaultGenerator ? [] : ['-G', generator]), ...settings.map(optionOf)];
  const lines = (limit: number): Bytes[] => {
    const rows = settings.map(({ name, default: value, place }) => [
      name,
      value === undefined ? 'no default' : `default ${showValue(value, limit)}`,
      spellPlace(place),
    ]);
    const comments = settings.length > 0 ? table(rows, '# ') : ['# Every setting has its default.'];
    return [...comments, ...(options.length > 0 ? [joinShellWords(options)] : [])];
  };
  return { data: { options, settings }, lines, caveats };
}
