// The parts that carry whole files: Notes and Upload.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { splitList } from '../../language/values/lists';
import { epochSeconds } from '../reports/junit';
import { element } from '../reports/xml';
import { type Dashboard, type StepResult, writePart } from './dashboard';
import { base64 } from './test';

export function notesStep(dashboard: Dashboard): StepResult {
  const { host, options, variable, printer } = dashboard;
  const now = new Date();
  const notes = [...options.all('--add-notes'), variable('CTEST_NOTES_FILES')].flatMap(splitList).map((name) => {
    printer.say(`\tAdd file: ${name}`);
    const text = element('Text', host.files.read(absolute(name, host.cwd)));
    return element('Note', [element('Time', epochSeconds(now)), element('DateTime', now.toUTCString()), text], {
      Name: name,
    });
  });
  if (notes.length > 0) writePart(dashboard, 'Notes', element('Notes', notes));
  return { value: 0 };
}

export function uploadStep(dashboard: Dashboard, paths: readonly Bytes[]): StepResult {
  const { host, printer } = dashboard;
  const uploads = paths.map((filename) => {
    printer.say(`\tUpload file: ${filename}`);
    const content = base64(host.files.read(absolute(filename, host.cwd)));
    return element('File', [element('Content', content, { encoding: 'base64' })], { filename });
  });
  writePart(dashboard, 'Upload', element('Upload', [element('Time', epochSeconds(new Date())), ...uploads]));
  return { value: 0 };
}
