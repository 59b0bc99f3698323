// The packages that are one program.

import type { ProgramRow } from './program-engine';

export const PROGRAMS: Readonly<Record<string, ProgramRow>> = {
  Git: { names: 'git', version: /^git version (.+)/, versionAliases: 'GIT_VERSION_STRING', target: 'Git::Git' },
  Perl: {
    names: 'perl perl5',
    versionArguments: ['-V:version'],
    version: /version='([^']+)'/,
    versionAliases: 'PERL_VERSION_STRING',
    target: 'Perl::Interpreter',
    complete: (finder) => finder.set({ PERL: finder.cx.text('PERL_EXECUTABLE') }),
  },
};
