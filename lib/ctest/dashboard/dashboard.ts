// A dashboard that has been started: where its parts go, and the frame that each part's XML has.

import type { Bytes } from '../../base/bytes';
import { hostName, loadOs, memorySizes, Processors } from '../../host/system-facts';
import { splitList } from '../../language/values/lists';
import { CMAKE_VERSION } from '../../language/version';
import { epochSeconds } from '../reports/junit';
import { type Element, element, xmlDocument } from '../reports/xml';
import type { Session } from '../session';

/** CDash reads the version to know which dialect it gets. */
export const GENERATOR = `ctest-${CMAKE_VERSION}`;

/** What Testing/TAG holds. */
export interface Tag {
  /** The build folder's `Testing`. */
  readonly folder: Bytes;
  /** The time of the start, such as 20250101-0930. */
  readonly name: Bytes;
  readonly group: Bytes;
  readonly model: Bytes;
}

export interface Dashboard extends Session {
  readonly tag: Tag;
  /** Whether the server adds this part to one that it has, and does not replace that. */
  readonly append?: boolean;
  /** A script's global properties SubProject and Label. */
  readonly subproject?: Bytes;
  readonly label?: Bytes;
}

export interface StepResult {
  /** A script's RETURN_VALUE. A negative one fails a run from the command line. */
  readonly value: number;
  /** Whether it fails a script that does not capture errors. The step has said why. */
  readonly isError?: boolean;
  /** By the keywords with which a script asks for them. */
  readonly outputs?: Readonly<Record<string, Bytes | number>>;
}

export function partFile({ tag }: Dashboard, name: Bytes): Bytes {
  return `${tag.folder}/${tag.name}/${name}`;
}

export function logFile({ tag }: Dashboard, step: string): Bytes {
  return `${tag.folder}/Temporary/Last${step}_${tag.name}.log`;
}

export function identityOf({ variable, tag }: Dashboard): { site: Bytes; build: Bytes; stamp: Bytes } {
  return {
    site: variable('CTEST_SITE') ?? hostName(),
    build: variable('CTEST_BUILD_NAME') ?? '(empty)',
    stamp: `${tag.name}-${tag.group}`,
  };
}

/** `body` between the times at which the step began and ended. `word` is part of their names, as in StartBuildTime. */
export function timed(word: string, start: Date, body: readonly Element[]): Element[] {
  const end = new Date();
  return [
    element('StartDateTime', start.toUTCString()),
    element(`Start${word}Time`, epochSeconds(start)),
    ...body,
    element('EndDateTime', end.toUTCString()),
    element(`End${word}Time`, epochSeconds(end)),
    element('ElapsedMinutes', ((end.getTime() - start.getTime()) / 60_000).toFixed(1)),
  ];
}

export function labelElements(labels: readonly Bytes[]): Element[] {
  const items = labels.map((label) => element('Label', label));
  return items.length > 0 ? [element('Labels', items)] : [];
}

function machine({ host }: Dashboard): Element['attributes'] {
  const [os, processors, memory] = [loadOs(), new Processors(host), memorySizes(host)];
  return {
    OSName: os.type(),
    Hostname: hostName(),
    OSRelease: os.release(),
    OSVersion: os.version(),
    OSPlatform: os.machine(),
    Is64Bits: Number(/64|s390x/.test(os.machine())),
    VendorString: processors.field('vendor_id'),
    FamilyID: processors.field('cpu family'),
    ModelID: processors.field('model'),
    ModelName: processors.model,
    ProcessorCacheSize: Number.parseInt(processors.field('cache size'), 10) || 0,
    NumberOfLogicalCPU: processors.logicalCores,
    NumberOfPhysicalCPU: processors.physicalCores,
    TotalVirtualMemory: memory.totalVirtual,
    TotalPhysicalMemory: memory.totalPhysical,
    LogicalProcessorsPerPhysical: Math.round(processors.logicalCores / processors.physicalCores),
    ProcessorClockFrequency: processors.field('cpu MHz'),
  };
}

export function writePart(dashboard: Dashboard, name: Bytes, content: Element): void {
  const { variable, host, append, subproject, label } = dashboard;
  const { site, build, stamp } = identityOf(dashboard);
  const change = variable('CTEST_CHANGE_ID');
  const children = [
    ...(subproject ? [element('Subproject', [], { name: subproject })] : []),
    ...labelElements(splitList(label)),
    ...splitList(variable('CTEST_LABELS_FOR_SUBPROJECTS')).map((each) =>
      element('Subproject', [element('Label', each)], { name: each }),
    ),
    content,
  ];
  const attributes = {
    BuildName: build,
    BuildStamp: stamp,
    Name: site,
    Generator: GENERATOR,
    ...(append && { Append: 'true' }),
    CompilerName: variable('CTEST_COMPILER') ?? '',
    CompilerVersion: variable('CTEST_COMPILER_VERSION') ?? '',
    ...machine(dashboard),
    ...(change && { ChangeId: change }),
  };
  const index = dashboard.options.number('--submit-index');
  host.files.replace(
    partFile(dashboard, `${name}${index ? `_${index}` : ''}.xml`),
    xmlDocument(element('Site', children, attributes)),
  );
}
