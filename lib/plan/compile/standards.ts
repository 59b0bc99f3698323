// Which language standard a target is compiled for, and the option that selects it.

import { languageNamed, standardLevels } from '../../../toolchains/languages';
import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { isOn } from '../../language/values/truth';
import type { Directory } from '../../model/directory';
import type { Item } from '../../resolve/resolver';
import { anonymous, type Settings } from '../settings';

/** What a directory says of a language's standards, and the names of the target properties for them. */
interface StandardVariables {
  readonly levels: readonly Bytes[];
  readonly byDefault: Bytes;
  readonly extendedByDefault: boolean;
  readonly standardProperty: Bytes;
  /** The language whose properties count where this one's are not set. */
  readonly base: Bytes | undefined;
  readonly featurePrefix: Bytes;
  /** Filled in as they are asked for. */
  readonly featureLevels: Map<Bytes, number>;
}

function standardVariables(directory: Directory, language: Bytes): StandardVariables {
  return {
    levels: standardLevels(language),
    byDefault: directory.text(`CMAKE_${language}_STANDARD_DEFAULT`),
    extendedByDefault: directory.isOn(`CMAKE_${language}_EXTENSIONS_DEFAULT`),
    standardProperty: `${language}_STANDARD`,
    base: languageNamed(language)?.base?.name ?? languageNamed(language)?.standardsFrom,
    featurePrefix: `${lower(language)}_`,
    featureLevels: new Map(),
  };
}

function describeCompiler({ directory }: Settings, language: Bytes): Bytes {
  const prefix = `CMAKE_${language}_COMPILER`;
  return `the ${language} compiler (${directory.text(`${prefix}_ID`)} ${directory.text(`${prefix}_VERSION`)})`;
}

function levelIndex(settings: Settings, language: Bytes, levels: readonly Bytes[], level: Bytes): number {
  const index = levels.indexOf(level);
  if (index >= 0) return index;
  const { target } = settings;
  throw new UserError(
    `${language}_STANDARD of target "${target.name}" is "${level}". It must be one of ${levels.join(', ')}.`,
    target.backtrace,
  );
}

/** The index of the standard that brought a feature; -1 if none did. */
function levelOfFeature(settings: Settings, language: Bytes, levels: readonly Bytes[], feature: Item): number {
  const { directory, target } = settings;
  const lists = (variable: Bytes): boolean => `;${directory.text(variable)};`.includes(`;${feature.value};`);
  if (!lists(`CMAKE_${language}_COMPILE_FEATURES`)) {
    throw new UserError(
      `Target "${target.name}" needs the feature "${feature.value}", ` +
        `which ${describeCompiler(settings, language)} is not known to have.`,
      feature.backtrace ?? target.backtrace,
    );
  }
  return levels.findLastIndex((level) => lists(`CMAKE_${language}${level}_COMPILE_FEATURES`));
}

/** <LANG>_STANDARD, raised to what the compile features need. Undefined when the compiler's default will do. */
export function requiredStandard(settings: Settings, language: Bytes): Item | undefined {
  const { levels, byDefault, standardProperty, featurePrefix, featureLevels, base } = settings.derived(
    standardVariables,
    language,
  );
  let standard: Item | undefined = settings.properties.entries(standardProperty)[0];
  if (standard?.value === '') standard = undefined;
  if (base && !standard) {
    const ofBase = settings.properties.get(`${base}_STANDARD`) || settings.derived(standardVariables, base).byDefault;
    standard = requiredStandard(settings, base) ?? anonymous(ofBase)[0];
  }
  // CUDA calls its first standard 03.
  if (standard?.value === '98' && levels[0] === '03') standard = { ...standard, value: '03' };
  if (levels.length === 0 || !byDefault) return base ? standard : undefined;
  for (const feature of settings.resolver.compileFeatures(settings.target)) {
    if (!feature.value.startsWith(featurePrefix)) continue;
    const needed = featureLevels.get(feature.value) ?? levelOfFeature(settings, language, levels, feature);
    featureLevels.set(feature.value, needed);
    if (needed > levelIndex(settings, language, levels, standard?.value ?? byDefault)) {
      standard = { value: levels[needed], backtrace: feature.backtrace };
    }
  }
  return standard;
}

/** Shell text; empty when no option is needed. */
export function standardOption(settings: Settings, language: Bytes): Bytes {
  const { directory, properties, target } = settings;
  const { levels, byDefault, extendedByDefault, base } = settings.derived(standardVariables, language);
  if (levels.length === 0 || !byDefault) return '';

  // Under CMP0128 an option is given exactly when the compiler's default is not what was asked for.
  const minimal = directory.policies.isNew('CMP0128');
  const setting = (name: Bytes): Bytes | undefined =>
    properties.get(`${language}_${name}`) ?? (base && properties.get(`${base}_${name}`));
  const extensions = setting('EXTENSIONS');
  const extended = extensions === undefined ? !minimal || extendedByDefault : isOn(extensions);
  const variable = (level: Bytes): Bytes =>
    `CMAKE_${language}${level}_${extended ? 'EXTENSION' : 'STANDARD'}_COMPILE_OPTION`;
  const dialectDiffers = extended !== extendedByDefault;

  const standard = requiredStandard(settings, language)?.value;
  if (standard === undefined) return minimal && dialectDiffers ? settings.options(variable(byDefault)) : '';
  if (isOn(setting('STANDARD_REQUIRED'))) {
    if (directory.get(variable(standard)) !== undefined) return settings.options(variable(standard));
    throw new UserError(
      `Target "${target.name}" requires the standard ${language}${standard}, ` +
        `but no option is known that selects it for ${describeCompiler(settings, language)}.`,
      target.backtrace,
    );
  }

  const wanted = levelIndex(settings, language, levels, standard);
  const given = levels.indexOf(byDefault);
  if (minimal ? wanted < given || dialectDiffers : wanted <= given) return settings.options(variable(standard));
  // A standard that is not required decays to the newest one that the compiler has.
  const available = levels.slice(given + 1, wanted + 1).findLast((level) => directory.get(variable(level)));
  return available === undefined ? '' : settings.options(variable(available));
}
