// Finds the form behind each included ui_<form>.h.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname } from '../../base/paths';
import type { Files } from '../../host/files';
import { unique } from '../../language/values/lists';
import type { UicInfo } from '../../model/autogen-info';
import type { Jobs } from './jobs';
import type { Scan } from './scan';

/** The places of the form, in order. Beside the includer, the included name's folder is tried first. */
function placesOf(info: UicInfo, includer: Bytes, included: Bytes): Bytes[] {
  const name = `${basename(included).slice('ui_'.length, -'.h'.length)}.ui`;
  const nested = included.slice(0, -basename(included).length) + name;
  return unique([
    ...[nested, name].map((each) => absolute(each, dirname(includer))),
    ...[name, nested].flatMap((each) => info.UIC_SEARCH_PATHS.map((folder) => absolute(each, folder))),
  ]);
}

export function addUicJobs(info: UicInfo, scans: readonly Scan[], files: Files, jobs: Jobs): void {
  const program = info.QT_UIC_EXECUTABLE;
  const skipped = new Set(info.UIC_SKIP);
  const ownOptions = new Map(info.UIC_UI_FILES);
  for (const { path, formHeaders } of scans) {
    for (const include of formHeaders) {
      const places = placesOf(info, path, include.text);
      const input = places.find((place) => files.isFile(place));
      // Without uic, the header may come from elsewhere, or the compiler may never get to the include.
      if (input === undefined && program === '') continue;
      if (input === undefined) {
        const remedy = "Add the form's folder to AUTOUIC_SEARCH_PATHS, or set SKIP_AUTOUIC on this file.";
        jobs.error(include, `There is no form for "${include.text}". ${remedy} Tried:\n  ${places.join('\n  ')}`);
      } else if (skipped.has(input)) continue;
      else if (program === '') {
        const remedy = "Add Qt's component Widgets to find_package(), or set AUTOUIC_EXECUTABLE.";
        jobs.warn(include, `There is no uic to make "${include.text}". ${remedy}`);
      } else {
        jobs.addIncluded(path, include, (output) => ({
          tool: 'AutoUic',
          input,
          output,
          // Of an option that is given twice, uic takes the last.
          command: [program, ...info.UIC_OPTIONS, ...(ownOptions.get(input) ?? []), '-o', output, input],
          includers: [],
          dependencies: () => [input],
        }));
      }
    }
  }
}
