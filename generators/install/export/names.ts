// What an export file calls the targets that it mentions.

import type { Bytes } from '../../../lib/base/bytes';
import { UserError } from '../../../lib/diagnostics/errors';
import { unique } from '../../../lib/language/values/lists';
import type { ExportFile } from '../../../lib/model/install';
import { isValidTargetName, type Target } from '../../../lib/model/target';

function exportName(target: Target): Bytes {
  const name = target.properties.get('EXPORT_NAME') || target.name;
  if (!isValidTargetName(name)) {
    throw new UserError(`The EXPORT_NAME "${name}" of "${target.name}" is not a valid target name.`, target.backtrace);
  }
  return name;
}

function holds(file: ExportFile, target: Target): boolean {
  return file.set.targets.some((exported) => exported.target === target);
}

export class ExportNames {
  /** The names of mentioned targets that the project's other export files define. */
  readonly elsewhere = new Set<Bytes>();
  /** Every mentioned target that this file does not define. */
  readonly outside = new Set<Target>();

  /** `peers` are all the export files for the same tree. */
  constructor(
    private readonly file: ExportFile,
    private readonly peers: readonly ExportFile[],
  ) {}

  own(target: Target): Bytes {
    return this.file.namespace + exportName(target);
  }

  /** `user` is the exported target that mentions `target`. */
  of(target: Target, user: Target): Bytes {
    if (holds(this.file, target)) return this.own(target);
    this.outside.add(target);
    if (target.imported) return target.name;
    const holders = this.peers.filter((peer) => holds(peer, target));
    const namespaces = unique(holders.map((holder) => holder.namespace));
    if (namespaces.length !== 1 || unique(holders.map((holder) => holder.set)).length !== 1) {
      const problem =
        holders.length === 0
          ? 'is not exported. Export it too, or link to it inside $<BUILD_INTERFACE:...>'
          : `is in several other exports (${holders.map((holder) => holder.path).join(', ')}). Keep it in one`;
      throw new UserError(
        `The exported target "${user.name}" needs "${target.name}", which ${problem}.`,
        this.file.backtrace,
      );
    }
    const name = namespaces[0] + exportName(target);
    this.elsewhere.add(name);
    return name;
  }

  /** Renames words in the properties of `user`. A link may have been made in another directory, with its own names. */
  renamer(user: Target, directory = user.directory): (word: Bytes) => Bytes {
    return (word) => {
      const target = directory.findTarget(word);
      return target ? this.of(target, user) : word;
    };
  }
}
