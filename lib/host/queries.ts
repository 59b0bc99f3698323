// Programs that give a short answer on the streams that they were handed. They need no real pipes, and so no helper.

import type { Bytes } from '../base/bytes';
import { basename } from '../base/paths';
import { startOf } from './contents';
import { Files } from './files';
import type { Surroundings } from './programs';
import { realDisk } from './real-disk';

const TOOLS =
  /^(?:arch|basename|date|dirname|echo|false|getconf|hostname|id|nproc|pkg-config|pkgconf|printf|pwd|readlink|realpath|true|uname|whoami)$/;
const GIT_QUESTION =
  /^(?:-C\0[^\0]*\0|--(?:git-dir|work-tree)=[^\0]*\0|--no-pager\0)*(?:describe|log|ls-files|rev-list|rev-parse|show|show-ref|symbolic-ref)(?:\0|$)/;
const ABOUT_ITSELF = /^(?:--version|-dump(?:version|fullversion|machine)|--?print-[\w-]+(?:=.*)?)$/;

const files = new Files(realDisk);

/** A script of the same name may do anything. */
function isCompiled(name: Bytes, { env }: Surroundings): boolean {
  const paths = name.includes('/')
    ? [name]
    : (env.get('PATH') ?? '').split(':').map((folder) => `${folder || '.'}/${name}`);
  const path = paths.find((each) => !each.startsWith('/') || files.isProgram(each));
  return path?.startsWith('/') === true && files.allows(path, 'read') && startOf(files, path, 4) === '\x7fELF';
}

export function isQuery([program, ...args]: readonly Bytes[], where: Surroundings): boolean {
  const [name, line] = [basename(program), args.join('\0')];
  const asks =
    TOOLS.test(name) || (name === 'git' && GIT_QUESTION.test(line)) || (args.length === 1 && ABOUT_ITSELF.test(line));
  return (
    asks &&
    !/\/(?:dev|proc)\//.test(line) &&
    where.env.get('TSMAKE_PLAIN_QUERIES') !== 'off' &&
    isCompiled(program, where)
  );
}
