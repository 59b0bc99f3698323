// The tabs that are tables: options, checks and time.

import type { Report, ReportCheck, ReportOption } from '../../report';
import type { Cost } from '../../timing';
import { type Content, code, dim, html, searchable, table } from './dom';

const MOST_SLOW_CHECKS = 15;

const sheet = (...children: Content[]): HTMLElement => html('div', { class: 'sheet' }, ...children);

function optionCells({ name, value, help, changed, default: declared, place }: ReportOption): Content[] {
  const note = changed
    ? [html('br'), dim(declared === undefined ? 'no default' : `default: ${declared || 'empty'}`)]
    : [];
  return [code(name), html('span', {}, html(changed ? 'strong' : 'span', {}, code(value)), ...note), help, dim(place)];
}

export function optionsSheet({ options }: Report): HTMLElement {
  const groups = {
    Changed: options.filter(({ changed }) => changed),
    'At their defaults': options.filter(({ changed, advanced }) => !changed && !advanced),
    Advanced: options.filter(({ changed, advanced }) => !changed && advanced),
  };
  const render = (matches: (text: string) => boolean): Content[] =>
    Object.entries(groups).flatMap(([title, members]) => {
      const found = members.filter(({ name, value, help }) => matches(`${name}=${value} ${help}`));
      const columns = { Name: 25, Value: 25, Help: 30, 'Declared at': 20 };
      return found.length > 0 ? [html('h3', {}, `${title} (${found.length})`), table(columns, found, optionCells)] : [];
    });
  return sheet(searchable('Search options', render));
}

function checkCells({ variable, value, ok, place, sources, output }: ReportCheck): Content[] {
  const texts = Object.entries(sources).flatMap(([name, text]) => [dim(name), html('pre', {}, text)]);
  return [
    html(
      'details',
      {},
      html('summary', {}, code(variable)),
      ...texts,
      dim('Commands and their output'),
      html('pre', {}, output),
    ),
    html('span', { class: ok ? 'good' : 'bad' }, ok ? 'built' : 'failed'),
    code(value ?? ''),
    dim(place),
  ];
}

export function checksSheet({ checks }: Report): HTMLElement {
  const render = (matches: (text: string) => boolean): Content[] => {
    const found = checks.filter(({ variable, ok }) => matches(`${variable} ${ok ? 'built' : 'failed'}`));
    return [table({ Check: 55, Result: 8, Value: 7, Place: 30 }, found, checkCells)];
  };
  return sheet(searchable('Search checks, or type "failed"', render));
}

function costTable(title: string, costs: readonly Cost[]): Content[] {
  const cells = ({ name, milliseconds }: Cost): Content[] => [
    code(name),
    `${milliseconds.toFixed(1)} ms`,
    html('meter', { value: milliseconds, max: costs[0].milliseconds }),
  ];
  return costs.length > 0 ? [html('h3', {}, title), table({ Where: 55, Time: 10, '': 35 }, costs, cells)] : [];
}

export function timeSheet({ timing, checks }: Report): HTMLElement {
  const slowChecks = checks
    .map(({ variable, milliseconds }) => ({ name: variable, milliseconds }))
    .sort((a, b) => b.milliseconds - a.milliseconds)
    .slice(0, MOST_SLOW_CHECKS);
  return sheet(
    html(
      'p',
      {},
      `Reading the project again took ${timing.milliseconds.toFixed(0)} ms, with programs counted as they last ran.`,
    ),
    ...costTable('By line', timing.lines),
    ...costTable('By file', timing.files),
    ...costTable('By command', timing.commands),
    ...costTable('Checks, from start to answer. They run once in a build folder, and overlap.', slowChecks),
  );
}
