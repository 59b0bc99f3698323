// The step Update.

import { type Bytes, lower, trim, upper } from '../../base/bytes';
import { byKey, groupBy } from '../../base/collections';
import { basename, dirname } from '../../base/paths';
import { joinShellWords, splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { isOn } from '../../language/values/truth';
import { type Element, element, xmlDocument } from '../reports/xml';
import { folderOf } from '../session';
import { type Dashboard, GENERATOR, identityOf, partFile, type StepResult, timed } from './dashboard';
import { type Commit, VERSION_CONTROL, type WorkingCopy } from './version-control';

/** Each system's folder in a working copy. */
const MARKS = { svn: '.svn', cvs: 'CVS', bzr: '.bzr', git: '.git', hg: '.hg', p4: '.p4' };

interface Change {
  readonly path: Bytes;
  /** Absent for a local change. */
  readonly commit?: Commit;
  readonly prior: Bytes;
}

interface Update {
  revision: Bytes;
  prior?: Bytes;
  changes: Change[];
}

function typeOf(dashboard: Dashboard, source: Bytes): Bytes {
  const { variable, host } = dashboard;
  const marked = Object.entries(MARKS).find(([, mark]) => host.files.exists(`${source}/${mark}`))?.[0];
  const hint = lower(variable('CTEST_UPDATE_TYPE') ?? basename(variable('CTEST_UPDATE_COMMAND') ?? ''));
  const named = (type: string): boolean => (hint ? hint.includes(type) : !!variable(`CTEST_${upper(type)}_COMMAND`));
  return marked ?? Object.keys(MARKS).find(named) ?? '';
}

function workingCopy(dashboard: Dashboard, type: Bytes, cwd: Bytes, commands: Bytes[]): WorkingCopy {
  const { variable, host } = dashboard;
  const own = (name: string): Bytes | undefined => variable(`CTEST_${upper(type)}_${name}`);
  const tool = [variable('CTEST_UPDATE_COMMAND') ?? own('COMMAND') ?? type, ...splitShellWords(own('OPTIONS') ?? '')];
  const runOther = (command: readonly Bytes[]): Bytes => {
    commands.push(command.slice(0, 2).join(' '));
    const { status, failure, stdout, stderr } = runProgram(host, command, { cwd });
    if (status !== 0) throw new UserError(`${joinShellWords(command.slice(0, 2))} failed: ${failure ?? trim(stderr)}`);
    return stdout;
  };
  const options = splitShellWords(variable('CTEST_UPDATE_OPTIONS') ?? own('UPDATE_OPTIONS') ?? '');
  return { dashboard, options, runOther, run: (...args) => runOther([...tool, ...args]) };
}

/** Fills in `update` as far as it gets. */
function perform(copy: WorkingCopy, type: Bytes, update: Update): void {
  const { variable, printer } = copy.dashboard;
  const system = VERSION_CONTROL.get(type);
  if (!system) {
    const found = type ? `tsctest cannot update from ${type}.` : 'The source folder is not under version control.';
    throw new UserError(`${found} It works with ${[...VERSION_CONTROL.keys()].join(', ')}.`);
  }
  update.revision = system.revision(copy);
  if (isOn(variable('CTEST_UPDATE_VERSION_ONLY'))) return;
  const prior = update.revision;
  update.prior = prior;
  printer.say(`   Old revision of repository is: ${prior}`);
  system.update(copy);
  update.revision = system.revision(copy);
  const changes = new Map<Bytes, Change>();
  for (const commit of prior === update.revision ? [] : system.commits(copy, prior, update.revision)) {
    for (const path of commit.files)
      changes.set(path, { path, commit, prior: changes.get(path)?.commit?.revision ?? prior });
  }
  for (const path of system.modified(copy)) changes.set(path, { path, prior: update.revision });
  update.changes = [...changes.values()];
}

function changeElement({ path, commit, prior }: Change): Element {
  const fields = {
    File: basename(path),
    Directory: dirname(path),
    FullName: path,
    CheckinDate: commit?.date ?? 'Unknown',
    Author: commit?.author ?? 'Local User',
    Email: commit?.email ?? '',
    Log: commit?.log ?? 'Locally modified file',
    Revision: commit?.revision ?? 'Unknown',
    PriorRevision: prior,
  };
  return element(
    commit ? 'Updated' : 'Modified',
    Object.entries(fields).map(([name, value]) => element(name, value)),
  );
}

export function updateStep(dashboard: Dashboard): StepResult {
  const { variable, printer, host } = dashboard;
  const [start, source] = [new Date(), folderOf(dashboard, 'SOURCE')];
  const type = typeOf(dashboard, source);
  const update: Update = { revision: variable('CTEST_UPDATE_VERSION_OVERRIDE') ?? '', changes: [] };
  const commands: Bytes[] = [];
  let fault = '';
  printer.say(`Update project ${source}`);
  try {
    if (!update.revision) perform(workingCopy(dashboard, type, source, commands), type, update);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    fault = error.message;
  }
  const { site, build, stamp } = identityOf(dashboard);
  const fields = {
    UpdateCommand: commands.find((command) => / (?:fetch|pull|update)$/.test(command)),
    UpdateType: upper(type),
    ChangeId: variable('CTEST_CHANGE_ID'),
    Revision: update.revision,
    PriorRevision: update.prior,
  };
  const folders = [...groupBy(update.changes, ({ path }) => dirname(path))].sort(byKey);
  const body = timed('', start, [
    ...Object.entries(fields).flatMap(([name, value]) => (value ? [element(name, value)] : [])),
    ...folders.map(([name, changes]) => element('Directory', [element('Name', name), ...changes.map(changeElement)])),
  ]);
  const head = [element('Site', site), element('BuildName', build), element('BuildStamp', stamp)];
  const root = element('Update', [...head, ...body, element('UpdateReturnStatus', fault)], {
    mode: 'Client',
    Generator: GENERATOR,
  });
  host.files.replace(partFile(dashboard, 'Update.xml'), xmlDocument(root));
  if (fault) {
    printer.say(`   ${fault}`, 'stderr');
    return { value: -1, isError: true };
  }
  const count = update.changes.filter(({ commit }) => commit).length;
  printer.sayAll([`   New revision of repository is: ${update.revision}`, `   Found ${count} updated files`]);
  return { value: count };
}
