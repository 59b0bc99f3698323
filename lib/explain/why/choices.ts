// Who gave a cache entry its value: the user, a preset, the environment or a check.

import type { Bytes } from '../../base/bytes';
import { Givers } from '../../driver/givers';
import { Origins } from '../../record/origins';
import { spellPlace } from '../../record/places';
import type { BuildFolder } from '../../record/replay';
import { checkRecords } from '../checks';

export class Choices {
  readonly givers: Givers;
  private readonly origins: Origins;

  constructor(private readonly folder: BuildFolder) {
    const { host, binaryDir, cache } = folder;
    this.origins = new Origins(host.files, binaryDir, cache);
    this.givers = new Givers(host.files, binaryDir, cache);
  }

  /** A phrase for an entry that holds the result of a check. */
  checkOf(name: Bytes): Bytes | undefined {
    const check = checkRecords(this.folder).find(({ record }) => record.variable === name);
    return check && `from the ${check.record.ok ? '' : 'failed '}check at ${spellPlace(check.record.place)}`;
  }

  /** A phrase such as `from the preset "dev"`. Undefined for what the project or tsmake worked out. */
  giverOf(name: Bytes): Bytes | undefined {
    const [preset, variable] = [this.givers.presetOf(name), this.givers.variableOf(name)];
    if (this.origins.of(name) === 'user')
      return preset === undefined ? 'from your settings' : `from the preset "${preset}"`;
    return variable && `from the environment variable ${variable}`;
  }
}
