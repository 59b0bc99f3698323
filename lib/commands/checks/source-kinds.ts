// Which sources a check can build.

import { LANGUAGES } from '../../../toolchains/languages';
import { baseline } from '../../checks/baseline';
import { FatalError } from '../../diagnostics/errors';
import type { Bytes } from '../../host/bytes';
import { splitList } from '../../language/lists';
import type { Context } from '../context';

/** Headers may stand among the sources, but one of those must be in a language that is enabled. */
export function refuseUnknownSources(cx: Context, extensions: readonly Bytes[]): void {
  const { variables } = cx.project.part(baseline);
  const { languages } = cx.project;
  const known = languages.flatMap((language) => splitList(variables.get(`CMAKE_${language}_SOURCE_FILE_EXTENSIONS`)));
  if (extensions.some((extension) => known.includes(extension))) return;
  const needed = LANGUAGES.find(({ name, extension, facts }) =>
    [extension, ...splitList(facts[`CMAKE_${name}_SOURCE_FILE_EXTENSIONS`])].includes(extensions[0]),
  );
  throw new FatalError(
    `No enabled language compiles ".${extensions[0]}" files. Enabled: ${languages.join(', ') || 'none'}.` +
      (needed ? ` Add ${needed.name} to project(), or call enable_language(${needed.name}) first.` : ''),
  );
}
