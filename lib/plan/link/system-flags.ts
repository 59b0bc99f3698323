// What only the linkers for Apple's systems and for Microsoft's ABI are given.

import { type Bytes, lower } from '../../base/bytes';
import { extension } from '../../base/paths';
import type { TextFile } from '../../model/additions';
import type { Target } from '../../model/target';
import { exportsSymbols } from '../../model/target-kinds';
import type { Resolver } from '../../resolve/resolver';
import { type CommandLine, literal, path, raw, words } from '../command';
import { joinFlags, type Settings } from '../settings';

/** The end of each flag's variable, and the property that stands in for MACHO_<end>. */
const VERSIONS = [
  ['COMPATIBILITY_VERSION', 'SOVERSION'],
  ['CURRENT_VERSION', 'VERSION'],
] as const;

/** The versions that a Mach-O library records of itself. */
export function libraryVersionFlags({ directory, properties, target }: Settings, language: Bytes): Bytes {
  if (target.type !== 'SHARED_LIBRARY' || !directory.isOn('APPLE')) return '';
  return joinFlags(
    VERSIONS.map(([name, fallback]) => {
      const flag = directory.get(`CMAKE_${language}_OSX_${name}_FLAG`);
      const version = properties.get(`MACHO_${name}`) ?? properties.get(fallback) ?? '';
      const parts = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(version)?.slice(1) ?? [];
      const numbers = parts.map((part) => Number(part ?? 0));
      return flag && numbers.some(Boolean) && flag + numbers.join('.');
    }),
  );
}

export function sourcesWithExtension({ resolver, target }: Settings, wanted: Bytes): Bytes[] {
  return resolver.sources(target).flatMap(({ path: file }) => (lower(extension(file)) === wanted ? file : []));
}

/** The manifests to embed. */
export function manifests(settings: Settings, language: Bytes): Bytes[] {
  const embeds = settings.directory.get(`CMAKE_${language}_LINKER_MANIFEST_FLAG`);
  return embeds && settings.target.type !== 'STATIC_LIBRARY' ? sourcesWithExtension(settings, 'manifest') : [];
}

/** Under WINDOWS_EXPORT_ALL_SYMBOLS: the .def file that the build writes, and which takes in the target's own. */
export function allSymbolsFile(resolver: Resolver, target: Target): Bytes | undefined {
  const isWanted =
    target.properties.isOn('WINDOWS_EXPORT_ALL_SYMBOLS') &&
    (target.type === 'SHARED_LIBRARY' || exportsSymbols(target)) &&
    target.directory.isOn('CMAKE_SUPPORT_WINDOWS_EXPORT_ALL_SYMBOLS');
  return isWanted ? `${resolver.objectDirectory(target)}/exports.def` : undefined;
}

/** Lists what that file is made from, which may be too much for a command line. */
export function symbolSourceLists(resolver: Resolver, targets: readonly Target[]): TextFile[] {
  return targets.flatMap((target) => {
    const file = allSymbolsFile(resolver, target);
    if (!file) return [];
    const inputs = resolver.sources(target).flatMap((source) => source.object ?? source.path);
    return { path: `${file}.objs`, content: inputs.filter((input) => /\.(?:o|obj|def)$/i.test(input)).join('\n') };
  });
}

export function allSymbolsCommands({ directory, resolver, target }: Settings): CommandLine[] {
  const file = allSymbolsFile(resolver, target);
  if (!file) return [];
  const tool = [literal(resolver.project.installation.cmakeCommand), raw('-E export_all_symbols')];
  return [words([...tool, path(file), path(`${file}.objs`), literal(directory.text('CMAKE_NM'))])];
}
