// Finds the errors and warnings in the output of a build.

import type { Bytes } from '../../base/bytes';
import { compileRegex } from '../../language/regex';
import { splitList } from '../../language/values/lists';
import { numberOf, type Session } from '../session';

export interface Finding {
  readonly kind: 'Error' | 'Warning';
  /** Counted from 1. */
  readonly logLine: number;
  readonly text: Bytes;
  readonly before: readonly Bytes[];
  readonly after: Bytes[];
}

/** Each is a message's own opening, so that a quoted line of source, which is indented, is none. */
const KINDS = [
  {
    kind: 'Error',
    name: 'ERROR',
    patterns: [
      /^(?:[^ ].*?: ?)?(?:fatal |Fatal |internal compiler )?[Ee]rror(?: #?[A-Z]*\d+)?:/,
      /^[^ ].*: (?:undefined reference to|multiple definition of|cannot find -l|undefined symbol:)/,
      /^g?make(?:\[\d+\])?: \*\*\* (?:No rule|No targets|missing)/,
      /^CMake Error/,
    ],
  },
  {
    kind: 'Warning',
    name: 'WARNING',
    patterns: [
      /^(?!g?make(?:\[\d+\])?: )(?:[^ ].*?: ?)?(?:[Ww]arning|WARNING)(?: #?[A-Z]*[\d-]+D?)?:/,
      /^CMake (?:\w+ )?Warning/,
    ],
  },
] as const;

export function findingsIn(output: Bytes, session: Session): Finding[] {
  const custom = (name: string): RegExp[] =>
    splitList(session.variable(`CTEST_CUSTOM_${name}`)).map((each) => compileRegex(each));
  const rules = KINDS.map(({ kind, name, patterns }) => ({
    kind,
    patterns: [...patterns, ...custom(`${name}_MATCH`)],
    exceptions: custom(`${name}_EXCEPTION`),
    room: numberOf(session, `CTEST_CUSTOM_MAXIMUM_NUMBER_OF_${name}S`) ?? 50,
  }));
  const [mostBefore, mostAfter] = ['PRE', 'POST'].map(
    (side) => numberOf(session, `CTEST_CUSTOM_ERROR_${side}_CONTEXT`) ?? 10,
  );
  const findings: Finding[] = [];
  let before: Bytes[] = [];
  const lines = output.replace(/\x1b\[[\d;]*[mK]|\r(?=\n)|\n$/g, '').split('\n');
  for (const [at, text] of lines.entries()) {
    const matches = (pattern: RegExp): boolean => pattern.test(text);
    const rule = rules.find(({ patterns, exceptions }) => patterns.some(matches) && !exceptions.some(matches));
    const last = findings.at(-1);
    if (rule && rule.room-- > 0) {
      findings.push({ kind: rule.kind, logLine: at + 1, text, before, after: [] });
      before = [];
    } else if (last && last.after.length < mostAfter) last.after.push(text);
    else if (before.push(text) > mostBefore) before.shift();
  }
  return findings;
}
