// What the cache editor shows: a list of settings, with the chosen one's details below it.

import { type Bytes, fromNative } from '../base/bytes';
import { fill } from '../diagnostics/format';
import type { Cell, Row, Style } from '../host/screen';
import { isOn } from '../language/values/truth';
import { RESET, type Setting, type Settings } from './settings';

export interface View {
  readonly folder: Bytes;
  readonly settings: Settings;
  readonly shown: readonly Setting[];
  readonly chosen: Setting | undefined;
  /** The index of the first setting on the screen. */
  readonly top: number;
  readonly search: Bytes;
  readonly isSearching: boolean;
  readonly notice: Cell | undefined;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

const HELP_LINES = 2;
/** The title, the rule, the help, the facts, the choices, the notice and the keys. */
const OTHER_LINES = HELP_LINES + 6;

export const listHeight = ({ height }: Size): number => Math.max(1, height - OTHER_LINES);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const line = (text: Bytes, ...styles: Style[]): Row => [{ text, styles }];

const quoted = (value: Bytes): Bytes => (value === '' ? '""' : value);

function linesOf(text: Bytes, width: number): Bytes[] {
  return fill(text.replace(/[\t-\r]/g, ' '), 1, 1, width - 2)
    .split('\n')
    .slice(0, -1);
}

const padded = (rows: readonly Row[], count: number): Row[] => Array.from({ length: count }, (_, at) => rows[at] ?? []);

function titleOf({ folder, settings, shown, chosen, search }: View, { width }: Size): Row {
  const hidden = search
    ? 0
    : settings.all.filter(({ entry }) => entry).length - shown.filter(({ entry }) => entry).length;
  const place = `${chosen ? shown.indexOf(chosen) + 1 : 0} of ${shown.length}`;
  const text = ` ${place}${hidden > 0 ? `, and ${hidden} advanced (t)` : ''} `;
  return [
    { text: ` Settings of ${folder}`, width: Math.max(0, width - text.length), styles: ['inverse', 'bold'] },
    { text, styles: ['inverse'] },
  ];
}

function rowOf(setting: Setting, { chosen, settings }: View, nameWidth: number, width: number): Row {
  const { name, value, change, isNew, isAdvanced } = setting;
  const departs = settings.departures?.has(name);
  const mark = change !== undefined ? '!' : isNew ? '+' : departs ? '*' : ' ';
  const styles: Style[] =
    setting === chosen ? ['inverse'] : change !== undefined ? ['yellow'] : isAdvanced ? ['dim'] : [];
  return [
    { text: `${setting === chosen ? '>' : ' '}${mark} ${name}`, width: nameWidth + 3, styles },
    {
      text: `  ${change === RESET ? '(back to its default)' : value}`,
      width,
      styles: departs ? [...styles, 'bold'] : styles,
    },
  ];
}

function factsOf({ name, type, entry, change, isAdvanced }: Setting, { departures }: Settings): Bytes[] {
  const usual = departures?.has(name) ? departures.get(name)?.default : entry?.value;
  return [
    `${type === 'UNINITIALIZED' ? 'Not declared by the project' : type}${isAdvanced ? ', advanced' : ''}`,
    ...(change !== undefined && entry ? [`Now: ${quoted(entry.value)}`] : []),
    ...(departures ? [usual === undefined ? 'No default' : `Default: ${quoted(usual)}`] : []),
  ];
}

function choicesLine({ choices, type, value }: Setting): Bytes {
  const current = type === 'BOOL' ? (isOn(value) ? 'ON' : 'OFF') : value;
  return choices.map((choice) => (choice === current ? `[${quoted(choice)}]` : quoted(choice))).join('  ');
}

function detailsOf({ chosen, settings }: View, { width }: Size): Row[] {
  if (!chosen) return padded([line(' No setting fits.')], HELP_LINES + 2);
  const help = linesOf(chosen.help, width);
  // What does not fit makes the last line too long, which shows that there is more.
  const shown = [...help.slice(0, HELP_LINES - 1), help.slice(HELP_LINES - 1).join('')];
  return [
    ...padded(
      shown.map((text) => line(text)),
      HELP_LINES,
    ),
    line(` ${factsOf(chosen, settings).join('    ')}`, 'dim'),
    line(` ${choicesLine(chosen)}`),
  ];
}

function noticeOf({ notice, search, isSearching, settings }: View): Row {
  const { length } = settings.pending;
  const waiting: Cell = { text: length > 0 ? ` ${counted(length, 'change')} to apply.` : '', styles: ['yellow'] };
  if (notice) return [notice];
  return isSearching || search ? [{ text: ` Search: ${search}${isSearching ? '_' : ''}  ` }, waiting] : [waiting];
}

const KEY_LINE = ' Enter change  / search  r reset  u undo  c configure  q quit  ? more';
const SEARCH_KEY_LINE = ' Type to search.  Enter keeps what is found, Esc shows all again';

export function mainPage(view: View, size: Size): Row[] {
  const { shown, top, isSearching } = view;
  const { width } = size;
  const longest = shown.reduce((most, { name }) => Math.max(most, name.length), 0);
  const nameWidth = Math.min(longest, Math.floor(width * 0.6));
  const list = shown.slice(top, top + listHeight(size)).map((setting) => rowOf(setting, view, nameWidth, width));
  return [
    titleOf(view, size),
    ...padded(list, listHeight(size)),
    line(fromNative('─'.repeat(width)), 'dim'),
    ...detailsOf(view, size),
    noticeOf(view),
    [{ text: isSearching ? SEARCH_KEY_LINE : KEY_LINE, width, styles: ['inverse'] }],
  ];
}

const KEYS = `
 Enter  toggle, take the next choice, or type    Left, Right  another choice
 e      type any value                           n            add a setting
 r      reset to the default                     u            undo the change
 /      search names, values and help            t            show advanced
 c      apply the changes and configure          g            the same, and quit
 o      see the output of configuring            q            quit

 !  changed, and not applied    *  not the default    +  new`.split('\n');

/** All that is known of the chosen setting, and the keys if there is room. */
export function helpPage({ chosen, settings }: View, { width, height }: Size): Row[] {
  const about = chosen
    ? [chosen.help, `Value: ${quoted(chosen.value)}`, ...factsOf(chosen, settings), choicesLine(chosen)]
    : [];
  const lines = [...about.flatMap((text) => linesOf(text, width)), ...KEYS];
  return [
    [{ text: ` ${chosen?.name ?? ''}`, width, styles: ['inverse', 'bold'] }],
    ...padded(
      lines.map((text) => line(text)),
      Math.max(0, height - 2),
    ),
    [{ text: ' Any key goes back', width, styles: ['inverse'] }],
  ];
}
