// Collects errors and warnings. One that may only come from a guess, or from an earlier error, does not pass for certain.

import { type Bytes, toNative } from '../../base/bytes';
import type { Site } from '../../diagnostics/backtrace';
import type { Diagnostic } from '../../diagnostics/reporter';
import type { Call } from '../../language/syntax/tree';
import type { Problem, Spot } from '../findings';
import type { Sandbox } from './sandbox';
import type { Spots } from './spots';

const MOST_PROBLEMS = 200;
const MOST_FRAMES = 10;
const LONGEST_MESSAGE = 2000;
const MOST_GUESSES_NAMED = 3;

/** Wrong whatever the values are. */
const IS_MISSPELLED =
  /^Unknown (?:CMake command|argument|subcommand).*Did you mean "|^Parse error|^Syntax error|^Blocks are not/s;
const IS_MISUSED = /^(?:Too (?:few|many) arguments|Unknown (?:argument|subcommand))/;
const ASKS_THE_WORLD =
  /^(?:message|find_\w+|pkg_\w+|include|add_subdirectory|file|configure_file|exec_program|try_\w+)$/i;

function hasReferences(site: Site | undefined): boolean {
  return (site as Partial<Call> | undefined)?.args?.some(({ text }) => /\$\w*\{/.test(text)) ?? false;
}

export class Problems {
  private readonly found = new Map<string, Problem>();
  private hasFailed = false;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly spots: Spots,
    private readonly top: Spot,
    private readonly isScript: boolean,
  ) {
    sandbox.replay.cx.reporter.listeners.add((diagnostic) => this.add(diagnostic));
  }

  get all(): Problem[] {
    return [...this.found.values()];
  }

  /** What it had to do without. The likeliest cause of an error comes first. */
  get guesses(): Bytes[] {
    const { unknown, missing } = this.sandbox.replay.journal.doubts;
    const outputs = [...unknown].map((program) => `the output of ${program}`);
    return [
      ...[...missing].filter((each) => !each.startsWith('the environment')),
      ...outputs,
      ...this.absences,
    ].reverse();
  }

  /** Without these, commands and targets may be missing too. */
  private get absences(): Bytes[] {
    const { replay, refused } = this.sandbox;
    const { properties } = replay.project;
    const unfetched = [...properties.names()].flatMap((property) => {
      const name = /^_FetchContent_(.*)_sourceDir$/.exec(property)?.[1];
      return name && !replay.cx.files.isDirectory(properties.get(property) ?? '') ? `the sources of ${name}` : [];
    });
    const checks = [...replay.journal.doubts.missing].filter((each) => /^the check|file\(/.test(each));
    return [...checks, ...[...refused].map((program) => `the output of ${program}`), ...unfetched];
  }

  private add({ severity, message, backtrace }: Diagnostic): void {
    if (this.found.size >= MOST_PROBLEMS) return;
    const sites = this.spots.sites(backtrace);
    const isComputed = hasReferences(sites[0]);
    const isCertain = IS_MISSPELLED.test(message) || (IS_MISUSED.test(message) && !isComputed);
    if (this.hasFailed && !isCertain && (isComputed || !backtrace)) return;
    const isOpenToValues = isComputed || ASKS_THE_WORLD.test(sites[0]?.command ?? '');
    const isOpenToAbsences = /^Unknown CMake command|::/.test(message);
    // Nothing tells what a file of no project is given by whatever runs it.
    if (this.isScript && !isCertain && (isOpenToValues || isOpenToAbsences || /target/i.test(message))) return;
    const guesses = isCertain ? [] : isOpenToValues ? this.guesses : isOpenToAbsences ? this.absences.reverse() : [];
    const named = [...new Set(guesses)].slice(0, MOST_GUESSES_NAMED).join(', ');
    const doubt = named && `\nThis may not happen in a real configure: the editor had to do without ${named}.`;
    const stack = sites.slice(0, MOST_FRAMES).map((site) => this.spots.of(site));
    const problem: Problem = {
      severity: !doubt ? severity : severity === 'error' ? 'warning' : 'information',
      message: toNative(message.slice(0, LONGEST_MESSAGE)).trim() + toNative(doubt),
      stack: stack.length > 0 ? stack : [this.top],
    };
    const key = JSON.stringify([message.slice(0, LONGEST_MESSAGE), problem.stack.slice(0, 2)]);
    if (!this.found.has(key)) this.found.set(key, problem);
    this.hasFailed ||= severity === 'error';
  }
}
