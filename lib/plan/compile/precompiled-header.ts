// The options that create a precompiled header, and those that use it.

import type { Bytes } from '../../base/bytes';
import { basename, dirname } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { isOff } from '../../language/values/truth';
import type { HeaderToPrecompile } from '../../model/additions';
import { Properties } from '../../model/properties';
import type { Item, ResolvedSource } from '../../resolve/resolver';
import type { Settings } from '../settings';
import { architectures } from './system-flags';

export interface PrecompiledHeader extends Omit<HeaderToPrecompile, 'source'> {
  readonly headers: readonly Item[];
  /** Whether an object file is made along with the precompiled one, as with Microsoft's tools. */
  readonly isLinked: boolean;
  /** Its object is that, or else the precompiled file. */
  readonly source: ResolvedSource & { readonly object: Bytes };
  /** Shell text. */
  readonly createFlags: Bytes;
  readonly useFlags: Bytes;
}

export function precompiledHeader(settings: Settings, language: Bytes): PrecompiledHeader | undefined {
  const { directory, properties, resolver, target } = settings;
  const added = resolver.additions.precompiledHeaders.get(target)?.get(language);
  if (!added) return undefined;
  const { owner, header, source } = added;
  if (architectures(settings).length > 1) {
    throw new UserError(
      `tsmake precompiles headers for one architecture only. Set DISABLE_PRECOMPILE_HEADERS on "${target.name}".`,
      target.backtrace,
    );
  }
  const isLinked = directory.isOn('CMAKE_LINK_PCH');
  const stem = isLinked ? `${dirname(header)}/${basename(source)}` : header;
  const file = stem + directory.text('CMAKE_PCH_EXTENSION');
  const object = isLinked ? stem + directory.text(`CMAKE_${language}_OUTPUT_EXTENSION`) : file;
  const options = (name: Bytes): Bytes[] =>
    directory
      .list(`CMAKE_${language}_COMPILE_OPTIONS_${name}_PCH`)
      .map((option) => option.replaceAll('<PCH_HEADER>', () => header).replaceAll('<PCH_FILE>', () => file));
  const unlessOff = (property: Bytes, name: Bytes): Bytes[] =>
    isOff(properties.get(property) ?? 'ON') ? [] : options(name);
  const warning = unlessOff('PCH_WARN_INVALID', 'INVALID');
  const templates = unlessOff('PCH_INSTANTIATE_TEMPLATES', 'INSTANTIATE_TEMPLATES');
  return {
    owner,
    headers: resolver.precompileHeaders(owner, language),
    header,
    isLinked,
    source: {
      path: source,
      kind: 'compiled',
      language,
      object,
      generated: false,
      fileSet: undefined,
      properties: new Properties(),
      backtrace: undefined,
    },
    createFlags: joinShellWords([...warning, ...templates, ...options('CREATE')]),
    useFlags: joinShellWords([...warning, ...options('USE')]),
  };
}

export function linkedHeaderObjects(used: readonly (PrecompiledHeader | undefined)[]): Bytes[] {
  return [...new Set(used)].flatMap((header) => (header?.isLinked ? header.source.object : []));
}
