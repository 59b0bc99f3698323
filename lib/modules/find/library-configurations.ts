// SelectLibraryConfigurations: one library variable from a release and a debug build.

import type { Bytes } from '../../base/bytes';
import { expectArguments, MANY } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Context, NativeModule } from '../../model/context';

export function selectConfigurations(cx: Context, base: Bytes): void {
  const [release, debug] = ['RELEASE', 'DEBUG'].map((configuration) => {
    const variable = `${base}_LIBRARY_${configuration}`;
    if (!cx.isTrue(variable)) cx.setCache(variable, `${variable}-NOTFOUND`, 'FILEPATH', 'Path to a library.');
    cx.markAdvanced(variable);
    return cx.isTrue(variable) ? cx.text(variable) : undefined;
  });
  const tagged = (keyword: Bytes, libraries: Bytes): Bytes[] => splitList(libraries).flatMap((each) => [keyword, each]);
  const library =
    release && debug && release !== debug && (cx.project.traits.multiConfig || cx.isTrue('CMAKE_BUILD_TYPE'))
      ? [...tagged('optimized', release), ...tagged('debug', debug)].join(';')
      : (release ?? debug ?? `${base}_LIBRARY-NOTFOUND`);
  cx.invoke('set', `${base}_LIBRARY`, library);
  cx.invoke('set', `${base}_LIBRARIES`, library);
  if (release ?? debug) cx.invoke('set', `${base}_FOUND`, 'TRUE');
}

function selectCommand(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'select_library_configurations(<basename>)');
  selectConfigurations(cx, args[0]);
}

export const selectLibraryConfigurations: NativeModule = (cx) =>
  cx.runtime.define('select_library_configurations', selectCommand);
