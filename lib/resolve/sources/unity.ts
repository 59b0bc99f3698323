// Unity builds: which sources are compiled together, through one generated file that includes them.

import { LANGUAGES } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { UserError } from '../../diagnostics/errors';
import { languageSetting } from '../../model/language-settings';
import { Properties } from '../../model/properties';
import type { Target } from '../../model/target';
import type { ResolvedSource } from '../resolver';

export interface UnitySource extends ResolvedSource {
  readonly members: readonly ResolvedSource[];
}

/** A source with any of these needs a command line of its own. */
const OWN_FLAGS = ['COMPILE_OPTIONS', 'COMPILE_DEFINITIONS', 'COMPILE_FLAGS', 'INCLUDE_DIRECTORIES'];

export function isUnitySource(source: ResolvedSource): source is UnitySource {
  return 'members' in source;
}

/** The properties of the file set that holds a source. */
export type FileSetProperties = (source: ResolvedSource) => Properties | undefined;

function standsAlone(properties: Properties | undefined): boolean {
  if (!properties) return false;
  return properties.isOn('SKIP_UNITY_BUILD_INCLUSION') || OWN_FLAGS.some((name) => properties.has(name));
}

/** By the part of the unity file's name that tells them apart. */
function groupsOf(target: Target, sources: readonly ResolvedSource[]): Map<Bytes, ResolvedSource[]> {
  const mode = target.properties.get('UNITY_BUILD_MODE') ?? 'BATCH';
  if (mode !== 'BATCH' && mode !== 'GROUP') {
    throw new UserError(
      `UNITY_BUILD_MODE of target "${target.name}" is "${mode}". It must be BATCH or GROUP.`,
      target.backtrace,
    );
  }
  const size = Number.parseInt(target.properties.get('UNITY_BUILD_BATCH_SIZE') ?? '8', 10) || sources.length;
  const groups = new Map<Bytes, ResolvedSource[]>();
  sources.forEach((source, index) => {
    const name = mode === 'GROUP' ? source.properties.get('UNITY_GROUP') : String(Math.floor(index / size));
    if (name) addTo(groups, name, source);
  });
  return groups;
}

/** Puts the unity files first. The sources that they include stay in the list, but are no longer compiled. */
export function groupUnitySources(
  target: Target,
  sources: readonly ResolvedSource[],
  objectDirectory: Bytes,
  fileSetProperties: FileSetProperties = () => undefined,
): readonly ResolvedSource[] {
  if (!target.properties.isOn('UNITY_BUILD')) return sources;
  const prefix = target.properties.get('UNITY_BUILD_FILENAME_PREFIX') ?? 'unity_';
  const unitySources: UnitySource[] = [];
  for (const { name: language, unitySuffix: suffix } of LANGUAGES) {
    if (!suffix) continue;
    const candidates = sources.filter(
      (source) =>
        source.kind === 'compiled' &&
        source.language === language &&
        !standsAlone(source.properties) &&
        !standsAlone(fileSetProperties(source)),
    );
    for (const [name, members] of groupsOf(target, candidates)) {
      const path = `${objectDirectory}/Unity/${prefix}${name}_${suffix}`;
      const object = path + languageSetting(target.directory.project, language, 'OUTPUT_EXTENSION');
      const properties = new Properties();
      unitySources.unshift({
        path,
        kind: 'compiled',
        language,
        object,
        generated: false,
        properties,
        fileSet: undefined,
        backtrace: undefined,
        members,
      });
    }
  }
  const included = new Set(unitySources.flatMap((source) => source.members));
  return [
    ...unitySources,
    ...sources.map((source): ResolvedSource => {
      return included.has(source) ? { ...source, kind: 'other', object: undefined } : source;
    }),
  ];
}
