// FindSquish: the programs of the GUI tester.

import { dirname } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import type { Finder } from '../finder';

export function findSquish(finder: Finder): void {
  const where = { paths: finder.folders('$PATH').map(dirname), visible: true };
  const root = finder.path('SQUISH_INSTALL_DIR', 'bin/squishrunner', where);
  const [client, server] = Object.entries({ CLIENT: 'squishrunner', SERVER: 'squishserver' }).map(([role, name]) => {
    const program =
      root && finder.program(`SQUISH_${role}_EXECUTABLE`, name, { hints: [`${root}/bin`], visible: true });
    finder.set({ [`SQUISH_${role}_EXECUTABLE_FOUND`]: !!program });
    return program;
  });
  const version =
    client && server && /[0-9]+\.[0-9]+\.[0-9]+/.exec(finder.askVersion([server, '--version']) ?? '')?.[0];
  finder.setVersion('SQUISH', version);
  finder.set({ Squish_VERSION: version, SQUISH_INSTALL_DIR_FOUND: !!root });
  if (!finder.conclude('SQUISH_INSTALL_DIR SQUISH_CLIENT_EXECUTABLE SQUISH_SERVER_EXECUTABLE')) return;
  for (const command of ['squish_add_test', 'squish_v4_add_test', 'squish_v3_add_test']) {
    finder.define(command, () => {
      throw new UserError(`tsmake does not support ${command}(). Run squishrunner with add_test().`);
    });
  }
}
