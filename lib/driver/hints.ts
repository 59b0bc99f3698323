// Warns of names that mean nothing as they are spelled, and nearly mean something.

import { type Bytes, upper } from '../base/bytes';
import { didYouMean, nearest } from '../diagnostics/suggest';
import { PROPERTIES } from '../manual/properties';
import { patternOf, rowsOf } from '../manual/table';
import type { Context } from '../model/context';
import type { Properties } from '../model/properties';
import { isOwnFile } from '../record/places';
import type { CacheEdit } from './request';

const BUILD_TYPES = ['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel'];

function warnOfBuildType({ project, directory, reporter }: Context, edits: readonly CacheEdit[]): void {
  const type = directory.text('CMAKE_BUILD_TYPE');
  const isGiven = edits.some(
    (edit) => edit.kind === 'define' && edit.name === 'CMAKE_BUILD_TYPE' && edit.value === type,
  );
  if (!isGiven || project.traits.multiConfig || BUILD_TYPES.some((known) => upper(known) === upper(type))) return;
  const hint = didYouMean(type, BUILD_TYPES);
  if (hint && !project.languages.some((language) => directory.get(`CMAKE_${language}_FLAGS_${upper(type)}`)))
    reporter.advise('unused-cli', `The build type "${type}" has no flags, so nothing is optimized.${hint}`);
}

/** Whether a list file has the name anywhere but in commands that set properties. */
function isUsed({ runtime }: Context, name: Bytes): boolean {
  return [...runtime.compiled.values()].some(({ text }) => {
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      const opening = text.lastIndexOf('(', at);
      if (!/set_\w*propert(?:y|ies)\s*$/i.test(text.slice(Math.max(0, opening - 40), opening))) return true;
    }
    return false;
  });
}

function warnOfProperties(cx: Context, table: string, owners: readonly Properties[]): void {
  const { project, reporter } = cx;
  const seen = new Set<Bytes>();
  for (const properties of owners) {
    for (const name of properties.names()) {
      if (seen.has(name)) continue;
      seen.add(name);
      // Nearly every name is in the table as it is, or after a language. That is told with no parsing.
      const isListed = (text: Bytes): boolean =>
        table.includes(`${text} `) || table.includes(`${text}:`) || table.includes(`${text}[`);
      const language = project.languages.find((each) => name.startsWith(`${each}_`));
      if (
        isListed(`\n${name}`) ||
        isListed(` ${name}`) ||
        (language && isListed(`<LANG>${name.slice(language.length)}`))
      )
        continue;
      const { backtrace } = properties.entries(name)[0] ?? {};
      if (!backtrace || !/^set_/i.test(backtrace.site.command) || isOwnFile(project, backtrace.site.source.path))
        continue;
      const known = rowsOf(table).map(([each]) => each);
      const spelled = known.flatMap((each) =>
        each.includes('<LANG>') ? project.languages.map((one) => each.replace('<LANG>', one)) : each,
      );
      const meant = nearest(
        name,
        spelled.filter((each) => !each.includes('<') && Math.abs(each.length - name.length) <= 2),
      );
      if (!meant || known.some((each) => each.includes('<') && patternOf(each).test(name)) || isUsed(cx, name))
        continue;
      reporter.warning(`Nothing reads the property ${name}. Did you mean "${meant}"?`, backtrace);
    }
  }
}

/** Call with the top context once the project has been read. */
export function warnOfMisspellings(cx: Context, edits: readonly CacheEdit[]): void {
  if (cx.session.inTryCompile) return;
  const { directories } = cx.project;
  warnOfBuildType(cx, edits);
  const owners = (
    of: (directory: (typeof directories)[number]) => Iterable<{ properties: Properties }>,
  ): Properties[] => directories.flatMap((directory) => Array.from(of(directory), ({ properties }) => properties));
  warnOfProperties(
    cx,
    PROPERTIES.target.table,
    owners(({ targets }) => targets),
  );
  warnOfProperties(
    cx,
    PROPERTIES.source.table,
    owners(({ sources }) => sources.values()),
  );
  warnOfProperties(
    cx,
    PROPERTIES.test.table,
    owners(({ tests }) => tests.values()),
  );
}
