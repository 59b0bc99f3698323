// The step Submit: sends the parts of a dashboard, or one file of another kind, to CDash.

import { type Bytes, lower, trim } from '../../base/bytes';
import { hash } from '../../base/hash';
import { absolute, basename } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { splitList } from '../../language/values/lists';
import { epochSeconds } from '../reports/junit';
import { element, xmlDocument } from '../reports/xml';
import { type Dashboard, identityOf, partFile, type StepResult } from './dashboard';
import { notesStep } from './files';
import { queryText, Server } from './server';

/** Each part's files, in the order in which they are sent. */
const PARTS: Readonly<Record<string, RegExp | undefined>> = {
  Start: undefined,
  Update: /^Update\.xml$/,
  Configure: /^Configure\.xml$/,
  Build: /^Build\.xml$/,
  Test: /^Test\.xml$/,
  Coverage: /^Coverage(?:Log-\d+)?\.xml$/,
  MemCheck: /^DynamicAnalysis(?:-Test)?\.xml$/,
  Notes: /^Notes\.xml$/,
  ExtraFiles: undefined,
  Upload: /^Upload\.xml$/,
  Submit: undefined,
  Done: undefined,
};

export interface Submission {
  readonly parts?: readonly Bytes[];
  readonly files?: readonly Bytes[];
  readonly headers?: readonly Bytes[];
  /** What the server called this build when it got an earlier part. */
  readonly buildId?: Bytes;
}

const FAILED: StepResult = { value: -1, isError: true };

const field = (answer: Bytes, name: string): Bytes | undefined =>
  new RegExp(`<${name}>([^<]*)</${name}>`).exec(answer)?.map(trim)[1];

function refusalIn(answer: Bytes): Bytes | undefined {
  const isAccepted = /^(?:ok|success)$/.test(lower(field(answer, 'status') ?? 'ok'));
  return isAccepted ? undefined : (field(answer, 'message') ?? answer);
}

function existing({ host }: Dashboard, name: Bytes): Bytes {
  const path = absolute(name, host.cwd);
  if (!host.files.isFile(path)) throw new UserError(`Cannot submit "${name}": no such file.`);
  return path;
}

function chosenParts({ variable }: Dashboard, { parts, files }: Submission): Bytes[] {
  const known = Object.keys(PARTS);
  const named = parts ?? (files ? [] : splitList(variable('CTEST_SUBMIT_PARTS') ?? known.join(';')));
  const unknown = named.find((name) => !known.some((part) => lower(part) === lower(name)));
  if (unknown !== undefined) throw new UserError(`There is no part "${unknown}". The parts are ${known.join(', ')}.`);
  return known.filter((part) => named.some((name) => lower(part) === lower(name)));
}

function filesOf(dashboard: Dashboard, part: Bytes): Bytes[] {
  const { host, options, variable } = dashboard;
  if (part === 'Notes') notesStep(dashboard);
  if (part === 'ExtraFiles') {
    const names = [...options.all('--extra-submit'), variable('CTEST_EXTRA_SUBMIT_FILES')].flatMap(splitList);
    return names.map((name) => existing(dashboard, name));
  }
  const names = host.files
    .list(partFile(dashboard, ''))
    .filter((name) => PARTS[part]?.test(name.replace(/_\d+(?=\.xml$)/, '')));
  // A summary goes before its details.
  return names.sort((a, b) => a.length - b.length || (a < b ? -1 : 1)).map((name) => partFile(dashboard, name));
}

export function submitStep(dashboard: Dashboard, submission: Submission = {}): StepResult {
  const { host, printer, subproject } = dashboard;
  const { site, build, stamp } = identityOf(dashboard);
  const parts = chosenParts(dashboard, submission);
  printer.say('Submit files');
  const server = new Server(dashboard, submission.headers ?? []);
  const done = partFile(dashboard, 'Done.xml');
  const paths = [
    ...(submission.files ?? []).map((name) => existing(dashboard, name)),
    ...parts.flatMap((part) => (part === 'Done' ? [done] : filesOf(dashboard, part))),
  ];
  let { buildId = '' } = submission;
  for (const path of new Set(paths)) {
    if (path === done) {
      host.files.replace(
        done,
        xmlDocument(element('Done', [element('buildId', buildId), element('time', epochSeconds(new Date()))])),
      );
    }
    const FileName = [site, build.replace(/[\\:*?"<>|\n\r\t\f\v]/g, ''), stamp, 'XML', basename(path)].join('___');
    const query = queryText({ FileName, build, site, stamp, subproject, MD5: hash('MD5', host.files.parts(path)) });
    const answer = server.send(server.query ? `${server.query}&${query}` : query, { upload: path }, refusalIn);
    if (answer === undefined) {
      printer.say(`   Error when uploading file: ${path}`, 'stderr');
      return FAILED;
    }
    buildId = field(answer, 'buildId') || buildId;
    printer.say(`   Uploaded: ${path}`);
  }
  printer.say('   Submission successful');
  return { value: 0, outputs: { BUILD_ID: buildId } };
}

interface UploadAnswer {
  readonly status?: unknown;
  readonly description?: unknown;
  readonly buildid?: unknown;
  readonly datafilesmd5?: readonly unknown[];
}

function parseAnswer(answer: Bytes): UploadAnswer | undefined {
  try {
    return JSON.parse(answer) ?? undefined;
  } catch {
    return undefined;
  }
}

/** CDash's other interface: it is told of a file, and says whether it still needs it. */
export function uploadFile(dashboard: Dashboard, name: Bytes, type: Bytes, headers: readonly Bytes[]): StepResult {
  const { host, printer, subproject, tag } = dashboard;
  const path = existing(dashboard, name);
  const [md5, now] = [hash('MD5', host.files.parts(path)), epochSeconds(new Date())];
  const server = new Server(dashboard, headers);
  const faultIn = (answer: Bytes): Bytes | undefined => {
    const { status, description = answer } = parseAnswer(answer) ?? {};
    return status === 0 ? undefined : String(description);
  };
  const { model, group } = tag;
  const facts = { subproject, ...identityOf(dashboard), model, group, track: group, starttime: now, endtime: now };
  const form = `${server.query}&${queryText({ ...facts, 'datafilesmd5[0]': md5, type })}`;
  const offer = parseAnswer(server.send('', { form }, faultIn) ?? '');
  if (!offer) return FAILED;
  const buildid = String(offer.buildid ?? '');
  const query = queryText({ type, md5, filename: basename(path), buildid });
  if (offer.datafilesmd5?.[0] !== 1 && server.send(query, { upload: path }, faultIn) === undefined) return FAILED;
  printer.say(`   Uploaded: ${path}`);
  return { value: 0, outputs: { BUILD_ID: buildid } };
}
