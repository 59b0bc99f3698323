// What target_compile_features() checks, and the lists of known features.

import { featuresOf, LANGUAGES, languageNamed, standardLevels } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { hasGenex } from '../../genex/parse';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';
import type { Target } from '../../model/target';

/** Languages that tsmake does not compile, whose features portable projects still name. */
const OTHER_LANGUAGES_FEATURE = /^(?:hip_std_(?:03|11|14|17|20|23|26)|(?:cuda|hip)_std_98)$/;

interface Feature {
  readonly language: Bytes;
  readonly level: Bytes;
}

const featuresByName: Part<Map<Bytes, Feature>> = () =>
  new Map(
    LANGUAGES.filter((each) => each.hasFeatures).flatMap(({ name: language, standards = [] }) =>
      standards.flatMap((standard) =>
        featuresOf(language, standard).map((name): [Bytes, Feature] => [name, { language, level: standard.level }]),
      ),
    ),
  );

/** CMAKE_CXX_KNOWN_FEATURES, CMAKE_C99_KNOWN_FEATURES and their kin. */
export function knownFeaturesProperty(name: Bytes): Bytes | undefined {
  const [, language, level] = /^CMAKE_([A-Z]+)(\d*)_KNOWN_FEATURES$/.exec(name) ?? [];
  const known = languageNamed(language);
  if (!known?.hasFeatures) return undefined;
  const standards = known.standards?.filter((standard) => level === '' || standard.level === level) ?? [];
  const lists = standards.map((standard) => featuresOf(language, standard));
  const levels = level === '' ? lists.map(([meta]) => meta) : [];
  return [...levels, ...lists.flatMap((list) => list.slice(1))].join(';') || undefined;
}

/** Raises the target's <LANG>_STANDARD if the feature needs that. */
function raiseStandard(target: Target, { language, level }: Feature, cx: Context): void {
  const property = `${language}_STANDARD`;
  const levels = standardLevels(language);
  const current = target.properties.get(property) ?? cx.get(`CMAKE_${property}_DEFAULT`);
  if (current && current !== '98' && !levels.includes(current)) {
    throw new UserError(`The ${property} of "${target.name}" is "${current}". Choose from ${levels.join(', ')}.`);
  }
  if (levels.indexOf(current ?? '') < levels.indexOf(level)) target.properties.set(property, level, cx.backtrace());
}

export function requireFeature(name: Bytes, target: Target, cx: Context): void {
  if (hasGenex(name) || OTHER_LANGUAGES_FEATURE.test(name)) return;
  const known = cx.project.part(featuresByName);
  const feature = known.get(name);
  if (!feature) throw new UserError(`"${name}" is not a compile feature.${didYouMean(name, known.keys())}`);
  const { language } = feature;
  if (cx.project.languages.includes(language) && !cx.list(`CMAKE_${language}_COMPILE_FEATURES`).includes(name)) {
    const compiler = `${cx.text(`CMAKE_${language}_COMPILER_ID`)} ${cx.text(`CMAKE_${language}_COMPILER_VERSION`)}`;
    throw new UserError(`The ${language} compiler (${compiler}) is not known to have the feature "${name}".`);
  }
  raiseStandard(target, feature, cx);
}
