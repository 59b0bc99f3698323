// Every generator expression, by name.

import type { Bytes } from '../../base/bytes';
import type { Part } from '../../model/project';
import type { GenexNode } from '../node';
import { artifactNodes } from './artifact';
import { LINK_NODES } from './link';
import { LIST_NODES } from './list';
import { LOGIC_NODES } from './logic';
import { OUTPUT_NODES } from './output';
import { PATH_NODES } from './path';
import { SOURCE_NODES } from './source';
import { STRING_NODES } from './string';
import { TARGET_NODES } from './target';
import { toolchainNodes } from './toolchain';

/** Put together on first use, so that a run without expressions does not pay for it. */
export const nodeTable: Part<ReadonlyMap<Bytes, GenexNode>> = () =>
  new Map(
    Object.entries({
      ...LOGIC_NODES,
      ...STRING_NODES,
      ...LIST_NODES,
      ...PATH_NODES,
      ...OUTPUT_NODES,
      ...LINK_NODES,
      ...SOURCE_NODES,
      ...TARGET_NODES,
      ...artifactNodes(),
      ...toolchainNodes(),
    }),
  );
