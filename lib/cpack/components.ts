// Which projects and components are packed, and how they are shared out among packages.

import { type Bytes, upper } from '../base/bytes';
import { groupBy } from '../base/collections';
import { hash } from '../base/hash';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { unique } from '../language/values/lists';
import type { Job } from './job';

/** An entry of CPACK_INSTALL_CMAKE_PROJECTS. */
export interface InstalledProject {
  readonly binaryDir: Bytes;
  readonly name: Bytes;
  /** ALL, one component, or the name of a set of them. */
  readonly selection: Bytes;
  readonly subdirectory: Bytes;
  /** Those that are staged apart; none if the project is installed in one go. */
  readonly components: readonly Bytes[];
}

/** What goes into one package. */
export interface Part {
  /** That of its component or group; empty for the only package. */
  readonly name: Bytes;

  /** None unless they are staged apart. */
  readonly components: readonly Bytes[];
  /** The staged folders whose content it holds. */
  readonly folders: readonly Bytes[];
}

const ALL_IN_ONE = 'ALL_COMPONENTS_IN_ONE';

export function projectsOf(job: Job): InstalledProject[] {
  const items = job.list('INSTALL_CMAKE_PROJECTS');
  if (items.length % 4 !== 0) {
    throw new UserError(
      'CPACK_INSTALL_CMAKE_PROJECTS takes four values for each project: its build folder, its name, a component or ALL, and a folder in the package.',
    );
  }
  const { componentSwitch } = job.generator;
  const apart = !job.isTrue('MONOLITHIC_INSTALL') && (!componentSwitch || job.isTrue(componentSwitch));
  return Array.from({ length: items.length / 4 }, (_, index) => {
    const [folder, name, selection, subdirectory] = items.slice(4 * index);
    const components = apart ? unique(job.list(`COMPONENTS_${upper(selection)}`)) : [];
    return { binaryDir: absolute(folder, job.host.cwd), name, selection, subdirectory, components };
  });
}

export function componentSetting(job: Job, component: Bytes, setting: Bytes): Bytes {
  return job.text(`COMPONENT_${upper(component)}_${setting}`);
}

function groupingOf(job: Job): 'all' | 'group' | 'component' {
  const chosen = job.choice('COMPONENTS_GROUPING', {
    [ALL_IN_ONE]: 'all',
    IGNORE: 'component',
    ONE_PER_GROUP: 'group',
  } as const);
  if (chosen || job.get('COMPONENTS_ONE_PACKAGE_PER_GROUP') !== undefined) return chosen ?? 'group';
  if (job.get('COMPONENTS_IGNORE_GROUPS') !== undefined) return 'component';
  return job.get('COMPONENTS_ALL_IN_ONE_PACKAGE') === undefined ? 'group' : 'all';
}

/** The name of the part that holds a component. */
export function partNameOf(job: Job, component: Bytes): Bytes {
  const grouping = groupingOf(job);
  if (grouping === 'all') return '';
  return (grouping === 'group' && componentSetting(job, component, 'GROUP')) || component;
}

/** A component's name can be any text. */
export function asFileName(name: Bytes): Bytes {
  return /[<>:"/\\|?*`]|[. ]$/.test(name) ? hash('MD5', name) : name;
}

export function stageOf(job: Job, component: Bytes): Bytes {
  const name = job.generator.isForSystem ? partNameOf(job, component) || ALL_IN_ONE : component;
  return `${job.stage}/${asFileName(name)}`;
}

export function partsOf(job: Job, projects: readonly InstalledProject[]): Part[] {
  const all = unique(projects.flatMap(({ components }) => components)).sort();
  if (all.length === 0) return [{ name: '', components: [], folders: [job.stage] }];
  return [...groupBy(all, (component) => partNameOf(job, component))].map(([name, components]) => ({
    name,

    components,
    folders: unique(components.map((component) => stageOf(job, component))),
  }));
}
