// What a Python has said about its installation, kept per user.

import type { Bytes } from '../../../base/bytes';
import { basename, isAbsolute } from '../../../base/paths';
import type { Informant } from '../../../checks/cache/notebook';
import { probesOf } from '../../../checks/probes';
import { isElfFile } from '../../../host/elf';
import type { Files } from '../../../host/files';
import { type RunResult, runProgram, runUnrecorded } from '../../../host/process';
import type { Context } from '../../../model/context';
import { ASKING } from '../finder';
import { asPyenvShim } from './pyenv';

const READ_VARIABLE = /PYTHON|PYENV|PYVENV|CONDA|^(?:PATH|HOME|VIRTUAL_ENV|RPM_BUILD_ROOT|BASH_ENV|LD_\w+)$/;
const COMMAND_NOT_FOUND = 127;
const END = '<end';

/** Keeps the working folder out of the search for modules. */
const IGNORE_FOLDER = 'import sys\nsys.path = [place for place in sys.path if place]\n';

/** Prints what Python has read, and where something to read could appear. */
const LIST_INPUTS = `
try:
  import os, site, sysconfig
  folder = os.path.dirname(sys.executable)
  read = [sys.executable, folder + "/pyvenv.cfg", os.path.dirname(folder) + "/pyvenv.cfg", site.getusersitepackages()]
  read += ["%s/%s" % (sysconfig.get_config_var("LIBDIR"), sysconfig.get_config_var("INSTSONAME"))]
  read += sys.path + getattr(site, "getsitepackages", list)()
  read += [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
  read += [place + "/" + name for place in sys.path if os.path.isdir(place) for name in os.listdir(place) if name.endswith(".pth")]
  sys.stdout.write("".join("<%s\\n" % path for path in read if path.startswith("/")) + "${END}\\n")
except Exception: pass`;

/** A script, or a link to a program of another name, may stand for whichever version is selected. */
function isInterpreter(files: Files, path: Bytes): boolean {
  return /^(?:python|pypy)/.test(basename(files.realPath(path) ?? '')) && isElfFile(path);
}

function recall(cx: Context, program: Bytes, script: Bytes): RunResult {
  const run = (): RunResult => runUnrecorded(cx.host, [program, '-c', IGNORE_FOLDER + script + LIST_INPUTS], ASKING);
  const { host, files } = cx;
  const { notebook } = probesOf(cx);
  const foldersIn = (name: Bytes): Bytes[] => host.env.get(name)?.split(':') ?? [];
  if (!notebook || ![program, ...foldersIn('PATH'), ...foldersIn('PYTHONPATH')].every(isAbsolute)) return run();

  const shim = asPyenvShim(host, program);
  const environment = [...host.env].filter(([name]) => READ_VARIABLE.test(name)).sort();
  const informant: Informant = {
    identity: JSON.stringify(['python', program, shim?.choice, environment]),
    inputs() {
      if (!shim) return isInterpreter(files, program) ? [program] : undefined;
      const onPath = foldersIn('PATH').map((folder) => `${folder}/${basename(program)}`);
      const candidates = [...shim.candidates(), ...onPath].filter((path) => path !== program);
      const arePlain = candidates.every((path) => !files.exists(path) || isInterpreter(files, path));
      return arePlain ? shim.inputs()?.concat(candidates) : undefined;
    },
  };
  const isLasting = ({ status, stdout }: RunResult): boolean =>
    status === 0 ? stdout.endsWith(`\n${END}\n`) : shim !== undefined && status === COMMAND_NOT_FOUND;
  const alsoRead = ({ stdout }: RunResult): Bytes[] => [...stdout.matchAll(/^<(\/.*)/gm)].map(([, path]) => path);
  return notebook.answer(informant, script, run, isLasting, alsoRead);
}

/** `script` may only ask about the installation, and prints no line that starts with "<". */
export function askPython(cx: Context, program: Bytes, script: Bytes): RunResult {
  return runProgram(cx.host, [program, '-c', script], ASKING, () => {
    const result = recall(cx, program, script);
    return { ...result, stdout: result.stdout.replace(/^<.*\n/gm, '') };
  });
}
