// The tab of targets: a list to search, and for the chosen target its graph and its flags.

import type { Report } from '../../report';
import type { FlagGroup, Origin } from '../../report-targets';
import { type Content, code, dim, grouped, html, paged, searchable, table } from './dom';
import { drawGraph, linkTo } from './graph';

const LONGEST_CHAIN = 5;

export class TargetsTab {
  readonly element: HTMLElement;
  private readonly detail = html('section');
  private readonly users: number[][];

  constructor(private readonly report: Report) {
    const { targets } = report;
    this.users = targets.map(() => []);
    targets.forEach(({ links }, index) => {
      for (const { to } of links) this.users[to].push(index);
    });
    const list = searchable('Search targets', (matches) => {
      const found = [...targets.keys()].filter((index) => matches(targets[index].name));
      if (found.length < targets.length) found.sort((a, b) => targets[a].name.length - targets[b].name.length);
      const groups = grouped(
        found,
        (index) => targets[index].group,
        (members) => {
          const links = html('div');
          return [links, paged(links, members, (index) => this.link(index))];
        },
      );
      return [dim(`${found.length} of ${targets.length}`), html('div', { id: 'target-list' }, ...groups)];
    });
    this.element = html('div', { class: 'targets' }, html('aside', {}, list), this.detail);
  }

  /** Without a choice, it shows the target that links most. */
  show(choice: number): void {
    const { targets } = this.report;
    const weight = (at: number): number =>
      targets[at].links.filter(({ kind }) => kind !== 'DEPENDS').length * Number(!targets[at].imported);
    const most = targets.reduce((best, _, at) => (weight(at) > weight(best) ? at : best), 0);
    const index = targets[choice] ? choice : most;
    if (!targets[index]) return;
    const { name, type, imported, group, place, links } = targets[index];
    for (const link of Array.from(this.element.querySelectorAll('aside a'))) {
      link.classList.toggle('current', link.getAttribute('href') === linkTo(index));
    }
    this.detail.replaceChildren(
      html('h2', {}, name),
      dim(
        `${imported ? 'imported ' : ''}${type.toLowerCase().replace('_', ' ')}${imported ? '' : ` of ${group}`}${place && `, ${place}`}`,
      ),
      drawGraph(targets, this.users, index),
      this.neighbours(
        'Links',
        links.map(({ to }) => to),
      ),
      this.neighbours('Used by', this.users[index]),
      this.flags(index),
    );
  }

  private link(index: number): HTMLElement {
    return html('a', { href: linkTo(index) }, this.report.targets[index].name);
  }

  private neighbours(title: string, indexes: readonly number[]): Content {
    const list = html('p');
    const more = paged(list, indexes, (index) => html('span', {}, this.link(index), ' '));
    return indexes.length > 0
      ? html('details', {}, html('summary', {}, `${title} (${indexes.length})`), list, more)
      : '';
  }

  /** For each target that hands requirements to `head`, the one before it on the shortest way. */
  private routes(head: number, stage: FlagGroup['stage']): Map<number, number> {
    const before = new Map([[head, head]]);
    for (const [from] of before) {
      for (const { to, kind } of this.report.targets[from].links) {
        const passes = from === head ? kind !== 'INTERFACE' : kind !== 'PRIVATE' || stage === 'link';
        if (passes && kind !== 'DEPENDS' && !before.has(to)) before.set(to, from);
      }
    }
    return before;
  }

  private chain(head: number, before: ReadonlyMap<number, number>, { owner = head, source }: Origin): Content {
    const way: number[] = [];
    for (let at = owner; at !== head; at = before.get(at) ?? head) way.unshift(at);
    const steps: Content[] =
      way.length > LONGEST_CHAIN
        ? [this.link(way[0]), `${way.length - 2} others`, this.link(owner)]
        : way.map((index) => this.link(index));
    return html('span', {}, ...steps.flatMap((step, at) => [at > 0 ? ' \u2192 ' : '', step]), ' ', dim(source));
  }

  private flags(head: number): HTMLElement {
    const { origins, targets } = this.report;
    const routes = { compile: this.routes(head, 'compile'), link: this.routes(head, 'link') };
    return searchable('Search its flags', (matches) =>
      targets[head].flags.flatMap(({ title, stage, runs }) => {
        const all = runs.flatMap((first, at) => (at % 2 === 0 ? origins.slice(first, runs[at + 1] + 1) : []));
        const found = all.filter(({ value }) => matches(value));
        const cells = (origin: Origin): Content[] => [
          code(origin.value),
          this.chain(head, routes[stage], origin),
          dim(origin.place),
        ];
        return found.length > 0
          ? [html('h3', {}, title), table({ Value: 38, From: 30, 'Set at': 32 }, found, cells)]
          : [];
      }),
    );
  }
}
