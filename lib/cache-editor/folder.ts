// The build folder under the cache editor. Other runs of tsmake do the work on it, as if they had been typed.

import type { Bytes } from '../base/bytes';
import { relativeIfWithin } from '../base/paths';
import { joinShellWords } from '../base/shell';
import { loadExistingCache } from '../driver/build-folder';
import type { Host } from '../host/host';
import { createPipes } from '../host/pipes';
import { runProgram } from '../host/process';
import { ProcessGroup } from '../host/process-group';
import type { Cache } from '../model/cache';
import type { Installation } from '../model/project';
import type { Departure } from './settings';

export class Folder {
  /** Whether the last configure failed. */
  hasFailed = false;
  private question: ProcessGroup | undefined;

  constructor(
    private readonly binaryDir: Bytes,
    private readonly host: Host,
    private readonly installation: Installation,
  ) {}

  get shownPath(): Bytes {
    return relativeIfWithin(this.host.cwd, this.binaryDir).replace(/^\.$/, () => this.binaryDir);
  }

  cache(): Cache {
    return loadExistingCache(this.host.files, this.binaryDir);
  }

  print(text: Bytes): void {
    this.host.print('stdout', text);
  }

  configure(options: readonly Bytes[]): void {
    this.run([...options, this.shownPath.replace(/^-/, './-')]);
  }

  run(args: readonly Bytes[]): void {
    this.print(`tsmake ${joinShellWords(args)}\n`);
    this.hasFailed = runProgram(this.host, [this.installation.cmakeCommand, ...args], { inherit: true }).status !== 0;
  }

  /** Finding the defaults takes replays of the project, so it goes on beside the editing. It may give no answer. */
  askForDepartures(answer: (departures: readonly Departure[]) => void): void {
    const question = new ProcessGroup(this.host, { seconds: Number.POSITIVE_INFINITY }, false);
    this.question = question;
    const command = [this.installation.cmakeCommand, '-B', this.binaryDir, '--changed', '--json'];
    void question.run(command, createPipes(1, 'polled')[0]).then(({ exitCode, output }) => {
      if (exitCode === 0 && this.question === question && /^\{.*\}\n$/s.test(output))
        answer(JSON.parse(output).settings);
    });
  }

  stopAsking(): void {
    this.question?.kill();
    this.question = undefined;
  }
}
