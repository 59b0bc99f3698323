// What the check commands share: the CMAKE_REQUIRED_* settings, sources, and status lines.

import { type Language, languageNamed } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import type { Check } from '../../checks/check';
import type { TestBuild } from '../../checks/lower/test-build';
import type { Snippet } from '../../checks/run/probe';
import { joinSnippets } from '../../checks/run/snippets';
import { checkRunnerOf } from '../../checks/runner';
import { UserError } from '../../diagnostics/errors';
import type { Context } from '../../model/context';

export const IN_LANGUAGE = { LANGUAGE: 'value <language>: The language to check in.' } as const;
export const OUTPUT = { OUTPUT_VARIABLE: 'value <out>: Gets what the build printed.' } as const;

export function enabledLanguage(cx: Context, name: Bytes): Language {
  const language = languageNamed(name);
  if (language?.kind !== 'compiler') throw new UserError(`This check cannot be made for the language "${name}".`);
  if (!cx.project.languages.includes(name)) {
    throw new UserError(`${name} is not enabled. Add it to project(), or call enable_language(${name}) first.`);
  }
  return language;
}

/** C if it is enabled, and otherwise C++. */
export function defaultLanguage(cx: Context): Language {
  return enabledLanguage(cx, !cx.get('CMAKE_C_COMPILER_LOADED') && cx.get('CMAKE_CXX_COMPILER_LOADED') ? 'CXX' : 'C');
}

/** A check runs once for a build folder, and not at all when its variable is given. */
export function isAnswered(cx: Context, variable: Bytes): boolean {
  return cx.cache.isPending(variable) || cx.get(variable) !== undefined;
}

export function titleUnlessQuiet(cx: Context, title: Bytes): Bytes | undefined {
  return cx.isTrue('CMAKE_REQUIRED_QUIET') ? undefined : title;
}

export function includeLines(headers: readonly Bytes[]): Bytes {
  return headers.map((header) => `#include <${header}>\n`).join('');
}

export type Sources = Pick<TestBuild, 'files' | 'snippet'>;

export function wholeSource(language: Language, text: Bytes, extension: Bytes = language.extension): Sources {
  return { files: { [`src.${extension}`]: text } };
}

/** Names, types and member paths: text that cannot declare anything for another snippet to use. */
const PLAIN_SUBJECT = /^[\w *:.]+$/;

/** A source that may be built together with others. `quoted` is the project's text in it, besides the subject. */
export function snippetOfSource(language: Language, parts: Omit<Snippet, 'file'>, ...quoted: Bytes[]): Sources {
  const snippet = { ...parts, file: `src.${language.extension}` };
  const isPlain = [parts.subject, ...quoted].every(
    (text) => PLAIN_SUBJECT.test(text) && !/\b(?:main\b|tsmake_)/.test(text),
  );
  return { files: { [snippet.file]: joinSnippets([snippet]) }, snippet: isPlain ? snippet : undefined };
}

/** Of a list given where a string of flags belongs, only the first item reaches the compiler. */
export function requiredFlags(cx: Context): Bytes {
  return cx.list('CMAKE_REQUIRED_FLAGS')[0] ?? '';
}

/** The test build of these sources under the CMAKE_REQUIRED_* variables. `variables` replace what follows from those. */
export function requiredBuild(cx: Context, sources: Sources, variables: TestBuild['variables'] = {}): TestBuild {
  const ifTrue = (name: Bytes): Bytes[] => (cx.isTrue(name) ? cx.list(name) : []);
  return {
    ...sources,
    definitions: cx.list('CMAKE_REQUIRED_DEFINITIONS'),
    linkOptions: ifTrue('CMAKE_REQUIRED_LINK_OPTIONS'),
    linkLibraries: ifTrue('CMAKE_REQUIRED_LIBRARIES'),
    variables: {
      COMPILE_DEFINITIONS: requiredFlags(cx),
      INCLUDE_DIRECTORIES: ifTrue('CMAKE_REQUIRED_INCLUDES').join(';'),
      LINK_DIRECTORIES: ifTrue('CMAKE_REQUIRED_LINK_DIRECTORIES').join(';'),
      ...variables,
    },
  };
}

/** A check that prints "Looking for <what>", and stores 1 or nothing. */
export function lookFor(
  cx: Context,
  what: Bytes,
  variable: Bytes,
  build: TestBuild,
  help: Bytes,
  failedHelp = help,
): void {
  const check = { variable, build, title: titleUnlessQuiet(cx, `Looking for ${what}`) };
  checkRunnerOf(cx).later(cx, check, ({ ok }) =>
    ok ? { value: '1', help, word: 'found' } : { value: '', help: failedHelp, word: 'not found' },
  );
}

export function testTitle(cx: Context, variable: Bytes): Bytes | undefined {
  return titleUnlessQuiet(cx, `Performing Test ${variable}`);
}

/** A check that prints "Performing Test <variable>", and stores 1 or nothing. */
export function performTest(cx: Context, check: Check): void {
  const help = `Test ${check.variable}`;
  checkRunnerOf(cx).later(cx, check, ({ ok }) => ({ value: ok ? '1' : '', help, word: ok ? 'Success' : 'Failed' }));
}
