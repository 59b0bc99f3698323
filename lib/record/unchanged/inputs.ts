// What a recorded configure depends on, for a process that stays and watches it.

import type { Bytes } from '../../base/bytes';
import { dirname, isWithin, normalize } from '../../base/paths';
import type { Host } from '../../host/host';
import { CACHE_FILE } from '../../model/cache-file';
import { askerOf, firstChange, isAboutContent, WHOLE_CONTENT } from './facts';
import type { Notes } from './notes';

/** What comes and goes by itself. The last is the per-user cache. */
const PASSING = /^\/(?:proc|sys|dev)\/|\/CMakeFiles(?:\/|$)|\/\.tsmake-|\/tsmake\/(?:checks|fetched)(?:\/|$)/;

export class Inputs {
  /** Those in which a change may matter. */
  readonly folders = new Set<Bytes>();
  /** The inputs that changed while the configure ran. */
  readonly stale: Bytes[] = [];
  private readonly facts = new Map<string, Map<Bytes, Bytes>>();
  /** With the folders above them. */
  private readonly paths = new Set<Bytes>();
  private readonly listed = new Set<Bytes>();

  /** Call as soon as the configure has ended. In a build folder that is apart from the sources, builds make much. */
  constructor(
    private readonly host: Host,
    stages: readonly Notes[],
    binaryDir: Bytes,
    isApart: boolean,
  ) {
    const { disk } = host.world;
    const outputs = new Set(stages.flatMap((notes) => [...notes.outputs.keys()]));
    const cache = `${binaryDir}/${CACHE_FILE}`;
    for (const [question, answers] of stages.flatMap(({ facts }) => [...facts])) {
      for (const [path, answer] of answers) {
        const isBuilt = isApart && isWithin(path, binaryDir);
        if (PASSING.test(path) || outputs.has(path) || path === cache || (isBuilt && !isAboutContent(question)))
          continue;
        // The build tool goes by times, and would configure again after a mere touch.
        const now = this.add(isAboutContent(question) ? 'stamp' : question, path);
        const isSame = isAboutContent(question) ? !firstChange(disk, [[question, [[path, answer]]]]) : now === answer;
        if (!isSame && !isBuilt) this.stale.push(path);
        if (question === 'list') this.listed.add(normalize(path));
        if (isAboutContent(question)) this.addPath(host.files.realPath(path) ?? path);
      }
    }
    // A build may change what was generated, and only its loss is a reason to configure.
    for (const path of outputs) if (!PASSING.test(path) && host.files.exists(path)) this.add('allows exist', path);
    this.add(WHOLE_CONTENT, cache);
    for (const path of [...this.listed, ...[...this.paths].map(dirname)]) this.folders.add(path);
  }

  isNamed(path: Bytes): boolean {
    return this.paths.has(path);
  }

  isListed(path: Bytes): boolean {
    return this.listed.has(dirname(path));
  }

  /** The `suspects` are asked about first, so that a saved file does not wait for thousands of other questions. */
  firstChange(suspects: readonly Bytes[] = []): Bytes | undefined {
    const { disk } = this.host.world;
    const stamps = this.facts.get('stamp');
    const known = suspects.flatMap((path) => (stamps?.has(path) ? [[path, stamps.get(path) as Bytes] as const] : []));
    return firstChange(disk, [['stamp', known], ...this.facts]);
  }

  private add(question: string, path: Bytes): Bytes {
    if (!this.facts.has(question)) this.facts.set(question, new Map());
    const answer = askerOf(this.host.world.disk, question)(path);
    this.facts.get(question)?.set(path, answer);
    this.addPath(normalize(path));
    return answer;
  }

  private addPath(path: Bytes): void {
    for (let each = path; each.startsWith('/') && !this.paths.has(each); each = dirname(each)) this.paths.add(each);
  }
}
