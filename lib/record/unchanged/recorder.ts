// A world that records a configure, so that the next one can be skipped, or its inputs watched.

import type { Bytes } from '../../base/bytes';
import type { Sink } from '../../diagnostics/reporter';
import { Host } from '../../host/host';
import type { Outlet, Programs } from '../../host/programs';
import { answerOf, type Call, callOfPipeline, callOfRun, type Finished, mayChangeFiles, STREAMS } from './calls';
import { firstChange } from './facts';
import { Notes } from './notes';
import { type Stage, saveRecord } from './record-file';
import { RecordingDisk } from './recording-disk';

/** What tsmake keeps for itself, and has not finished while the project is read. No program depends on its state then. */
const UNFINISHED = /\/(?:CMakeCache\.txt$|CMakeFiles\/(?:tsmake-origins$|pkgRedirects(?:\/|$)))/;

export class Recorder {
  /** For the configure to run on. */
  readonly host: Host;
  notes: Notes;
  /** Those of every stage. */
  readonly allNotes: Notes[] = [];
  /** Why another run might do something else, even with the same answers. */
  private refusal: string | undefined;
  private readonly stages: Stage[] = [];
  private readonly answers: Bytes[] = [];
  private readonly base: ReadonlyMap<Bytes, Bytes>;

  /** With `onlyNotes` it makes no record, and takes notes whatever happens. */
  constructor(
    private readonly real: Host,
    private readonly onlyNotes = false,
  ) {
    if (onlyNotes) this.refusal = 'it is watched';
    const { env, cwd, print, world } = real;
    this.base = new Map(env);
    this.notes = this.newNotes();
    this.host = new Host(env, cwd, print, {
      disk: new RecordingDisk(world.disk, this),
      programs: this.recording(world.programs),
      unrepeatable: this.refuse,
      now: () => {
        this.refuse('it read the clock');
        return world.now();
      },
    });
  }

  readonly refuse = (reason: string): void => {
    this.refusal ??= reason;
  };

  get isDone(): boolean {
    return this.refusal !== undefined && !this.onlyNotes;
  }

  listenTo(sink: Sink): Sink {
    return (stream, text) => {
      this.notes.printed.push([stream, text]);
      sink(stream, text);
    };
  }

  /** Call when the configure has succeeded. Returns why there is no record, if there is none. */
  save(binaryDir: Bytes, key: Bytes): string | undefined {
    const { stages, real } = this;
    if (!this.refusal) stages.push(this.notes.close());
    // A program that undoes what came before it must not run ahead of a full configure.
    const early = stages.slice(0, stages.findLastIndex(({ call }) => call && mayChangeFiles(call)) + 1);
    const changed = this.refusal
      ? undefined
      : firstChange(
          real.world.disk,
          early.flatMap(({ facts }) => [...facts]),
        );
    if (changed) this.refuse(`${changed} was changed after it was looked at`);
    if (!this.refusal) saveRecord(real.files, binaryDir, key, stages, this.answers);
    return this.refusal;
  }

  private newNotes(): Notes {
    this.allNotes.push(new Notes(this.real.world.disk, this.refuse));
    return this.allNotes[this.allNotes.length - 1];
  }

  /** What is printed while the program runs belongs to the next stage. */
  private around<T extends Finished['result']>(call: Call, texts: Finished['texts'], run: () => T): T {
    const ending = this.notes;
    this.notes = this.newNotes();
    // The journal is open while the project is read. Later, these must stay older than the build file.
    if (this.host.journal) ending.handOver(this.notes, (path) => UNFINISHED.test(path));
    if (!this.refusal) this.stages.push(ending.close(call));
    const result = run();
    if (!this.refusal) this.answers.push(answerOf({ call, base: this.base, result, texts }));
    return result;
  }

  private recording(programs: Programs): Programs {
    return {
      start: (...given) => {
        this.refuse('it ran checks');
        return programs.start(...given);
      },
      run: (command, options, where) => {
        if (options.inherit) this.refuse(`it gave its streams to ${command[0]}`);
        const call = callOfRun(command, options, where, this.base);
        return this.around(call, { stdout: '', stderr: '' }, () => programs.run(command, options, where));
      },
      runPipeline: (pipeline, where) => {
        const texts = { stdout: '', stderr: '' };
        const [stdout, stderr] = STREAMS.map((stream): Outlet => {
          const outlet = pipeline[stream];
          const { descriptor, shows, onlyShows, relay } = outlet;
          const write = (text: Bytes): void => {
            if (!this.refusal) texts[stream] += text;
            // What is passed on is not printed from the record, but comes from the program's next run.
            if (relay === undefined || !shows) outlet.write(text);
            else this.real.print(shows, text);
          };
          return { descriptor, shows, onlyShows, relay, write };
        });
        const heard = { ...pipeline, stdout, stderr: pipeline.stderr === pipeline.stdout ? stdout : stderr };
        return this.around(callOfPipeline(pipeline, where, this.base), texts, () => programs.runPipeline(heard, where));
      },
    };
  }
}
