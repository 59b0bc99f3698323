// A configure that leaves a record, by which the next one may be skipped.

import type { Bytes } from '../base/bytes';
import type { Reporter } from '../diagnostics/reporter';
import { withFolderLock } from '../host/folder-lock';
import type { Host } from '../host/host';
import { launchersOf } from '../host/launchers';
import { Recorder } from '../record/unchanged/recorder';
import { explainFullRun } from './record-key';

/** `configure` must run on the host that it is given. */
export function withRecord<T>(
  host: Host,
  binaryDir: Bytes,
  key: Bytes,
  reporter: Reporter,
  configure: (host: Host) => T,
): T {
  return withFolderLock(host, binaryDir, reporter, () => {
    const recorder = new Recorder(host);
    const { sink } = reporter;
    reporter.sink = recorder.listenTo(sink);
    try {
      const result = configure(recorder.host);
      // These are written past the host.
      recorder.host.files.listIfReadable(launchersOf(binaryDir));
      const refusal = reporter.errorCount > 0 ? 'it had errors' : recorder.save(binaryDir, key);
      if (refusal) explainFullRun(host, `the next configure cannot be skipped, as ${refusal}`);
      return result;
    } finally {
      reporter.sink = sink;
    }
  });
}
