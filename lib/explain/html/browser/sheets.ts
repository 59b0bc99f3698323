// The tabs that are tables: options, packages, tests and checks.

import type { Report, ReportCheck, ReportOption } from '../../report';
import type { ReportPackage, ReportTest } from '../../report-contents';
import { type Content, code, dim, grouped, html, searchable, sheet, table } from './dom';
import { linkTo } from './graph';
import { duration } from './times';

const FEW = 3;

function optionCells({ name, value, help, changed, default: declared, place }: ReportOption): Content[] {
  const note = changed
    ? [html('br'), dim(declared === undefined ? 'no default' : `default: ${declared || 'empty'}`)]
    : [];
  return [code(name), html('span', {}, html(changed ? 'strong' : 'span', {}, code(value)), ...note), help, dim(place)];
}

export function optionsSheet({ options }: Report): HTMLElement {
  const columns = { Name: 25, Value: 25, Help: 30, 'Declared at': 20 };
  const rank = ({ changed, advanced }: ReportOption): number => (changed ? 0 : advanced ? 2 : 1);
  const titleOf = ({ changed, advanced, group }: ReportOption): string =>
    changed ? 'Changed' : advanced ? `${group}, advanced` : group;
  const sorted = options.toSorted((a, b) => rank(a) - rank(b));
  const render = (matches: (text: string) => boolean): Content[] => {
    const found = sorted.filter(({ name, value, help }) => matches(`${name}=${value} ${help}`));
    const parts = grouped(found, titleOf, (members) => [table(columns, members, optionCells)]);
    // The top project's own options are what most people come for.
    if (found[0]?.changed) parts[1]?.setAttribute('open', '');
    return parts;
  };
  return sheet(searchable('Search options', render));
}

const linksTo = ({ targets }: Report, indexes: readonly number[]): HTMLElement =>
  html('span', {}, ...indexes.flatMap((index) => [html('a', { href: linkTo(index) }, targets[index].name), ' ']));

/** The first few, with the rest folded. */
function few<T>(items: readonly T[], render: (some: readonly T[]) => Content): HTMLElement {
  const rest = items.slice(FEW);
  const more =
    rest.length > 0 ? [html('details', {}, html('summary', {}, dim(`${rest.length} more`)), render(rest))] : [];
  return html('div', {}, render(items.slice(0, FEW)), ...more);
}

export function packagesSheet(report: Report): HTMLElement {
  const cells = ({ name, found, version, detail, targets, places }: ReportPackage): Content[] => [
    code(name),
    html('span', { class: found ? 'good' : 'bad' }, found ? `found ${version}` : 'not found'),
    code(detail),
    few(targets, (some) => linksTo(report, some)),
    few(places, (some) => html('div', {}, ...some.map((place) => html('div', {}, dim(place))))),
  ];
  const render = (matches: (text: string) => boolean): Content[] => {
    const shown = report.packages.filter(({ name, found }) => matches(`${name} ${found ? '' : 'not found'}`));
    return [table({ Package: 13, Result: 10, 'Where, or why not': 32, Targets: 20, 'Asked for at': 25 }, shown, cells)];
  };
  return sheet(searchable('Search packages, or type "not found"', render));
}

export function testsSheet(report: Report): HTMLElement {
  const cells = ({ name, command, target, labels, failed, seconds, place }: ReportTest): Content[] => [
    code(name),
    target === undefined ? code(command) : html('a', { href: linkTo(target) }, code(command)),
    labels.join(', '),
    failed ? html('span', { class: 'bad' }, 'failed') : seconds === undefined ? '' : duration(seconds * 1000),
    dim(place),
  ];
  const columns = { Test: 22, Command: 33, Labels: 10, Time: 8, 'Added at': 27 };
  const render = (matches: (text: string) => boolean): Content[] =>
    grouped(
      report.tests.filter(({ name, labels, failed }) =>
        matches(`${name} ${labels.join(' ')} ${failed ? 'failed' : ''}`),
      ),
      ({ project }) => project,
      (members) => [table(columns, members, cells)],
    );
  const note = dim('Tests that a built program lists, as with gtest_discover_tests(), are not here.');
  return sheet(searchable('Search tests and labels, or type "failed"', render), html('p', {}, note));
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
