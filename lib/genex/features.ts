// Whether compile features are available at the language standard that a target is built with.

import { standardLevels } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { splitList } from '../language/values/lists';
import type { Directory } from '../model/directory';
import type { Target } from '../model/target';
import { type GenexContext, linkUsageOf, purposeOf } from './context';

function languageOf(feature: Bytes): Bytes {
  return feature.startsWith('cxx_') ? 'CXX' : 'C';
}

/** The position among its language's standards of the first that has the feature; -1 if none has. */
function levelOf(feature: Bytes, directory: Directory): number {
  const language = languageOf(feature);
  return standardLevels(language).findIndex((standard) =>
    directory.list(`CMAKE_${language}${standard}_COMPILE_FEATURES`).includes(feature),
  );
}

function levelInUse(target: Target, language: Bytes, cx: GenexContext): number {
  const { directory } = target;
  const standard =
    target.properties.get(`${language}_STANDARD`) ?? directory.text(`CMAKE_${language}_STANDARD_DEFAULT`);
  // These two are what the required features are read from.
  const circular = linkUsageOf(cx) || purposeOf(cx) === 'COMPILE_FEATURES';
  const required = circular
    ? target.properties.list('COMPILE_FEATURES')
    : splitList(cx.queries.property(target, 'COMPILE_FEATURES', { ...cx, frame: undefined }));
  const levels = required.filter((each) => languageOf(each) === language).map((each) => levelOf(each, directory));
  return Math.max(standardLevels(language).indexOf(standard), ...levels);
}

export function hasCompileFeatures(target: Target, features: readonly Bytes[], cx: GenexContext): boolean {
  const unknown = features.find((feature) => !/^(?:c|cxx)_[a-z0-9_]+$/.test(feature));
  if (unknown !== undefined) throw new UserError(`"${unknown}" is not a compile feature.`);
  return features.every((feature) => {
    const level = levelOf(feature, target.directory);
    return level >= 0 && level <= levelInUse(target, languageOf(feature), cx);
  });
}
