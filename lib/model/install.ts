// What install() and export() asked for.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Policies } from '../language/policies';
import type { Directory } from './directory';
import type { Part, Project } from './project';
import type { Target } from './target';

/** When a rule runs, and where its files go. */
export interface Placement {
  /** May hold generator expressions. Empty for a rule that installs no files. */
  readonly destination: Bytes;
  readonly permissions: readonly Bytes[];
  readonly configurations: readonly Bytes[];
  readonly component: Bytes;
  readonly excludeFromAll: boolean;
  readonly optional: boolean;
}

export interface Origin {
  readonly directory: Directory;
  readonly backtrace: Backtrace | undefined;
  readonly policies: Policies;
  /** How many subdirectories had been added before the rule. */
  readonly childrenBefore: number;
  /** The file(INSTALL) option that CMAKE_INSTALL_MESSAGE asked for. */
  readonly message: Bytes | undefined;
}

/** `main` is an executable, an archive, or a shared library with its soname link. */
export type Artifact = 'main' | 'namelink' | 'importLibrary' | 'objects';

/** Keywords of file(GET_RUNTIME_DEPENDENCIES), each with its values. */
export type DependencyFilters = readonly (readonly [keyword: Bytes, values: readonly Bytes[]])[];

export type InstallAction =
  | { readonly kind: 'target'; readonly target: Target; readonly artifact: Artifact }
  /** The compiled interfaces of its C++ modules. */
  | { readonly kind: 'modules'; readonly target: Target }
  | { readonly kind: 'importedTarget'; readonly target: Target }
  | { readonly kind: 'fileSet'; readonly target: Target; readonly name: Bytes }
  | {
      readonly kind: 'files';
      readonly files: readonly Bytes[];
      readonly type: 'FILE' | 'PROGRAM';
      readonly rename: Bytes | undefined;
    }
  | {
      readonly kind: 'directories';
      readonly directories: readonly Bytes[];
      readonly directoryPermissions: readonly Bytes[];
      /** Arguments of file(INSTALL) that choose files and their permissions. */
      readonly selection: readonly Bytes[];
      readonly quiet: boolean;
    }
  | { readonly kind: 'code' | 'script'; readonly text: Bytes; readonly allComponents: boolean }
  | { readonly kind: 'export'; readonly file: ExportFile }
  | { readonly kind: 'dependencies'; readonly targets: readonly Target[]; readonly filters: DependencyFilters };

export type InstallRule<Kind extends InstallAction['kind'] = InstallAction['kind']> = Origin &
  Placement &
  InstallAction & { readonly kind: Kind };

/** A target in an export, with the rules that say where its files are installed. */
export interface ExportedTarget {
  readonly target: Target;
  readonly rules: readonly InstallRule[];
  /** From INCLUDES DESTINATION. */
  readonly includeDirectories: readonly Bytes[];
}

export interface PackageDependency {
  /** Undefined when it depends on what the targets link to. */
  enabled: boolean | undefined;
  readonly extraArguments: Bytes[];
}

export interface ExportSet {
  readonly name: Bytes;
  readonly targets: ExportedTarget[];
  /** From export(SETUP). */
  readonly dependencies: Map<Bytes, PackageDependency>;
}

/** Attributes of a package, by their names in the Common Package Specification. */
export type PackageMetadata = Readonly<Record<string, Bytes | readonly Bytes[] | undefined>>;

/** A file that imports the targets of a set into another project. */
export interface ExportFile {
  readonly set: ExportSet;
  /** Absolute for the build tree; a bare name for one that is installed. */
  readonly path: Bytes;
  readonly namespace: Bytes;
  readonly findsDependencies: boolean;
  /** CXX_MODULES_DIRECTORY. */
  readonly modulesDirectory?: Bytes;
  /** Set for a CPS file, as opposed to CMake code. */
  readonly metadata?: PackageMetadata;
  readonly directory: Directory;
  readonly backtrace: Backtrace | undefined;
}

class InstallPlan {
  /** Whether install() was called at all, even to install nothing. */
  requested = false;
  readonly rules: InstallRule[] = [];
  readonly exportSets = new Map<Bytes, ExportSet>();
  /** From export(), by path. */
  readonly buildExports = new Map<Bytes, ExportFile>();
  /** The export sets that an install(TARGETS) names, even if it adds no target to them. */
  readonly namedSets = new Set<ExportSet>();
  private readonly dependencySets = new Map<Bytes, Target[]>();

  /** Made on first use. */
  exportSet(name: Bytes): ExportSet {
    const set = this.exportSets.get(name) ?? { name, targets: [], dependencies: new Map() };
    this.exportSets.set(name, set);
    return set;
  }

  /** The targets of a runtime dependency set. Made on first use. */
  dependencySet(name: Bytes): Target[] {
    const targets = this.dependencySets.get(name) ?? [];
    this.dependencySets.set(name, targets);
    return targets;
  }
}

export const installPlan: Part<InstallPlan> = () => new InstallPlan();

export function hasInstallRules(project: Project): boolean {
  return project.part(installPlan).requested;
}

/** The sorted names of the components that rules belong to. */
export function installComponents(project: Project): Bytes[] {
  return [...new Set(project.part(installPlan).rules.map((rule) => rule.component))].sort();
}
