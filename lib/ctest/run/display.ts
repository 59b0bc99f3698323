// The lines that tell of each test as it starts and ends, in CTest's layout, which other programs read.

import type { Bytes } from '../../base/bytes';
import type { Printer } from '../printer';
import type { Settings } from '../settings';
import { commandText, isFailure, type Result, type Status, type TestCase } from '../tests/test-case';

const NARROWEST_NAME_COLUMN = 30;

const STATUS_TEXT: Readonly<Record<Status, (result: Result) => Bytes>> = {
  passed: () => '   Passed  ',
  failed: ({ reason }) => `***Failed  ${reason ?? ''}`,
  timeout: () => '***Timeout ',
  crashed: ({ word }) => `***Exception: ${word === 'SEGFAULT' ? 'SegFault' : word}`,
  unrun: () => '***Not Run ',
  skipped: () => '***Skipped ',
  disabled: () => '***Not Run (Disabled) ',
};

export function secondsText(seconds: number): string {
  return `${seconds.toFixed(2).padStart(6)} sec`;
}

/** What -V says of a test before it runs. */
export function descriptionLines(test: TestCase, commandLine: readonly Bytes[]): Bytes[] {
  const section = (title: string, property: Bytes): Bytes[] => {
    const items = test.list(property);
    return items.length === 0 ? [] : [`${title}: `, ...items.map((item) => ` ${item}`)];
  };
  const lines = [
    `Test command: ${commandText(commandLine)}`,
    `Working Directory: ${test.workingDirectory}`,
    ...section('Environment variables', 'ENVIRONMENT'),
    ...section('Environment variable modifications', 'ENVIRONMENT_MODIFICATION'),
  ];
  return ['', ...lines.map((line) => `${test.number}: ${line}`)];
}

export function numberWidth(tests: readonly TestCase[]): number {
  return String(tests.at(-1)?.number ?? 0).length;
}

export class Display {
  private readonly running = new Set<TestCase>();
  private readonly nameWidth: number;
  private readonly numberWidth: number;
  private readonly total: string;
  private endedCount = 0;
  private failedCount = 0;

  /** `tests` are in order of number. */
  constructor(
    private readonly printer: Printer,
    private readonly settings: Settings,
    tests: readonly TestCase[],
    nameWidth: number | undefined,
  ) {
    this.nameWidth =
      nameWidth ?? tests.reduce((width, { name }) => Math.max(width, name.length), NARROWEST_NAME_COLUMN);
    this.numberWidth = numberWidth(tests);
    this.total = String(tests.length);
  }

  started(test: TestCase): void {
    this.running.add(test);
    if (this.settings.verbose) this.printer.say(`test ${test.number}`);
    if (this.settings.verbose || !this.printer.isLive) {
      const indent = ' '.repeat(2 * this.total.length + 2);
      this.printer.say(`${indent}Start ${String(test.number).padStart(this.numberWidth)}: ${test.name}`);
    }
    this.showProgress();
  }

  described(test: TestCase, commandLine: readonly Bytes[], timeout: number): void {
    if (!this.settings.verbose) return;
    for (const line of descriptionLines(test, commandLine)) this.printer.say(line);
    if (Number.isFinite(timeout)) this.printed(test, `Test timeout computed to be: ${timeout}`);
  }

  printed(test: TestCase, line: Bytes): void {
    if (this.settings.verbose) this.printer.say(`${test.number}: ${line}`);
  }

  /** `isLast` is false for a run that will be repeated. */
  ended(result: Result, isLast: boolean): void {
    const { printer, settings, total } = this;
    const { test, status, reason, output } = result;
    this.running.delete(test);
    if (isLast) this.endedCount++;
    if (isLast && isFailure(result)) this.failedCount++;
    if (status === 'unrun' && reason) printer.say(reason, 'stderr');
    if (isFailure(result) || !(settings.progress && printer.isLive)) {
      const count = (isLast ? `${this.endedCount}/${total}` : '').padStart(2 * total.length + 1);
      const number = `#${test.number}`.padStart(this.numberWidth + 1);
      const name = `${test.name} `.padEnd(this.nameWidth + 4, '.');
      printer.say(
        `${count} ${settings.kind} ${number}: ${name}${STATUS_TEXT[status](result)}${secondsText(result.seconds)}`,
      );
    }
    if (settings.outputOnFailure && isFailure(result) && status !== 'unrun') printer.say(output);
    this.showProgress();
  }

  private showProgress(): void {
    if (!this.printer.isLive) return;
    const failed = this.failedCount > 0 ? `, ${this.failedCount} failed` : '';
    const names = [...this.running].map(({ name }) => name).join(', ');
    this.printer.showLive(names && `[${this.endedCount}/${this.total}${failed}] ${names}`);
  }
}
