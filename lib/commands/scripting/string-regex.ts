// string(REGEX).

import type { Bytes } from '../../base/bytes';
import { type Form, form } from '../../language/declarations';
import { compileRegex, quoteRegex } from '../../language/regex';
import { matchAll, parseReplacement, replaceMatches } from '../../language/regex/search';
import { joinFrom } from '../../language/values/lists';
import type { Context } from '../../model/context';

/** Every match, of which the last is left in CMAKE_MATCH_<n>. With none, `clears` says whether those are emptied. */
export function* matchAllAndStore(
  cx: Context,
  pattern: Bytes,
  input: Bytes,
  clears = false,
): Generator<RegExpExecArray> {
  let last: RegExpExecArray | null = null;
  for (const match of matchAll(pattern, input, cx.policy('CMP0186'))) {
    // A group that only an earlier match filled ends up empty instead of unset.
    if (last?.some((group, at) => group && !match[at])) cx.storeMatch(last);
    last = match;
    yield match;
  }
  if (last || clears) cx.storeMatch(last);
}

export const REGEX_FORMS: Form<Context>[] = [
  form('REGEX MATCH <regex> <out> <text>...', 'Gives the first match. CMAKE_MATCH_<n> get its groups.', (args, cx) => {
    const match = compileRegex(args[2]).exec(joinFrom(args, 4, ''));
    cx.storeMatch(match);
    cx.set(args[3], match === null ? '' : match[0]);
  }),
  form('REGEX MATCHALL <regex> <out> <text>...', 'Lists all matches.', (args, cx) => {
    const matches = matchAllAndStore(cx, args[2], joinFrom(args, 4, ''), true);
    cx.set(args[3], Array.from(matches, (match) => match[0]).join(';'));
  }),
  form(
    'REGEX REPLACE <regex> <replacement> <out> <text>...',
    'Replaces all matches. A backslash and a digit stand for a group.',
    (args, cx) => {
      const replacement = parseReplacement(args[3]);
      const input = joinFrom(args, 5, '');
      cx.set(args[4], replaceMatches(input, matchAllAndStore(cx, args[2], input, true), replacement));
    },
  ),
  form('REGEX QUOTE <out> <text>...', 'Gives a regular expression that matches just this text.', (args, cx) =>
    cx.set(args[2], quoteRegex(joinFrom(args, 3, ''))),
  ),
];
