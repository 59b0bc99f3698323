// Coverage as CDash reads it, and as a table for people.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { basename } from '../../base/paths';
import { type Dashboard, labelElements, timed, writePart } from '../dashboard/dashboard';
import { type Element, element } from '../reports/xml';
import { type CoveredFile, percentOf, type Tally, tallyOf, totalOf } from './counts';

const FILES_IN_A_LOG = 100;

const identity = ({ name }: CoveredFile): Element['attributes'] => ({ Name: basename(name), FullPath: `./${name}` });

function summaryElement(file: CoveredFile): Element {
  const { tested, untested, counts, labels } = file;
  const branches = tallyOf(counts.branches.values());
  const fields = {
    LOCTested: tested,
    LOCUnTested: untested,
    BranchesTested: branches.tested,
    BranchesUnTested: branches.untested,
    PercentCoverage: percentOf(file),
    // CDash's measure, which is kinder to short files.
    CoverageMetric: ((tested + 10) / (tested + untested + 10)).toFixed(2),
  };
  const children = Object.entries(fields).map(([name, value]) => element(name, value));
  return element('File', [...children, ...labelElements(labels)], { ...identity(file), Covered: 'true' });
}

function logElement(file: CoveredFile): Element {
  const { lines, counts } = file;
  const branches = groupBy(counts.branches, ([branch]) => Number.parseInt(branch, 10));
  const lineElement = (text: Bytes, at: number): Element => {
    const { tested, untested } = tallyOf((branches.get(at + 1) ?? []).map(([, count]) => count));
    const more = branches.size > 0 && { BranchesTested: tested, BranchesUntested: untested };
    return element('Line', text, { Number: at, Count: counts.hits.get(at + 1) ?? -1, ...more });
  };
  return element('File', [element('Report', lines.map(lineElement))], identity(file));
}

export function writeCoverageParts(dashboard: Dashboard, files: readonly CoveredFile[], start: Date): void {
  for (let first = 0; first < files.length; first += FILES_IN_A_LOG) {
    const logs = files.slice(first, first + FILES_IN_A_LOG).map(logElement);
    writePart(dashboard, `CoverageLog-${first / FILES_IN_A_LOG}`, element('CoverageLog', timed('', start, logs)));
  }
  const total = totalOf(files);
  const body = [
    ...files.map(summaryElement),
    element('LOCTested', total.tested),
    element('LOCUntested', total.untested),
    element('LOC', total.tested + total.untested),
    element('PercentCoverage', percentOf(total)),
  ];
  writePart(dashboard, 'Coverage', element('Coverage', timed('', start, body)));
}

export function tableLines(files: readonly CoveredFile[]): Bytes[] {
  const row = (cells: readonly (Bytes | number)[], name: Bytes): Bytes =>
    `${cells.map((cell) => String(cell).padStart(9)).join('')}  ${name}`;
  const rows = files.map((file) => row([file.tested + file.untested, file.untested, `${percentOf(file)}%`], file.name));
  return [row(['Lines', 'Missed', 'Covered'], 'File'), ...rows];
}

/** In CTest's layout, which CI servers search for the percentage. */
export function totalLines(total: Tally): Bytes[] {
  return [
    `\tCovered LOC:         ${total.tested}`,
    `\tNot covered LOC:     ${total.untested}`,
    `\tTotal LOC:           ${total.tested + total.untested}`,
    `\tPercentage Coverage: ${percentOf(total)}%`,
  ];
}
