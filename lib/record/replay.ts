// Reads a configured project again, in memory, with the journal standing in for the world outside.

import type { Bytes } from '../base/bytes';
import { type Check, type CheckRunner, checkRunner } from '../checks/check';
import type { ProbeResult } from '../checks/run/probe';
import { readDirectory } from '../commands/project/directory';
import { FatalError, Stop, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import { overlayHost } from '../host/overlay-host';
import { isOn } from '../language/values/truth';
import { Cache, type CacheEntry } from '../model/cache';
import type { Context } from '../model/context';
import type { Project } from '../model/project';
import type { Plan } from '../plan/step';
import type { Resolver } from '../resolve/resolver';
import { JournalReader } from './journal';
import { journalCommands, questionOf } from './recording';

/** A configured build folder. The command line wires it in. */
export interface BuildFolder {
  readonly host: Host;
  readonly binaryDir: Bytes;
  /** As it is on disk. */
  readonly cache: Cache;
  /** The top context of a project that has not been read yet. */
  open(cache: Cache, host: Host, reporter: Reporter): Context;
  plan(cx: Context): Planned;
}

export interface Planned {
  readonly resolver: Resolver;
  readonly plan: Plan;
}

function refuseToRun(): never {
  throw new FatalError('This needs a program or a download that the last configure did not. Configure again first.');
}

/** A program may have made again what was removed before it ran. CMakeFiles is not for programs to fill. */
function uncover(changes: Map<Bytes, Bytes | null>): void {
  for (const [path, content] of changes) if (content === null && !path.includes('/CMakeFiles/')) changes.delete(path);
}

class ObservedCache extends Cache {
  onAccess: ((access: 'read' | 'write' | 'remove', name: Bytes) => void) | undefined;

  override get(name: Bytes): Bytes | undefined {
    this.onAccess?.('read', name);
    return super.get(name);
  }

  override set(...args: Parameters<Cache['set']>): CacheEntry {
    const entry = super.set(...args);
    this.onAccess?.('write', args[0]);
    return entry;
  }

  override remove(name: Bytes): void {
    super.remove(name);
    this.onAccess?.('remove', name);
  }
}

function recallingRunner(journal: JournalReader, saved: Cache): CheckRunner {
  const now = (_: Context, check: Check): ProbeResult => {
    const question = questionOf(check);
    const result = journal.recall<ProbeResult>(question);
    if (result?.ok && check.build.wants === 'binary') journal.qualifyNext(question);
    if (!result) journal.gaps.add(question.subject);
    // The cache may still tell how it went, but not what it built.
    return (
      result ?? { ok: isOn(saved.get(check.variable)) && !/mark|binary/.test(check.build.wants ?? ''), output: '' }
    );
  };
  return {
    now,
    later(cx, check, conclude) {
      const { value, help } = conclude(now(cx, check));
      cx.cache.set(check.variable, value, 'INTERNAL', help, cx.backtrace());
    },
  };
}

export class Replay {
  readonly cache = new ObservedCache();
  readonly journal: JournalReader;
  readonly cx: Context;
  readonly project: Project;
  /** Hears how long each of the journal's answers once took. */
  onAnswer: JournalReader['onAnswer'];
  private readonly errors: Bytes[] = [];

  /** `keeps` chooses the cache entries that the replay starts with. Listen to `cx` and `cache`, and then `run`. */
  constructor(
    private readonly folder: BuildFolder,
    keeps: (name: Bytes, entry: CacheEntry) => boolean = () => true,
  ) {
    for (const [name, entry] of folder.cache.entries()) {
      if (!keeps(name, entry)) continue;
      const { properties } = this.cache.set(name, entry.value, entry.type, entry.help);
      for (const [property, value] of entry.properties) properties.set(property, value);
    }
    const { host, disk } = overlayHost(folder.host, refuseToRun);
    this.journal = new JournalReader(folder.host.files, folder.binaryDir);
    this.journal.onAnswer = (subject, milliseconds) => {
      uncover(disk.changes);
      this.onAnswer?.(subject, milliseconds);
    };
    host.journal = this.journal;
    const reporter = new Reporter((_, text) => text.startsWith('CMake Error') && this.errors.push(text));
    this.cx = folder.open(this.cache, host, reporter);
    this.project = this.cx.project;
    journalCommands(this.cx.runtime);
    this.project.part(checkRunner).current = recallingRunner(this.journal, folder.cache);
  }

  /** Reads as far as a configure would. A project with errors can still be asked about. */
  run(): this {
    const { cx } = this;
    const redirects = `${cx.binaryDir}/CMakeFiles/pkgRedirects`;
    for (const name of cx.files.list(redirects)) cx.files.remove(`${redirects}/${name}`);
    try {
      readDirectory(cx);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
    }
    return this;
  }

  /** Throws a UserError if the project has errors. */
  plan(): Planned {
    try {
      if (this.errors.length === 0) return this.folder.plan(this.cx);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
    }
    const quoted = this.errors[0].trimEnd().replace(/^/gm, ' ');
    throw new UserError(`There is no answer until the project configures. Its first error is:\n${quoted}`);
  }

  /** Reasons to doubt an answer. */
  caveats(): Bytes[] {
    const gaps = [...this.journal.gaps];
    const stale = `The last configure did not run ${gaps[0]}${gaps.length > 1 ? ` and ${gaps.length - 1} more` : ''} as the project does now, so this answer may be wrong. Configure again.`;
    const broken = this.errors[0]?.replace(/^CMake Error(.*):\n.*/s, 'The project has an error$1.');
    return [...(gaps.length > 0 ? [stale] : []), ...(broken ? [broken] : [])];
  }
}
