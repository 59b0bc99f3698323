// The sources and headers of a target that are searched for Qt's macros and includes when it is built.

import { type Bytes, lower } from '../../base/bytes';
import { byKey } from '../../base/collections';
import { extension, withoutExtension } from '../../base/paths';
import type { Reporter } from '../../diagnostics/reporter';
import type { PolicyId } from '../../language/policies';
import type { Properties } from '../../model/properties';
import { GUESSED_EXTENSIONS } from '../../model/source-file';
import type { Target } from '../../model/target';
import type { Resolver } from '../../resolve/resolver';
import { propertyOf, type ToolName } from './tools';

export const HEADER_EXTENSIONS: readonly Bytes[] = ['h', 'hh', 'h++', 'hm', 'hpp', 'hxx', 'in', 'txx'];

/** Which of the tools are to see a file. */
export interface Wanted {
  readonly moc: boolean;
  readonly uic: boolean;
}

export interface ScannedFile extends Wanted {
  readonly path: Bytes;
  readonly isHeader: boolean;
  readonly generated: boolean;
}

export function isSkipped(properties: Properties | undefined, tool: ToolName): boolean {
  if (!properties || properties.isEmpty) return false;
  return properties.isOn('SKIP_AUTOGEN') || properties.isOn(`SKIP_${propertyOf(tool)}`);
}

function narrowed({ moc, uic }: Wanted, properties: Properties | undefined): Wanted {
  return { moc: moc && !isSkipped(properties, 'moc'), uic: uic && !isSkipped(properties, 'uic') };
}

const isWanted = ({ moc, uic }: Wanted): boolean => moc || uic;

/** `foo.h` and `foo_p.h` count as listed with `foo.cpp`. */
function companionsOf(resolver: Resolver, { directory }: Target, source: ScannedFile): ScannedFile[] {
  const stem = withoutExtension(source.path);
  return ['', '_p'].flatMap((mark) =>
    HEADER_EXTENSIONS.flatMap((suffix) => {
      const path = `${stem}${mark}.${suffix}`;
      const properties = directory.sources.get(path)?.properties;
      const generated = properties?.isOn('GENERATED') ?? false;
      if (!generated && !resolver.isOnDisk(path)) return [];
      return [{ path, isHeader: true, generated, ...narrowed(source, properties) }];
    }),
  );
}

/** The files that each policy's old behaviour passes over. */
const ONCE_IGNORED: readonly [policy: PolicyId, what: string, applies: (file: ScannedFile) => boolean][] = [
  ['CMP0071', 'generated files', (file) => file.generated],
  ['CMP0100', '.hh headers', (file) => extension(file.path) === 'hh'],
];

function underPolicies(files: ScannedFile[], target: Target, reporter: Reporter): ScannedFile[] {
  return ONCE_IGNORED.reduce((kept, [policy, what, applies]) => {
    const status = target.directory.policies.status(policy);
    if (status === 'NEW') return kept;
    const ignored = kept.filter(applies).map(({ path }) => `\n  ${path}`);
    if (status === 'UNSET' && ignored.length > 0) {
      const problem = `Policy ${policy} is not set, so moc and uic pass over these ${what} of target "${target.name}".`;
      const remedy = 'Set the policy to NEW, or give them the property SKIP_AUTOGEN.';
      reporter.advise('policy', `${problem} ${remedy}${ignored.join('')}`, target.backtrace);
    }
    return kept.filter((file) => !applies(file));
  }, files);
}

/** Sorted by path. */
export function scannedFiles(resolver: Resolver, target: Target, wanted: Wanted, reporter: Reporter): ScannedFile[] {
  const byPath = new Map<Bytes, ScannedFile>();
  for (const { path, generated, properties } of resolver.sources(target)) {
    const suffix = lower(extension(path));
    if (GUESSED_EXTENSIONS.has(suffix))
      byPath.set(path, {
        path,
        generated,
        isHeader: HEADER_EXTENSIONS.includes(suffix),
        ...narrowed(wanted, properties),
      });
  }
  for (const source of [...byPath.values()].filter((file) => !file.isHeader && isWanted(file))) {
    for (const header of companionsOf(resolver, target, source))
      if (!byPath.has(header.path)) byPath.set(header.path, header);
  }
  const sorted = [...byPath].sort(byKey).map(([, file]) => file);
  return underPolicies(sorted.filter(isWanted), target, reporter);
}
