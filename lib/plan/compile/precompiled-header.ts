// The options that create a precompiled header, and those that use it.

import type { Bytes } from '../../base/bytes';
import { joinShellWords } from '../../base/shell';
import { isOff } from '../../language/values/truth';
import type { HeaderToPrecompile } from '../../model/additions';
import { Properties } from '../../model/properties';
import type { Item, ResolvedSource } from '../../resolve/resolver';
import type { Settings } from '../settings';

export interface PrecompiledHeader extends Omit<HeaderToPrecompile, 'source'> {
  readonly headers: readonly Item[];
  /** Its object is the precompiled file. */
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
  const object = header + directory.text('CMAKE_PCH_EXTENSION');
  const options = (name: Bytes): Bytes[] =>
    directory
      .list(`CMAKE_${language}_COMPILE_OPTIONS_${name}_PCH`)
      .map((option) => option.replaceAll('<PCH_HEADER>', () => header).replaceAll('<PCH_FILE>', () => object));
  const unlessOff = (property: Bytes, name: Bytes): Bytes[] =>
    isOff(properties.get(property) ?? 'ON') ? [] : options(name);
  const warning = unlessOff('PCH_WARN_INVALID', 'INVALID');
  const templates = unlessOff('PCH_INSTANTIATE_TEMPLATES', 'INSTANTIATE_TEMPLATES');
  return {
    owner,
    headers: resolver.precompileHeaders(owner, language),
    header,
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
