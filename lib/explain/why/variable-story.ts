// The story of one variable: each place where it was set, in which scope, and what hid what.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import type { Scope } from '../../language/eval/scope';
import { type CacheEntry, isFromCommandLine } from '../../model/cache';
import type { Context } from '../../model/context';
import type { Directory } from '../../model/directory';
import { isOwnFile, type Place, placeOf, shortPath, spellPlace } from '../../record/places';
import type { Replay } from '../../record/replay';
import { firstOf, showValue, table } from '../answer';
import { type Change, History } from '../history';

interface Event {
  readonly kind: Change['kind'] | 'read';
  readonly place: Place | undefined;
  /** `cache`, `top folder`, `folder src`, `function add_tool` or `block`. */
  readonly scope: Bytes;
  readonly value: Bytes | undefined;
  readonly remark: Bytes;
}

export interface VariableStory {
  readonly name: Bytes;
  /** The entry with which every configure starts. */
  readonly cache?: {
    readonly type: Bytes;
    readonly value: Bytes;
    readonly fromCommandLine: boolean;
    readonly giver: Bytes | undefined;
  };
  readonly events: readonly Event[];
  /** The value at the end of the top folder, and of each folder that ends with another than its parent. */
  readonly values: readonly { readonly folder: Bytes; readonly value: Bytes | undefined }[];
}

const brief = (value: Bytes | undefined): Bytes => showValue(value, 1);

function folderOf({ project, sourceDir }: Directory): Bytes {
  return shortPath(project, sourceDir);
}

function scopeName(cx: Context, scope: Scope | undefined): Bytes {
  if (!scope) return 'cache';
  const directory = [cx.directory, cx.directory.parent].find((each) => each?.variables === scope);
  if (directory) return directory.parent ? `folder ${folderOf(directory)}` : 'top folder';
  const inFunction = scope.get('CMAKE_CURRENT_FUNCTION');
  return inFunction === undefined ? 'block' : `function ${inFunction}`;
}

function cacheRemark(cx: Context, name: Bytes, { kind, value }: Change): Bytes {
  const [cached, normal] = [cx.cache.get(name), cx.scope.get(name)];
  if (kind === 'remove') return 'removes the cache entry';
  if (normal !== undefined && normal !== cached) return `hidden by the normal variable ${brief(normal)}`;
  if (kind === 'force') return 'forced on every configure';
  return cached === undefined || cached === value ? 'the default' : 'only the default: the cache keeps its value';
}

function assignmentRemark(cx: Context, name: Bytes, { scope, value }: Change): Bytes {
  const cached = cx.cache.get(name);
  const remarks = [
    scope !== cx.scope && 'PARENT_SCOPE, not seen where it is set',
    scope === cx.scope && scope !== cx.directory.variables && 'ends with its scope',
    cached !== undefined &&
      value !== cached &&
      `${value === undefined ? 'uncovers' : 'hides'} the cache's ${brief(cached)}`,
  ];
  return remarks.filter(Boolean).join('; ');
}

/** Listens to a replay that has not run yet. Call the result when it has. */
export function followVariable(replay: Replay, name: Bytes, giver: Bytes | undefined): () => VariableStory {
  const { project, cx: top } = replay;
  const saved: CacheEntry | undefined = replay.cache.entry(name);
  const cache = saved && { type: saved.type, value: saved.value, fromCommandLine: isFromCommandLine(saved), giver };
  const events: Event[] = [];
  const add = (
    cx: Context,
    kind: Event['kind'],
    scope: Scope | undefined,
    value: Bytes | undefined,
    remark: Bytes,
  ): void => {
    events.push({ kind, place: placeOf(project, cx.backtrace()), scope: scopeName(cx, scope), value, remark });
  };

  new History(replay, (each) => each === name).onChange = (cx, _, change) => {
    const remark = (change.kind === 'set' ? assignmentRemark : cacheRemark)(cx, name, change);
    add(cx, change.kind, change.scope, change.value, remark);
  };
  top.runtime.watch(name, (reader, _, access) => {
    const { site, scope } = reader;
    if (access !== 'UNKNOWN_READ_ACCESS' || !site || isOwnFile(project, site.source.path)) return;
    // Built-in commands also look at variables that the line does not name.
    const line = site.source.text.slice(site.offset, site.source.text.indexOf(')', site.offset));
    if (line.includes(`{${name}}`) || /^(?:else)?if/i.test(line))
      add(reader as Context, 'read', scope, undefined, 'read here');
  });
  const slot = top.runtime.slot('option');
  const { run } = slot;
  slot.run = (args, cx) => {
    const isIgnored = args[0] === name && cx.scope.get(name) !== undefined && cx.policy('CMP0077');
    if (isIgnored)
      add(cx as Context, 'offer', undefined, args[2] ?? 'OFF', 'does nothing: a normal variable exists (CMP0077)');
    run?.(args, cx);
  };

  return () => {
    const differing = project.directories.filter((each) => !each.parent || each.get(name) !== each.parent.get(name));
    return {
      name,
      cache,
      events,
      values: differing.map((each) => ({ folder: folderOf(each), value: each.get(name) })),
    };
  };
}

export function wasEverSet({ cache, events, values }: VariableStory): boolean {
  return cache !== undefined || events.some(({ kind }) => kind !== 'read') || values[0].value !== undefined;
}

/** A command that ran many times gets one row, with its last value. */
function eventRows(events: readonly Event[], limit: number): Bytes[][] {
  const keyOf = (event: Event): unknown =>
    Number.isFinite(limit) ? `${event.kind} ${event.place?.file}:${event.place?.line}` : event;
  return [...groupBy(events, keyOf).values()].map((repeats) => {
    const { place, scope, value, remark } = repeats[repeats.length - 1];
    const remarks = [remark, repeats.length > 1 && `the last of ${repeats.length} times`].filter(Boolean).join('; ');
    return [spellPlace(place) || 'tsmake', place ? `${place.command}()` : '', scope, showValue(value, limit), remarks];
  });
}

export function describeVariable(story: VariableStory, limit: number): Bytes[] {
  const { name, cache, events, values } = story;
  const [top, ...others] = values;
  const isBuiltIn = !cache && events.length === 0;
  const start = cache
    ? [
        [
          'CMakeCache.txt',
          '',
          'cache',
          showValue(cache.value, limit),
          cache.giver ?? (cache.fromCommandLine ? 'from -D' : ''),
        ],
      ]
    : [];
  const title = wasEverSet(story)
    ? `${name} is ${showValue(top.value, limit)} at the end of the top folder.`
    : `${name} is never set.`;
  return [
    isBuiltIn && top.value !== undefined ? `${title} tsmake sets it.` : title,
    ...firstOf([...start, ...eventRows(events, limit)], limit, table),
    ...firstOf(others, limit, (shown) =>
      shown.map(({ folder, value }) => `It is ${showValue(value, limit)} at the end of ${folder}.`),
    ),
  ];
}
