// Which sources a check can build.

import { LANGUAGES } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Scope } from '../../language/eval/scope';
import { splitList } from '../../language/values/lists';

export function refuseUnknownSources(
  languages: readonly Bytes[],
  variables: Scope,
  extensions: readonly Bytes[],
): void {
  const known = `;${languages.map((language) => variables.get(`CMAKE_${language}_SOURCE_FILE_EXTENSIONS`)).join(';')};`;
  const unknown = extensions.find((extension) => extension === '' || !known.includes(`;${extension};`));
  if (unknown === undefined) return;
  const needed = LANGUAGES.find(({ name, extension, facts }) =>
    [extension, ...splitList(facts[`CMAKE_${name}_SOURCE_FILE_EXTENSIONS`])].includes(unknown),
  );
  throw new UserError(
    `No enabled language compiles ".${unknown}" files. Enabled: ${languages.join(', ') || 'none'}.` +
      (needed ? ` Add ${needed.name} to project(), or call enable_language(${needed.name}) first.` : ''),
  );
}
