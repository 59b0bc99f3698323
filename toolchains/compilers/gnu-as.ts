// GNU as, for a language whose own rules are written for it.

import { BANNER_ONLY, byBanner } from './common/banner';
import type { Family } from './family';
import { GNU } from './gnu';

export const GNU_AS: Family = {
  id: 'GNU',
  frontend: BANNER_ONLY,
  compiles: (language) => language.kind === 'assembler' && !GNU.compiles(language),
  identify: byBanner(/GNU assembler|GCC|Free Software Foundation/),
  companions: GNU.companions,
  variables: () => ({}),
};
