// Qt's automatic tools: AUTOMOC, AUTOUIC and AUTORCC.

import { isWithin } from '../../base/paths';
import type { Reporter } from '../../diagnostics/reporter';
import type { Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import { stronglyConnected } from '../../resolve/order/components';
import type { LinkReference, Resolver } from '../../resolve/resolver';
import { globalTarget } from './added';
import { layoutOf } from './layout';
import { prepareMocAndUic } from './moc-and-uic';
import { prepareRcc } from './rcc';
import { isAvailable, propertyOf, qtVersionOf, TOOL_NAMES } from './tools';

const targetsOf = (links: readonly LinkReference[]): Target[] => links.flatMap((link) => link.target ?? []);

/** Gives the libraries that a target links to, but for those that link back to it and so cannot be built first. */
function earlierLibraries(resolver: Resolver, roots: readonly Target[]): (target: Target) => Target[] {
  const numbers = new Map(roots.map((target, number) => [target, number]));
  const edges: number[][] = [];
  // A map's iterator also visits what is added on the way.
  for (const target of numbers.keys()) {
    const own = compilesSources(target) ? resolver.directLinks(target) : [];
    const linked = targetsOf([...own, ...resolver.interfaceLinks(target)]);
    for (const each of linked) if (!numbers.has(each)) numbers.set(each, numbers.size);
    edges.push(linked.map((each) => numbers.get(each) as number));
  }
  const components = new Map(stronglyConnected(edges).flatMap((members) => members.map((each) => [each, members])));
  const componentOf = (target: Target): unknown => components.get(numbers.get(target) as number);
  return (target) =>
    targetsOf(resolver.directLinks(target)).filter((library) => componentOf(library) !== componentOf(target));
}

/** AUTOGEN_BUILD_DIR may be a folder that holds more than what the tools make. */
function cleanBuildFolder(target: Target): void {
  const { build } = layoutOf(target);
  const { directories } = target.directory.project;
  const isShared =
    target.properties.has('AUTOGEN_BUILD_DIR') &&
    directories.some(({ sourceDir, binaryDir }) => isWithin(sourceDir, build) || isWithin(binaryDir, build));
  if (!isShared) target.properties.append('ADDITIONAL_CLEAN_FILES', build);
}

/** `users` are the targets that have a tool on. */
export function addQtSteps(resolvers: readonly Resolver[], users: readonly Target[], reporter: Reporter): void {
  const [resolver] = resolvers;
  const earlier = resolvers.map((each) => earlierLibraries(each, users));
  // Dependencies between targets hold in every configuration.
  const librariesOf = (target: Target): Target[] =>
    earlier.map((of) => of(target)).reduce((shared, own) => shared.filter((each) => own.includes(each)));
  // The resolver remembers its answers, so all is read before anything changes.
  const changes = users.flatMap((target) => {
    const version = qtVersionOf(resolver, target);
    const asked = TOOL_NAMES.filter((tool) => target.properties.isOn(propertyOf(tool)));
    const off = asked.filter((tool) => !isAvailable(target, tool, version));
    if (off.length > 0) {
      const problem = `No Qt was found for target "${target.name}", so it is built without ${off.map(propertyOf).join(', ')}.`;
      const remedy = 'Call find_package(Qt6) or find_package(Qt5) in this directory or above it.';
      reporter.advise('author', `${problem} ${remedy}`, target.backtrace);
    }
    if (off.length === asked.length) return [];
    const [moc, uic, rcc] = TOOL_NAMES.map((tool) => asked.includes(tool) && !off.includes(tool));
    return [
      ...(moc || uic
        ? [prepareMocAndUic(resolvers, target, { moc, uic }, version, librariesOf(target), reporter)]
        : []),
      ...(rcc ? [prepareRcc(resolvers, target, version)] : []),
      () => cleanBuildFolder(target),
    ];
  });
  for (const directory of resolver.project.directories) {
    globalTarget(directory, 'AUTOGEN');
    globalTarget(directory, 'AUTORCC');
  }
  for (const change of changes) change();
}
