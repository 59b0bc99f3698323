// What earlier runs left in Testing/Temporary: times, failures, and how far an interrupted run got.

import type { Bytes } from '../../base/bytes';
import { under } from '../../base/paths';
import type { OpenFile } from '../../host/disk';
import type { Files } from '../../host/files';
import { isFailure, type Result, type TestCase } from '../tests/test-case';

interface Cost {
  readonly runs: number;
  readonly seconds: number;
}

export class History {
  private readonly costs = new Map<Bytes, Cost>();
  private readonly lastFailures: Set<Bytes>;
  private progress: OpenFile | undefined;

  constructor(
    private readonly files: Files,
    readonly folder: Bytes,
    private readonly costFile: Bytes = 'CTestCostData.txt',
  ) {
    const lines = this.lines(costFile);
    const divider = lines.includes('---') ? lines.indexOf('---') : lines.length;
    for (const line of lines.slice(0, divider)) {
      const match = /^(.*) (\d+) ([\d.e+-]+)$/.exec(line);
      if (match) this.costs.set(match[1], { runs: Number(match[2]), seconds: Number(match[3]) });
    }
    this.lastFailures = new Set(lines.slice(divider + 1));
  }

  averageSeconds(test: TestCase): number {
    return this.costs.get(test.name)?.seconds ?? 0;
  }

  failedLastTime(test: TestCase): boolean {
    return this.lastFailures.has(test.name);
  }

  /** The tests that failed in the last run in which any did. All of them if none ever has. */
  toRerun(all: readonly TestCase[]): TestCase[] {
    const names = new Set(this.lines('LastTestsFailed.log').map((line) => line.slice(line.indexOf(':') + 1)));
    return all.filter((test) => names.size === 0 || names.has(test.name));
  }

  notYetRun(tests: readonly TestCase[]): TestCase[] {
    const done = new Set(this.lines('CTestCheckpoint.txt').map(Number));
    return tests.filter((test) => !done.has(test.number));
  }

  markDone(test: TestCase): void {
    if (!this.progress) this.files.makeDirectory(this.folder);
    this.progress ??= this.files.open(`${this.folder}/CTestCheckpoint.txt`, 'append');
    this.progress.write(`${test.number}\n`);
  }

  forgetProgress(): void {
    this.progress?.close();
    this.progress = undefined;
    this.files.remove(`${this.folder}/CTestCheckpoint.txt`);
  }

  save(results: readonly Result[]): void {
    for (const { test, status, seconds } of results) {
      const { runs, seconds: average } = this.costs.get(test.name) ?? { runs: 0, seconds: 0 };
      if (status === 'passed')
        this.costs.set(test.name, { runs: runs + 1, seconds: (average * runs + seconds) / (runs + 1) });
    }
    const failed = results.filter(isFailure).map(({ test }) => test);
    const costs = [...this.costs].map(([name, { runs, seconds }]) => `${name} ${runs} ${seconds.toFixed(6)}`);
    this.write(this.costFile, [...costs, '---', ...failed.map((test) => test.name)]);
    if (failed.length > 0)
      this.write(
        'LastTestsFailed.log',
        failed.map((test) => `${test.number}:${test.name}`),
      );
    this.forgetProgress();
  }

  private lines(name: Bytes): Bytes[] {
    return (this.files.tryRead(under(this.folder, name)) ?? '').split('\n').filter((line) => line !== '');
  }

  private write(name: Bytes, lines: readonly Bytes[]): void {
    this.files.replace(under(this.folder, name), lines.map((line) => `${line}\n`).join(''));
  }
}
