// The code with which an installed package finds its prefix, wherever that has been moved.

import type { Bytes } from '../base/bytes';
import { relative } from '../base/paths';

/** Package managers that move a package's files find these lines by their text, and adjust them. */
function wayUp(variable: string, up: Bytes): Bytes {
  const take = (path: Bytes, part: string): Bytes => `get_filename_component(${variable} "${path}" ${part})\n`;
  const steps = up.split('/').filter(Boolean);
  if (variable !== '_IMPORT_PREFIX' || steps.some((step) => step !== '..'))
    return take(`\${CMAKE_CURRENT_LIST_DIR}/${steps.map((step) => `${step}/`).join('')}`, 'ABSOLUTE');
  return take(`\${CMAKE_CURRENT_LIST_FILE}`, 'PATH') + take(`\${${variable}}`, 'PATH').repeat(steps.length);
}

/**
 * Code that sets `variable` to the prefix, in a file that is installed in `folder`.
 * Where /lib is a link to /usr/lib, a package found through the link still has the prefix /usr.
 */
export function locatePrefix(variable: string, folder: Bytes, prefix: Bytes): Bytes {
  const locate = wayUp(variable, relative(folder, prefix));
  if (!/^(\/usr)?\/lib(32|64|x32)?\/[\w./+-]+$/.test(folder)) return locate;
  return `${locate}get_filename_component(_loaded_from "\${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_installed_in "${folder}" REALPATH)
if(_loaded_from STREQUAL _installed_in)
  set(${variable} "${prefix}")
endif()
unset(_loaded_from)
unset(_installed_in)
`;
}
