// What hovering shows, in Markdown.

import type { Hover } from 'vscode-languageserver';
import { nearest } from '../../diagnostics/suggest';
import { signatureOf } from '../../language/declarations';
import { lookUp, type TopicKind } from '../../manual';
import { STAND_IN } from '../../record/journal-reader';
import { keyOf, type Reading, type Spot } from '../findings';
import { type Kind, wordsOf } from '../text/mentions';
import { bestFits } from '../text/roles';
import { userCommand } from './commands';
import { filesOf, readingsOf, type Subject, subjectOf } from './navigation';
import type { Occurrence, View } from './view';

const MOST_ITEMS = 20;
const MOST_FORMS = 6;

/** The project's text stays text. */
const plain = (text: string): string => text.replace(/[\\`*_[\]<>&#~|]/g, '\\$&');

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const [fence, padding] = [fenceFor(text, 1), text.includes('`') ? ' ' : ''];
  return text === '' ? '*empty*' : fence + padding + text.replace(/\r?\n|\r/g, '\\n') + padding + fence;
}

const block = (text: string, language = ''): string => `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;
const bullets = (lines: readonly string[]): string => lines.map((line) => `- ${line}`).join('\n');

function link(view: View, { file, line }: Spot): string {
  const address = view.sources.uriOf(file).replace(/[()]/g, (mark) => (mark === '(' ? '%28' : '%29'));
  return `[${plain(view.shortPath(file))}${line ? `:${line}` : ''}](${address}${line ? `#L${line}` : ''})`;
}

function manual(kind: TopicKind, name: string): string[] {
  // Any name that ends in _VERSION would pass for <PROJECT-NAME>_VERSION.
  return lookUp(kind, name)
    .filter((topic) => kind !== 'variable' || !topic.name.startsWith('<'))
    .map(({ help, url, scope }) => `${scope ? `Property of a ${scope}: ` : ''}${plain(help)} [Manual](${url})`);
}

function describeReading(view: View, { name, value, isCached, setAt }: Reading): string {
  const origin = setAt
    ? `${isCached ? 'declared' : value === undefined ? 'unset' : 'set'} at ${link(view, setAt)}`
    : '';
  const notes = [isCached ? 'from the cache' : '', origin].filter(Boolean).join(', ');
  return `${code(name)} ${value === undefined ? 'is not set' : `= ${code(value)}`}${notes && ` (${notes})`}`;
}

function describeValues(view: View, title: string, readings: readonly Reading[]): string[] {
  const lines = readings.map((reading) => describeReading(view, reading));
  if (lines.length <= 1) return lines.map((line) => (title ? `${title}: ${line}` : line));
  return [`${title || 'This line runs more than once'}:\n${bullets(lines)}`];
}

type Describe = (view: View, occurrence: Occurrence, subject: Subject) => string[];

const target: Describe = (view, _, { name }) => {
  const facts = view.findings?.targets.get(name);
  if (!facts) return [];
  const type = facts.type === 'UTILITY' ? 'custom target' : facts.type.toLowerCase().replace('_', ' ');
  const alias = facts.name === name ? '' : `alias of ${code(facts.name)}, `;
  const sections = facts.requirements.map(({ title, items }) => {
    const lines = items
      .slice(0, MOST_ITEMS)
      .map(({ value, setAt }) => code(value) + (setAt ? ` (${link(view, setAt)})` : ''));
    return `${title}:\n${bullets(items.length > MOST_ITEMS ? [...lines, `and ${items.length - MOST_ITEMS} more`] : lines)}`;
  });
  const place = facts.madeAt ? ` (${link(view, facts.madeAt)})` : '';
  return [
    `${code(name)}: ${alias}${facts.isImported ? 'imported ' : ''}${type} (${code(facts.type)})${place}`,
    ...sections,
  ];
};

const variable: Describe = (view, occurrence, subject) => {
  const { name } = subject;
  const [before, after] = [readingsOf(view, occurrence, 'before'), readingsOf(view, occurrence, 'after')];
  const isChanged = after.length > 0 && JSON.stringify(before) !== JSON.stringify(after);
  const values = isChanged
    ? [...describeValues(view, 'After this line', after), ...describeValues(view, 'Before it', before)]
    : describeValues(view, '', before);
  const variables = view.findings?.variables;
  const observation = view.observationOf(occurrence.call);
  const isNeverSet =
    subject.kind === 'variable' && observation && variables && !variables.has(name) && !occurrence.defines;
  const guess = isNeverSet && before.every(({ value }) => value === undefined) && nearest(name, variables.keys());
  const help = variables?.get(name);
  const isOneName = before.length === 1 && occurrence.isReference && before[0].value !== undefined;
  return [
    ...(values.length > 0 ? values : [observation ? `${code(name)} is not set` : code(name)]),
    ...(observation?.hasMore ? ['There may be more values.'] : []),
    ...(guess ? [`Did you mean ${code(guess)}?`] : []),
    ...(view.findings && !observation ? ['This line does not run in this configuration.'] : []),
    ...(help ? [plain(help)] : subject.kind === 'variable' ? manual('variable', name).slice(0, 1) : []),
    ...(isOneName ? target(view, occurrence, { kind: 'target', name: before[0].value ?? '' }) : []),
  ];
};

const command: Describe = (view, { call, start }, { name }) => {
  const user = userCommand(view, name);
  if (user) {
    const place = `A ${user.call.name} of ${link(view, { file: user.file.path, line: user.call.line })}`;
    return [block(user.signature, 'cmake'), place, ...(user.help ? [block(user.help)] : [])];
  }
  const declaration = view.declarationOf(name);
  if (!declaration) return view.findings?.commands.has(name) ? [`${code(name)}: a command of a standard module.`] : [];
  const forms = bestFits(declaration.forms, start === call.start ? wordsOf(call) : [], false).map(({ form }) => form);
  const signatures = forms.slice(0, MOST_FORMS).map((form) => signatureOf(name, form));
  const help = manual('command', name);
  const detail = forms.length === 1 && forms[0].help !== declaration.help ? [plain(forms[0].help)] : [];
  return [block(signatures.join('\n'), 'cmake'), ...(help.length > 0 ? help : [plain(declaration.help)]), ...detail];
};

const expression: Describe = (view, { call, written }) => {
  const results = view.observationOf(call)?.results.get(keyOf(written));
  if (results)
    return [
      results.length === 1
        ? `${code(written)} gives ${code(results[0])}`
        : `${code(written)} gives:\n${bullets(results.map(code))}`,
    ];
  return [`${code(written)} has no value by itself in this configuration.`];
};

const files: Describe = (view, occurrence, subject) =>
  filesOf(view, occurrence, subject).map((file) => link(view, { file, line: 0 }));

const packages: Describe = (view, occurrence, subject) => {
  const facts = view.findings?.packages.get(subject.name);
  const state = facts?.isFound ? `was found${facts.version && `, version ${code(facts.version)}`}` : 'was not found';
  return [...(facts ? [`The package ${code(subject.name)} ${state}.`] : []), ...files(view, occurrence, subject)];
};

const DESCRIBERS: Partial<Record<Kind, Describe>> = {
  variable,
  environment: variable,
  target,
  command,
  expression,
  package: packages,
  module: (view, occurrence, subject) => [...manual('module', subject.name), ...files(view, occurrence, subject)],
  property: (_view, _occurrence, { name }) => manual('property', name),
  policy: (_view, _occurrence, { name }) => manual('policy', name),
};

function describeArgument(view: View, { keyword, call, written, isReference, kinds }: Occurrence): string[] {
  if (keyword) return [code(`${keyword.name} ${keyword.usage}`.trim()), plain(keyword.help)];
  const expansions =
    isReference || kinds.includes('expression') ? undefined : view.observationOf(call)?.expansions.get(keyOf(written));
  return expansions ? [`This argument is ${expansions.map(code).join(', or ')}`] : [];
}

function caveats({ evaluation, findings }: View, { kind, name }: Subject): string[] {
  if (!/^(?:variable|target|expression|package)$/.test(kind)) return [];
  const guesses = findings?.guesses ?? [];
  const gaps = guesses.slice(0, 2).join(', ') + (guesses.length > 2 ? ` and ${guesses.length - 2} more` : '');
  const doubt = guesses.includes(`the check ${name}`)
    ? 'This check has not run, and counts as failed until you configure.'
    : gaps && `The editor had to do without ${plain(gaps)}.`;
  const notes = [
    (!evaluation.isSettled || evaluation.failure) && 'This is from before the latest edit.',
    !evaluation.setup.isConfigured &&
      !evaluation.script &&
      "There is no build folder, so this machine's GCC is assumed.",
    doubt,
  ].filter(Boolean);
  return notes.length > 0 ? [`*${notes.join(' ')}*`] : [];
}

/** In a large project, a call that the edit has left alone is shown as it last ran. */
export function canHoverAtOnce(view: View, offset: number): boolean {
  const call = view.file.callAt(offset);
  return !call || (view.findings?.isLarge === true && view.observationOf(call) !== undefined);
}

export function hover(view: View, offset: number): Hover | undefined {
  const occurrence = view.occurrenceAt(offset);
  if (!occurrence) return undefined;
  const subject = subjectOf(view, occurrence);
  const described = (subject && DESCRIBERS[subject.kind]?.(view, occurrence, subject)) ?? [];
  const parts = [...describeArgument(view, occurrence), ...described];
  if (parts.length === 0) return undefined;
  if (parts.some((part) => part.includes(STAND_IN)))
    parts.push(`*${code(`${STAND_IN}…`)} stands for what a program prints. None runs while you edit.*`);
  const value = [...parts, ...(subject ? caveats(view, subject) : [])].join('\n\n');
  return { contents: { kind: 'markdown', value }, range: view.file.rangeOf(occurrence) };
}
