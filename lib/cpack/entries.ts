// What a staged folder holds, as entries of an archive.

import type { Bytes } from '../base/bytes';
import type { EntryToPack } from '../host/archive/entry';
import { type Tree, walkTree } from '../host/archive/tree';
import type { Job } from './job';

export function treeOf(job: Job, root: Bytes, prefix: Bytes = ''): Tree {
  return { roots: [root], prefix, time: job.fixedTime };
}

/** All at once, for what must look at them several times. */
export function entriesOf(job: Job, root: Bytes, prefix: Bytes = ''): EntryToPack[] {
  return [...walkTree(job.files, treeOf(job, root, prefix))];
}
