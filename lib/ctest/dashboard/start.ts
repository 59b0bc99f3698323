// The step Start: names a new dashboard in Testing/TAG.

import { type Bytes, lower, trim, upper } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { folderOf, type Session } from '../session';
import type { Tag } from './dashboard';
import { runTool } from './tool';

const MODELS = ['Experimental', 'Nightly', 'Continuous'];
const DAY_MILLISECONDS = 86_400_000;

/** Date.parse knows only the zones of the United States by name. */
const ZONES = new Map(
  Object.entries({
    WET: 0,
    BST: 1,
    CET: 1,
    MET: 1,
    CEST: 2,
    MEST: 2,
    EET: 2,
    EEST: 3,
    MSK: 3,
    JST: 9,
    NZST: 12,
    NZDT: 13,
  }),
);

export function modelOf(text: Bytes): Bytes {
  const model = MODELS.find((each) => lower(each) === lower(text));
  if (!model) throw new UserError(`The model must be one of ${MODELS.join(', ')}, not "${text}".`);
  return model;
}

/** The last time that the clock showed CTEST_NIGHTLY_START_TIME. */
export function nightlyStart({ variable }: Session): number {
  const text = variable('CTEST_NIGHTLY_START_TIME');
  if (!text) throw new UserError('A nightly dashboard needs CTEST_NIGHTLY_START_TIME, such as "01:00:00 UTC".');
  const spelled = text.replace(/[a-z]+$/i, (zone) => (ZONES.has(upper(zone)) ? `GMT+${ZONES.get(upper(zone))}` : zone));
  const time = Date.parse(`1 Jan 2000 ${/\d$/.test(text) && !/[+-]/.test(text) ? `${text} UTC` : spelled}`);
  if (Number.isNaN(time) || !text.includes(':'))
    throw new UserError(`CTEST_NIGHTLY_START_TIME is a time such as "01:00:00 UTC" or "02:00 +0100", not "${text}".`);
  return Date.now() - ((Date.now() - time) % DAY_MILLISECONDS);
}

export function readTag(session: Session): Tag | undefined {
  const folder = `${folderOf(session, 'BINARY')}/Testing`;
  const [name, group, model] = (session.host.files.tryRead(`${folder}/TAG`) ?? '').split('\n').map(trim);
  return /^\d+-\d+$/.test(name) ? { folder, name, group: group || MODELS[0], model: model || MODELS[0] } : undefined;
}

export function writeTag(session: Session, model: Bytes, group: Bytes = model): Tag {
  const time = model === 'Nightly' ? nightlyStart(session) : Date.now();
  const date = new Date(time + (session.options.has('--tomorrow-tag') ? DAY_MILLISECONDS : 0));
  const name = date.toISOString().slice(0, 16).replace(/[-:]/g, '').replace('T', '-');
  const folder = `${folderOf(session, 'BINARY')}/Testing`;
  session.host.files.makeDirectory(`${folder}/Temporary`);
  session.host.files.replace(`${folder}/TAG`, `${name}\n${group}\n${model}\n`);
  return { folder, name, group, model };
}

/** Makes the source folder, if CTEST_CHECKOUT_COMMAND says how. */
export function checkOut(session: Session): void {
  const { variable, host, printer } = session;
  const command = variable('CTEST_CHECKOUT_COMMAND') ?? variable('CTEST_CVS_CHECKOUT');
  if (!command) return;
  const parent = dirname(folderOf(session, 'SOURCE'));
  printer.say('   Checking out the sources');
  host.files.makeDirectory(parent);
  const { status, output } = runTool(session, splitShellWords(command), parent);
  if (status !== 0)
    throw new UserError(`CTEST_CHECKOUT_COMMAND failed with exit code ${status}:\n${output.replace(/^/gm, ' ')}`);
}

export function announce(session: Session, { model, group, name }: Tag): void {
  const { variable, printer } = session;
  const facts = Object.entries({
    'Source directory': variable('CTEST_SOURCE_DIRECTORY'),
    'Build directory': folderOf(session, 'BINARY'),
    Group: group,
    Site: variable('CTEST_SITE'),
    'Build name': variable('CTEST_BUILD_NAME'),
    [`Use ${group} tag`]: name,
  });
  printer.say(`Run dashboard with model ${model}`);
  printer.sayAll(facts.flatMap(([title, value]) => (value ? [`   ${title}: ${value}`] : [])));
}
