// --changed: the settings that differ from the project's defaults.
// The project is replayed on a cache without settings, which gains the user's one by one until it comes out the same.

import { languageNamed } from '../../toolchains/languages';
import { findCompiler } from '../commands/checks/locate';
import type { Bytes } from '../host/bytes';
import { quoteForShell } from '../host/shell';
import { isOff, isOn } from '../language/values';
import type { CacheEntry } from '../model/cache';
import { type Answer, showValue, table } from './answer';
import { isFromCommandLine } from './history';
import { type Place, placeOf, spellPlace } from './places';
import { type BuildFolder, Replay } from './replay';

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
const MOST_SINGLE_STEPS = 12;

/** tsmake's own records. They say that the compilers are known, so that a replay need not detect them. */
function isBookkeeping(name: Bytes, { type }: CacheEntry): boolean {
  return name === 'CMAKE_MAKE_PROGRAM' || ((type === 'INTERNAL' || type === 'STATIC') && name.startsWith('CMAKE_'));
}

export function isSetting({ type }: CacheEntry): boolean {
  return type !== 'INTERNAL' && type !== 'STATIC';
}

function isSame({ type, value }: CacheEntry, other: Bytes | undefined): boolean {
  if (other === undefined) return value === '';
  return value === other || (type === 'BOOL' && ((isOn(value) && isOn(other)) || (isOff(value) && isOff(other))));
}

function isOverwritten(given: CacheEntry | undefined, result: Bytes | undefined): boolean {
  return given !== undefined && result !== undefined && !isSame(given, result) && !result.includes(given.value);
}

/** One replay, which starts with the `given` settings. */
class Trial {
  readonly replay: Replay;
  /** The entries that it used, in the order of first use. */
  readonly used = new Set<Bytes>();
  /** Options that took the user's value as they were declared, which keeps the replay on the user's path. */
  readonly adopted = new Map<Bytes, Default>();
  /** Adopted, and then overwritten: the value may be the project's own doing. */
  readonly overwritten = new Set<Bytes>();

  constructor(folder: BuildFolder, given: ReadonlyMap<Bytes, Default>, unadoptable: ReadonlySet<Bytes>) {
    this.replay = new Replay(folder, (name, entry) => given.has(name) || isBookkeeping(name, entry));
    const { cache, cx: top, project } = this.replay;
    top.session.onCacheOffer = (cx, name, value, force) => {
      const saved = folder.cache.entry(name);
      if (force && this.adopted.has(name)) this.overwritten.add(name);
      const isPlainDefault =
        !force && value !== '' && !this.used.has(name) && !cache.entry(name) && !unadoptable.has(name);
      if (!isPlainDefault || !saved || !isSetting(saved) || isSame(saved, value)) return value;
      this.adopted.set(name, { default: value, place: placeOf(project, cx.backtrace()) });
      return saved.value;
    };
    cache.onAccess = (_, name) => this.used.add(name);
    this.replay.run();
    cache.onAccess = undefined;
  }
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

export function changedSettings(folder: BuildFolder): { settings: Setting[]; replay: Replay } {
  const saved = new Map(
    folder.cache.entries().filter(([name, entry]) => isSetting(entry) && !isBookkeeping(name, entry)),
  );
  const given = new Map<Bytes, Default>();
  const unadoptable = new Set<Bytes>();
  for (const [name, entry] of saved) {
    if (entry.type === 'UNINITIALIZED' && isFromCommandLine(entry))
      given.set(name, { default: undefined, place: undefined });
  }
  for (let round = 0; ; round++) {
    const { replay, used, adopted, overwritten } = new Trial(folder, given, unadoptable);
    const { cache, project } = replay;
    for (const name of overwritten) unadoptable.add(name);
    if (overwritten.size > 0) continue;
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
    const all = new Map([...effective, ...adopted, ...changedCompilers(folder, replay)]);
    const settings = [...saved].flatMap(([name, { type, value }]) => {
      const known = all.get(name);
      return known ? { name, type, value, ...known } : [];
    });
    return { settings, replay };
  }
}

/** A type is needed where the project gives none, or where an untyped value would be read in another way. */
function optionOf({ name, type, value, default: declared }: Setting): Bytes {
  const needsType =
    type !== 'UNINITIALIZED' &&
    (declared === undefined || /^[^=:]*:/.test(name) || (/PATH$/.test(type) && !/^(?:\/|$)/.test(value)));
  return `-D${name}${needsType ? `:${type}` : ''}=${value}`;
}

export function explainChanged(folder: BuildFolder, defaultGenerator: Bytes): Answer {
  const { settings, replay } = changedSettings(folder);
  const { generator } = replay.project;
  const options = [...(generator === defaultGenerator ? [] : ['-G', generator]), ...settings.map(optionOf)];
  const lines = (limit: number): Bytes[] => {
    const rows = settings.map(({ name, default: value, place }) => [
      name,
      value === undefined ? 'no default' : `default ${showValue(value, limit)}`,
      spellPlace(place),
    ]);
    const comments = settings.length > 0 ? table(rows, '# ') : ['# Every setting has its default.'];
    return [...comments, ...(options.length > 0 ? [options.map(quoteForShell).join(' ')] : [])];
  };
  return { data: { options, settings }, lines, caveats: replay.caveats() };
}
