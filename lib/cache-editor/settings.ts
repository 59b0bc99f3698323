// A build folder's settings, and the changes to them that have not been applied yet.

import { type Bytes, lower } from '../base/bytes';
import { splitList } from '../language/values/lists';
import { isOn } from '../language/values/truth';
import { lookUp } from '../manual';
import { type Cache, type CacheEntry, type CacheType, COMMAND_LINE_HELP, isSetting } from '../model/cache';
import { formatAssignment } from '../model/cache-file';

export const BUILD_TYPES = ['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel'];

/** The values to offer; none for free text. */
export function choicesOf(name: Bytes, type: Bytes | undefined, entry: CacheEntry | undefined): readonly Bytes[] {
  const listed = splitList(entry?.properties.get('STRINGS'));
  if (type === 'BOOL') return ['ON', 'OFF'];
  return listed.length === 0 && name === 'CMAKE_BUILD_TYPE' ? BUILD_TYPES : listed;
}

/** A setting that differs from its default, as --changed gives it. */
export interface Departure {
  readonly name: Bytes;
  readonly default?: Bytes;
}

/** Takes the entry out of the cache, so that the project sets it anew. */
export const RESET = Symbol('reset');

export class Setting {
  change: Bytes | typeof RESET | undefined;

  /** One that the user is adding has no `entry`. `isNew` is for one that the last configure added. */
  constructor(
    readonly name: Bytes,
    readonly type: CacheType,
    readonly entry: CacheEntry | undefined,
    readonly isNew = false,
  ) {}

  get value(): Bytes {
    return typeof this.change === 'string' ? this.change : (this.entry?.value ?? '');
  }

  get help(): Bytes {
    const own = this.entry?.help === COMMAND_LINE_HELP ? '' : this.entry?.help;
    return own || (lookUp('variable', this.name)[0]?.help ?? '');
  }

  get isAdvanced(): boolean {
    return isOn(this.entry?.properties.get('ADVANCED'));
  }

  get choices(): readonly Bytes[] {
    return choicesOf(this.name, this.type, this.entry);
  }

  set(value: Bytes): void {
    this.change = value === this.entry?.value ? undefined : value;
  }

  /** Moves to the next or the previous choice. */
  turn(step: 1 | -1): void {
    const { choices, entry, type, value } = this;
    if (type === 'BOOL')
      this.set(entry && isOn(entry.value) !== isOn(value) ? entry.value : isOn(value) ? 'OFF' : 'ON');
    else if (choices.length > 0) {
      const at = choices.indexOf(value);
      this.set(choices.at(at < 0 ? Math.min(step, 0) : (at + step) % choices.length) as Bytes);
    }
  }

  /** The option that applies the change. */
  option(): Bytes {
    if (this.change === RESET) return `-U${this.name.replace(/[*?[]/g, '[$&]')}`;
    return `-D${formatAssignment(this)}`;
  }
}

export class Settings {
  all: Setting[] = [];
  /** Undefined while the defaults are not known. */
  departures: ReadonlyMap<Bytes, Departure> | undefined;

  get pending(): Setting[] {
    return this.all.filter(({ change }) => change !== undefined);
  }

  /** With `keepsChanges`, those that the cache does not have stay pending. */
  load(cache: Cache, keepsChanges = false): void {
    const { pending } = this;
    const known = new Set(this.all.map(({ name }) => name));
    this.all = cache
      .entries()
      .filter(([, entry]) => isSetting(entry))
      .map(([name, entry]) => new Setting(name, entry.type, entry, known.size > 0 && !known.has(name)));
    this.departures = undefined;
    if (!keepsChanges) return;
    for (const { name, type, change, entry } of pending) {
      if (typeof change === 'string') this.named(name, type).set(change);
      else if (entry && cache.get(name) === entry.value) this.named(name, type).change = RESET;
    }
  }

  /** Adds it if it is not there. */
  named(name: Bytes, type: CacheType): Setting {
    const found = this.all.find((setting) => setting.name === name);
    if (found) return found;
    this.all.unshift(new Setting(name, type, undefined));
    return this.all[0];
  }

  /** A search has words that must all be in the name, the value or the help, and looks at advanced entries too. */
  shown(search: Bytes, showsAdvanced: boolean): Setting[] {
    const words = lower(search).split(' ').filter(Boolean);
    const has = (text: Bytes): boolean => words.every((word) => lower(text).includes(word));
    const present = this.all.filter(({ entry, change }) => entry || typeof change === 'string');
    const found = present.filter((each) =>
      words.length > 0
        ? has(`${each.name} ${each.entry?.value} ${each.entry?.help}`) || has(each.name)
        : showsAdvanced || !each.isAdvanced || each.change !== undefined,
    );
    const rank = ({ name, isNew }: Setting): number => (has(name) ? 0 : 2) + (isNew ? 0 : 1);
    return found.sort((a, b) => rank(a) - rank(b));
  }
}
