// Whether a check is likely to pass, so that a look-ahead takes the branch that the project will.

import { refusedWords } from '../../../toolchains/driver-output';
import type { Bytes } from '../../base/bytes';
import type { Site } from '../../diagnostics/backtrace';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';
import type { SubmittedCheck } from '../check';
import type { Probe, ProbeResult } from '../run/probe';
import { EMPTY_PROGRAM } from '../run/probe';

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*<([^>\n]+)>/gm;
const INCLUDE_FOLDER = /(?<= -I ?| -isystem )\/\S*/g;

function isOnlyHeaders({ files }: Probe): boolean {
  return Object.values(files).some((text) => text.replace(INCLUDE, '').replace(/^\n+/, '') === EMPTY_PROGRAM);
}

export class Forecast {
  /** Successes less failures of the checks at each place. */
  private readonly record = new Map<Site | undefined, number>();
  /** Options that the driver is known to refuse. */
  private readonly refused = new Set<Bytes>();
  private readonly headers = new Map<Bytes, boolean>();

  learn({ site }: SubmittedCheck, ok: boolean): void {
    this.record.set(site, (this.record.get(site) ?? 0) + (ok ? 1 : -1));
  }

  /** Takes any result, also that of a wrong guess. */
  learnOptions({ ok, output }: ProbeResult): void {
    if (!ok) for (const word of refusedWords(output).keys()) this.refused.add(word);
  }

  passes(real: Context, { site, job: { probe } }: SubmittedCheck): boolean {
    if (probe.triesFlags) return !probe.steps[0].line.split(' ').some((word) => this.refused.has(word));
    if (this.lacksHeader(real, probe)) return false;
    return isOnlyHeaders(probe) || (this.record.get(site) ?? 0) >= 0;
  }

  private lacksHeader(real: Context, { files, steps }: Probe): boolean {
    const implicit = real.project.languages.flatMap((language) =>
      splitList(real.scope.get(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`)),
    );
    if (implicit.length === 0) return false;
    const folders = [...implicit, ...(steps[0].line.match(INCLUDE_FOLDER) ?? [])];
    const [unconditional] = (Object.values(files)[0] ?? '').split(/#[ \t]*if/, 1);
    return [...unconditional.matchAll(INCLUDE)].some(
      ([, header]) => !folders.some((folder) => this.exists(real, `${folder}/${header}`)),
    );
  }

  private exists(real: Context, path: Bytes): boolean {
    const exists = this.headers.get(path) ?? real.files.exists(path);
    this.headers.set(path, exists);
    return exists;
  }
}
