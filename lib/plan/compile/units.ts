// What a target compiles: each source with its flags, the precompiled headers first.

import type { Bytes } from '../../base/bytes';
import { Properties } from '../../model/properties';
import type { ResolvedSource } from '../../resolve/resolver';
import { scannedSources } from '../../resolve/sources/scanning';
import { isUnitySource, type UnitySource } from '../../resolve/sources/unity';
import { anonymous, type Settings } from '../settings';
import { type CompileFlags, targetCompileFlags, withOwnFlags } from './flags';
import { withSourceForm } from './fortran-flags';
import { type PrecompiledHeader, precompiledHeader } from './precompiled-header';

export interface CompileUnit {
  readonly source: ResolvedSource;
  readonly language: Bytes;
  readonly object: Bytes;
  /** Units with the same flags share the object. */
  readonly flags: CompileFlags;
  /** The properties of the source, then those of its file set if it is in one. */
  readonly properties: readonly Properties[];
  /** Whether the source has no properties and is not a unity file, and no precompiled header is involved. */
  readonly isPlain: boolean;
  /** Set if it is scanned for C++ modules. Of an `interface` only the compiled interface is made, in place of `object`. */
  readonly scanned?: 'source' | 'interface';
  readonly createsHeader?: PrecompiledHeader;
  readonly usesHeader?: PrecompiledHeader;
}

interface LanguageFlags {
  readonly ofTarget: CompileFlags;
  readonly plain: CompileFlags;
  readonly header: PrecompiledHeader | undefined;
  readonly withHeader: CompileFlags;
}

function append(base: CompileFlags, text: Bytes | undefined): CompileFlags {
  return text ? { ...base, flags: [...base.flags, ...anonymous(text)] } : base;
}

function languageFlagsOf(settings: Settings, language: Bytes): LanguageFlags {
  const ofTarget = targetCompileFlags(settings, language);
  const plain = withSourceForm(ofTarget, settings, language, NO_PROPERTIES);
  const header = precompiledHeader(settings, language);
  return { ofTarget, plain, header, withHeader: append(plain, header?.useFlags) };
}

/** A relocatable unity file names its sources from the top source folder. */
function unityProperties({ properties, resolver }: Settings, { macro }: UnitySource): Properties {
  const own = new Properties();
  own.set('COMPILE_DEFINITIONS', macro);
  if (properties.isOn('UNITY_BUILD_RELOCATABLE')) own.set('INCLUDE_DIRECTORIES', resolver.project.sourceDir);
  return own;
}

const NO_PROPERTIES: readonly Properties[] = [];

export function compileUnits(settings: Settings): CompileUnit[] {
  const { resolver, target } = settings;
  const languages = new Map<Bytes, LanguageFlags>();
  const units: CompileUnit[] = [];
  const headerUnits: CompileUnit[] = [];

  for (const source of resolver.sources(target)) {
    const { language, object } = source;
    if (source.kind !== 'compiled' || language === undefined || object === undefined) continue;
    let common = languages.get(language);
    if (!common) {
      common = languageFlagsOf(settings, language);
      languages.set(language, common);
    }
    if (!common.header && source.properties.isEmpty && !source.fileSet && !isUnitySource(source)) {
      units.push({ source, language, object, flags: common.plain, properties: NO_PROPERTIES, isPlain: true });
      continue;
    }

    const own = isUnitySource(source) ? unityProperties(settings, source) : source.properties;
    const properties = source.fileSet ? [own, source.fileSet.properties] : [own];
    const header = properties.some((each) => each.isOn('SKIP_PRECOMPILE_HEADERS')) ? undefined : common.header;
    const hasOwnFlags = properties.some((each) => !each.isEmpty);
    let flags = hasOwnFlags
      ? withOwnFlags(withSourceForm(common.ofTarget, settings, language, properties), settings, language, properties)
      : common.plain;
    if (header) flags = flags === common.plain ? common.withHeader : append(flags, header.useFlags);
    units.push({ source, language, object, flags, properties, isPlain: false, usesHeader: header });

    if (header?.owner === target && !headerUnits.some((unit) => unit.createsHeader === header)) {
      headerUnits.push({
        source: header.source,
        language,
        object: header.source.object,
        flags: append(common.plain, header.createFlags),
        properties: NO_PROPERTIES,
        isPlain: false,
        createsHeader: header,
      });
    }
  }
  const scanned = scannedSources(resolver, target, settings.traits);
  const marked =
    scanned.size === 0
      ? units
      : units.map((unit): CompileUnit => (scanned.has(unit.source) ? { ...unit, scanned: 'source' } : unit));
  return headerUnits.length === 0 ? marked : [...headerUnits, ...marked];
}
