// NASM, and Yasm, which takes its sources and most of its options.

import { BANNER_ONLY, byBanner } from './common/banner';
import type { Family } from './family';

export const NASM: Family = {
  id: 'NASM',
  frontend: BANNER_ONLY,
  compiles: ({ kind }) => kind === 'assembler',
  identify: byBanner(/NASM version/),
  variables: () => ({ 'CMAKE_DEPFILE_FLAGS_{L}': '-MD <DEP_FILE> -MT <DEP_TARGET>' }),
};

export const YASM: Family = { ...NASM, id: 'YASM', identify: byBanner(/^yasm /), variables: () => ({}) };
