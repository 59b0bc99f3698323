// What a target compiles: each source with its flags, the precompiled headers first.

import type { Bytes } from '../host/bytes';
import { Properties } from '../model/properties';
import type { ResolvedSource } from '../resolve/resolver';
import { isUnitySource } from '../resolve/unity';
import { type CompileFlags, targetCompileFlags, withOwnFlags } from './compile-flags';
import { type PrecompiledHeader, precompiledHeader } from './precompiled-header';
import { anonymous, type Settings } from './settings';

export interface CompileUnit {
  readonly source: ResolvedSource;
  readonly language: Bytes;
  readonly object: Bytes;
  /** Units with the same flags share the object. */
  readonly flags: CompileFlags;
  /** The properties of the source, then those of its file set if it is in one. */
  readonly properties: readonly Properties[];
  readonly createsHeader?: PrecompiledHeader;
  readonly usesHeader?: PrecompiledHeader;
}

interface LanguageFlags {
  readonly plain: CompileFlags;
  readonly header: PrecompiledHeader | undefined;
  readonly withHeader: CompileFlags;
}

function append(base: CompileFlags, text: Bytes | undefined): CompileFlags {
  return text ? { ...base, flags: [...base.flags, ...anonymous(text)] } : base;
}

function languageFlagsOf(settings: Settings, language: Bytes): LanguageFlags {
  const plain = targetCompileFlags(settings, language);
  const header = precompiledHeader(settings, language);
  return { plain, header, withHeader: append(plain, header?.useFlags) };
}

/** A relocatable unity file names its sources from the top source folder. */
function unityProperties({ properties, resolver }: Settings): Properties {
  const own = new Properties();
  if (properties.isOn('UNITY_BUILD_RELOCATABLE')) own.set('INCLUDE_DIRECTORIES', resolver.project.sourceDir);
  return own;
}

export function compileUnits(settings: Settings): CompileUnit[] {
  const { resolver, target } = settings;
  const languages = new Map<Bytes, LanguageFlags>();
  const units: CompileUnit[] = [];
  const headerUnits = new Map<PrecompiledHeader, CompileUnit>();

  for (const source of resolver.sources(target)) {
    const { language, object } = source;
    if (source.kind !== 'compiled' || language === undefined || object === undefined) continue;
    const common = languages.get(language) ?? languageFlagsOf(settings, language);
    languages.set(language, common);

    const own = isUnitySource(source) ? unityProperties(settings) : source.properties;
    const properties = source.fileSet ? [own, source.fileSet.properties] : [own];
    const header = properties.some((each) => each.isOn('SKIP_PRECOMPILE_HEADERS')) ? undefined : common.header;
    let flags = properties.every(isEmpty) ? common.plain : withOwnFlags(common.plain, settings, language, properties);
    if (header) flags = flags === common.plain ? common.withHeader : append(flags, header.useFlags);
    units.push({ source, language, object, flags, properties, usesHeader: header });

    if (header?.owner === target && !headerUnits.has(header)) {
      headerUnits.set(header, {
        source: header.source,
        language,
        object: header.source.object,
        flags: append(common.plain, header.createFlags),
        properties: [],
        createsHeader: header,
      });
    }
  }
  return headerUnits.size === 0 ? units : [...headerUnits.values(), ...units];
}

function isEmpty(properties: Properties): boolean {
  return properties.names()[Symbol.iterator]().next().done === true;
}
