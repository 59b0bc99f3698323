// Whether a test passed, from how it ended and what it printed.

import type { Bytes } from '../../base/bytes';
import type { Outcome } from '../../host/process-group';
import { compileRegex } from '../../language/regex';
import type { TestCase, Verdict } from '../tests/test-case';

const SIGNAL_WORDS: Readonly<Record<string, string>> = {
  SIGSEGV: 'SEGFAULT',
  SIGILL: 'ILLEGAL',
  SIGINT: 'INTERRUPT',
  SIGFPE: 'NUMERICAL',
  SIGABRT: 'Subprocess aborted',
  SIGBUS: 'Bus error',
  SIGKILL: 'Subprocess killed',
  SIGTERM: 'Subprocess terminated',
};

export function judge(test: TestCase, { output, exitCode, signal, timedOut, failure }: Outcome): Verdict {
  if (failure !== undefined)
    return { status: 'unrun', word: 'BAD_COMMAND', reason: `Cannot start the program: ${failure}` };
  if (timedOut) return { status: 'timeout', word: 'Timeout' };
  if (signal) return { status: 'crashed', word: SIGNAL_WORDS[signal] ?? signal };

  const text = output.replaceAll('\r\n', '\n');
  const matching = (property: Bytes): Bytes | undefined =>
    test.list(property).find((each) => compileRegex(each).test(text));
  if (exitCode === test.numeric('SKIP_RETURN_CODE')) {
    return { status: 'skipped', word: 'Skipped', reason: `SKIP_RETURN_CODE=${exitCode}` };
  }
  if (matching('SKIP_REGULAR_EXPRESSION'))
    return { status: 'skipped', word: 'Skipped', reason: 'SKIP_REGULAR_EXPRESSION_MATCHED' };

  const required = test.list('PASS_REGULAR_EXPRESSION');
  const forbidden = matching('FAIL_REGULAR_EXPRESSION');
  let reason: Bytes | undefined;
  if (forbidden) reason = `Error regular expression found in output. Regex=[${forbidden}]`;
  else if (required.length > 0 && !matching('PASS_REGULAR_EXPRESSION')) {
    reason = `Required regular expression not found. Regex=[${required.join(';')}]`;
  }
  const succeeded = reason === undefined && (exitCode === 0 || required.length > 0);
  return succeeded === test.isOn('WILL_FAIL')
    ? { status: 'failed', word: 'Failed', reason }
    : { status: 'passed', word: 'Passed' };
}
