// The script of the report page. The address after # names the tab and the target, so that Back works.

import type { Report } from '../../report';
import { dim, html } from './dom';
import { checksSheet, optionsSheet, packagesSheet, testsSheet } from './sheets';
import { TargetsTab } from './targets';
import { buildSheet, timeSheet } from './times';

function start(report: Report): void {
  const targets = new TargetsTab(report);
  const tabs = [
    { name: 'targets', title: `Targets (${report.targets.length})`, element: targets.element },
    { name: 'options', title: `Options (${report.options.length})`, element: optionsSheet(report) },
    { name: 'packages', title: `Packages (${report.packages.length})`, element: packagesSheet(report) },
    { name: 'tests', title: `Tests (${report.tests.length})`, element: testsSheet(report) },
    { name: 'checks', title: `Checks (${report.checks.length})`, element: checksSheet(report) },
    { name: 'time', title: 'Configure time', element: timeSheet(report) },
    { name: 'build', title: 'Build time', element: buildSheet(report) },
  ].map((tab) => ({ ...tab, link: html('a', { href: `#${tab.name}` }, tab.title) }));
  const main = html('main');
  const show = (): void => {
    const [name, choice] = location.hash.slice(1).split('/');
    const current = tabs.find((tab) => tab.name === name) ?? tabs[0];
    for (const tab of tabs) tab.link.classList.toggle('current', tab === current);
    if (main.firstChild !== current.element) main.replaceChildren(current.element);
    if (current.element === targets.element) targets.show(Number(choice));
  };

  document.title = `${report.project} - tsmake`;
  const facts = dim([report.binaryDir, report.generator, report.config || 'no build type'].join(', '));
  const caveats = report.caveats.map((caveat) => html('span', { class: 'bad' }, caveat));
  const nav = html('nav', {}, ...tabs.map(({ link }) => link));
  document.body.append(html('header', {}, html('h1', {}, report.project), nav, facts, ...caveats), main);
  window.onhashchange = show;
  show();
}

start(JSON.parse(document.getElementById('report')?.textContent ?? ''));
