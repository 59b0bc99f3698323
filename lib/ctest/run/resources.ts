// Shares out the resources of a specification file among tests with RESOURCE_GROUPS.

import { type Bytes, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Files } from '../../host/files';
import type { TestCase } from '../tests/test-case';

export interface Requirement {
  readonly type: Bytes;
  readonly slots: number;
}

interface Resource {
  readonly type: Bytes;
  readonly id: Bytes;
  readonly slots: number;
  free: number;
}

export interface Allocation {
  /** The CTEST_RESOURCE_GROUP_* variables that tell the test what it got. */
  readonly env: ReadonlyMap<Bytes, Bytes>;
  release(): void;
}

export function resourceGroups(test: TestCase): Requirement[][] {
  return test.list('RESOURCE_GROUPS').flatMap((description) => {
    const words = description.split(',').filter(Boolean);
    const count = /^\d+$/.test(words[0]) ? Number(words.shift()) : 1;
    const group = words.map((word) => {
      const match = /^([a-z_][a-z0-9_]*):(\d+)$/.exec(word);
      if (!match)
        throw new UserError(`The RESOURCE_GROUPS of "${test.name}" have "${word}" in place of <type>:<slots>.`);
      return { type: match[1], slots: Number(match[2]) };
    });
    return Array.from({ length: count }, () => group);
  });
}

interface Specification {
  readonly version?: { readonly major?: unknown; readonly minor?: unknown };
  readonly local?: readonly Readonly<Record<string, readonly { readonly id?: unknown; readonly slots?: unknown }[]>>[];
}

function parseSpecification(text: Bytes): Resource[] {
  const { version, local }: Specification = JSON.parse(text);
  if (version?.major !== 1 || version.minor !== 0) throw new Error('its version must be 1.0');
  if (!Array.isArray(local) || local.length > 1) throw new Error('"local" must be an array of one object');
  return Object.entries<NonNullable<Specification['local']>[number][string]>(local[0] ?? {}).flatMap(([type, items]) =>
    items.map(({ id, slots = 1 }) => {
      if (typeof id !== 'string' || typeof slots !== 'number')
        throw new Error(`an item of "${type}" has a bad id or slots`);
      return { type, id, slots, free: slots };
    }),
  );
}

export class Resources {
  private readonly resources: readonly Resource[];

  constructor(files: Files, path: Bytes) {
    const text = files.read(path);
    try {
      this.resources = parseSpecification(text);
    } catch (error) {
      throw new UserError(`"${path}" is not a resource specification: ${(error as Error).message}.`);
    }
  }

  /** Undefined if what is free now is not enough. */
  allocate(test: TestCase): Allocation | undefined {
    const groups = resourceGroups(test);
    const wanted = groups.flatMap((requirements, group) => requirements.map((each) => ({ ...each, group })));
    wanted.sort((a, b) => b.slots - a.slots);
    const granted = this.place(wanted);
    if (!granted) return undefined;
    const env = new Map<Bytes, Bytes>([['CTEST_RESOURCE_GROUP_COUNT', String(groups.length)]]);
    for (const [group, requirements] of groups.entries()) {
      const types = [...new Set(requirements.map(({ type }) => type))].sort();
      env.set(`CTEST_RESOURCE_GROUP_${group}`, types.join(','));
    }
    for (const [at, { group, type, slots }] of wanted.entries()) {
      const name = `CTEST_RESOURCE_GROUP_${group}_${upper(type)}`;
      env.set(name, `${env.has(name) ? `${env.get(name)};` : ''}id:${granted[at].id},slots:${slots}`);
    }
    const release = (): void => {
      for (const [at, resource] of granted.entries()) resource.free += wanted[at].slots;
    };
    return { env, release };
  }

  /** Tries the emptiest resource first, and backtracks. Resources with as much free are alike, so one stands for all. */
  private place([first, ...others]: readonly Requirement[]): Resource[] | undefined {
    if (!first) return [];
    const fitting = this.resources.filter(({ type, free }) => type === first.type && free >= first.slots);
    fitting.sort((a, b) => b.free - a.free);
    for (const resource of fitting.filter(({ free }, at) => free !== fitting[at - 1]?.free)) {
      resource.free -= first.slots;
      const rest = this.place(others);
      if (rest) return [resource, ...rest];
      resource.free += first.slots;
    }
    return undefined;
  }
}
