// Shell completion, made from the tables of options.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { CONFIGURE_OPTIONS } from '../driver/options';
import { BUILD_OPTIONS } from './build-mode';
import { EXPLAIN_OPTIONS } from './explain-options';

const MODES = [
  '--build',
  '--install',
  '--uninstall',
  '--workflow',
  '-E',
  '--help',
  '--version',
  '--shims',
  '--completion',
];

function listed(options: readonly { readonly names: readonly string[]; readonly help?: string }[]): string {
  return options.flatMap(({ names, help }) => (help ? names : [])).join(' ');
}

function bashScript(): Bytes {
  return String.raw`_tsmake() {
  local word=${'$'}{COMP_WORDS[COMP_CWORD]} before=${'$'}{COMP_WORDS[COMP_CWORD-1]} mode=${'$'}{COMP_WORDS[1]} choices=
  [[ $mode == --build || $mode == --workflow ]] || mode=
  case $before in
    -G) choices='Ninja Unix\\\ Makefiles' ;;
    --preset) choices=$(tsmake $mode --list-presets 2>/dev/null | sed -n 's/^  "\([[:alnum:]_.+-]*\)".*/\1/p') ;;
    *)
      case $mode$word in
        --build-*) choices='${listed(BUILD_OPTIONS)}' ;;
        -D?*) choices=$(sed -n -E 's/^([[:alnum:]_]+):(BOOL|STRING|PATH|FILEPATH)=.*/-D\1/p' CMakeCache.txt build/CMakeCache.txt 2>/dev/null) ;;
        -*) choices='${MODES.join(' ')} ${listed([...CONFIGURE_OPTIONS, ...EXPLAIN_OPTIONS])}' ;;
      esac ;;
  esac
  COMPREPLY=()
  local choice
  while read -r choice; do [[ -z $choice ]] || COMPREPLY+=("$choice"); done <<< "$(compgen -W "$choices" -- "$word")"
}
complete -o default -F _tsmake tsmake
`;
}

export function completionScript(shell: Bytes | undefined): Bytes {
  if (shell === 'bash') return bashScript();
  if (shell === 'zsh') return `autoload -U +X bashcompinit && bashcompinit\n${bashScript()}`;
  throw new UserError('--completion takes bash or zsh.');
}
