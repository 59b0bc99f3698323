// The scripts that set up completion. Each only passes the line to `tsmake --complete`, and offers files if that has nothing.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';

const PROGRAMS = 'tsmake tsctest tscpack';

const SCRIPTS: Readonly<Record<string, string>> = {
  bash: `_tsmake() {
  mapfile -t COMPREPLY < <(tsmake --complete bash "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  if [[ \${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o default -F _tsmake ${PROGRAMS}
`,
  zsh: `_tsmake() {
  local -a found open whole
  found=(\${(f)"$(tsmake --complete zsh "\${words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)"})
  if (( ! $#found )); then compset -P '-*='; _files; return; fi
  open=(\${(M)found:#-D[^=]#=(:*|)})
  whole=(\${found:|open})
  _describe tsmake whole -- open -S ''
}
compdef _tsmake ${PROGRAMS}
`,
  fish: `function __tsmake_complete
  set -l line (commandline -cp | string collect)
  set -l found (tsmake --complete fish "$line" 2>/dev/null)
  if set -q found[1]
    printf '%s\\n' $found
  else
    complete -C "__tsmake_files "(commandline -ct)
  end
end
for program in ${PROGRAMS}
  complete -c $program -f -a '(__tsmake_complete)'
end
`,
};

export function completionScript(shell: Bytes = ''): Bytes {
  if (!Object.hasOwn(SCRIPTS, shell)) throw new UserError('--completion takes bash, zsh or fish.');
  return SCRIPTS[shell];
}
