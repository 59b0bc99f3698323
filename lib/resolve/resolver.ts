// What follows from the model for one configuration. Every answer is worked out once and remembered.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Reporter } from '../diagnostics/reporter';
import type { Bundle, Usage } from '../genex/context';
import type { Host } from '../host/host';
import type { Policies } from '../language/policies';
import type { Additions } from '../model/additions';
import type { CustomCommand } from '../model/custom-command';
import type { Directory } from '../model/directory';
import type { Project } from '../model/project';
import type { Properties } from '../model/properties';
import type { FileSet, Target } from '../model/target';

export type { Bundle };

/** One element of an evaluated property, and the command that set it. */
export interface Item {
  readonly value: Bytes;
  readonly backtrace: Backtrace | undefined;
}

export interface IncludeDirectory extends Item {
  readonly system: boolean;
}

export interface EvaluationSite {
  readonly directory: Directory;
  readonly backtrace: Backtrace | undefined;
  /** The target that `$<TARGET_PROPERTY:name>` means. */
  readonly head?: Target;
  readonly language?: Bytes;
  /** Collects the targets whose files the text names, which a command that uses it must wait for. */
  readonly usedTargets?: Set<Target>;
  /** Those of the command that gave the text, where they count and not the directory's. */
  readonly policies?: Policies;
  /** The value of `$<INSTALL_PREFIX>`, which is otherwise refused. */
  readonly installPrefix?: Bytes;
}

export interface ResolvedSource {
  readonly path: Bytes;
  /** `object` is an object file to link as it is; `other` is neither compiled nor linked. */
  readonly kind: 'compiled' | 'header' | 'object' | 'other';
  /** Set when the source is compiled. */
  readonly language: Bytes | undefined;
  /** The absolute path of the object file, when the source is compiled. */
  readonly object: Bytes | undefined;
  readonly generated: boolean;
  /** The source's properties in the target's directory; empty if it has none. */
  readonly properties: Properties;
  /** The file set that it came from, whose compile properties apply to it. */
  readonly fileSet: FileSet | undefined;
  readonly backtrace: Backtrace | undefined;
}

/** A custom command with its expressions evaluated and its paths absolute. */
export interface ResolvedCommand {
  readonly declared: CustomCommand;
  /** A target named as the program has become its file, behind any emulator. */
  readonly commandLines: readonly (readonly Bytes[])[];
  readonly outputs: readonly Bytes[];
  readonly byproducts: readonly Bytes[];
  /** Files whose change reruns it, those of targets named in DEPENDS among them. */
  readonly inputs: readonly Bytes[];
  /** Targets that must be built first. */
  readonly targets: readonly Target[];
  /** In a cross configuration: those that must be built first in the build file's own. */
  readonly tools: readonly Target[];
  /** In a cross configuration: whether it is the command of the build file's own, since both would make the same file. */
  readonly isNative: boolean;
  readonly workingDirectory: Bytes;
  readonly comment: Bytes | undefined;
  readonly depfile: Bytes | undefined;
}

/** Absolute paths. For libfoo.so.1.2 with soname libfoo.so.1: file, sonameFile and namelink (libfoo.so). */
export interface Artifacts {
  readonly file: Bytes;
  /** The name without a version; the same as `file` when there is no version. */
  readonly namelink: Bytes;
  readonly sonameFile: Bytes | undefined;
  /** On DLL platforms. */
  readonly importLibrary: Bytes | undefined;
  /** Where the linker writes one if the code exports symbols, whether or not the project expects that. */
  readonly possibleImportLibrary?: Bytes;
  readonly bundle?: Bundle;
}

/** An element of link libraries, and the target that it names. */
export interface LinkReference extends Item {
  readonly target: Target | undefined;
  /** The library whose INTERFACE_LINK_LIBRARIES_DIRECT brought it. */
  readonly injectedBy?: Target;
}

export interface LinkItem extends Item {
  /** `path` is a file's absolute path; `text` is shell text as it goes on the line, such as `-lm`. */
  readonly kind: 'path' | 'text';
  readonly target?: Target;
}

export interface LinkLine {
  /** In order, with static cycles repeated and link features and groups spelled out. */
  readonly items: readonly LinkItem[];
  /** For -L, without the implicit ones. */
  readonly directories: readonly Item[];
  /** The run path in the build tree, with the padding that installing needs. Empty for none. */
  readonly buildRunPath: Bytes;
  readonly installRunPath: Bytes;
  /** For -rpath-link. Empty for none. */
  readonly linkTimeRunPath: Bytes;
  /** Files whose change relinks the target. */
  readonly dependencies: readonly Bytes[];
}

/** The link of CUDA device code, which comes before the host's. */
export interface DeviceLink {
  /** The targets whose separable code it links. */
  readonly separable: readonly Target[];
  /** That of the host's link. A static library has one too. */
  readonly line: LinkLine;
  /** A word each. `written` is the element of LINK_OPTIONS that it spells. */
  readonly options: readonly (Item & { readonly written: Bytes })[];
}

/** What follows for a language from a directory's variables alone. `config` is in upper case, and may be empty. */
export type Derivation<V> = (directory: Directory, language: Bytes, config: Bytes) => V;

/** Bad input is thrown as a UserError with a backtrace. */
export interface Resolver {
  readonly project: Project;
  readonly host: Host;
  readonly reporter: Reporter;
  /** What lib/synthesize has added for the configuration. */
  readonly additions: Additions;
  /** The configuration, such as `Debug`. It may be empty. */
  readonly config: Bytes;
  /** The configuration as property names spell it. */
  readonly upperConfig: Bytes;
  /** Set for a cross configuration, which the build file of another one builds with that one's tools. */
  readonly native: Resolver | undefined;

  /** A new resolver for `config` as a cross configuration of this one. */
  across(config: Bytes): Resolver;

  /** Reports what is wrong with any target, also one that compiles nothing. Returns whether all are sound. */
  checkTargets(): boolean;

  /** Shares the answer among the targets of a directory. */
  derived<V>(derive: Derivation<V>, directory: Directory, language: Bytes): V;

  /** Evaluates the generator expressions in any text. */
  evaluate(text: Bytes, site: EvaluationSite): Bytes;

  /** Lists the file's folder once, so it is cheap for many guesses. */
  isOnDisk(path: Bytes): boolean;
  /** Own and inherited sources, with the objects of linked object libraries. */
  sources(target: Target): readonly ResolvedSource[];
  /** The add_custom_command(OUTPUT) commands that the target needs, traced from its sources and its own DEPENDS. */
  customCommands(target: Target): readonly ResolvedCommand[];
  /** In a cross configuration: the targets of the build file's own that must be built before any part of this one. */
  tools(target: Target): ReadonlySet<Target>;
  /** For a build event or a custom target's own command. */
  command(command: CustomCommand, target: Target): ResolvedCommand;

  // Own entries, then those of the link closure, without repeats.
  /** In command-line order, without the compiler's implicit ones, with those of CMAKE_INCLUDE_CURRENT_DIR. */
  includeDirectories(target: Target, language: Bytes): readonly IncludeDirectory[];
  compileDefinitions(target: Target, language: Bytes): readonly Item[];
  /** SHELL: groups are split. */
  compileOptions(target: Target, language: Bytes): readonly Item[];
  compileFeatures(target: Target): readonly Item[];
  precompileHeaders(target: Target, language: Bytes): readonly Item[];
  /** SHELL: and LINKER: are spelled out for the link language. For a static library, its archiver options. */
  linkOptions(target: Target): readonly Item[];
  /** POSITION_INDEPENDENT_CODE, agreed with the link closure; undefined if nothing sets it. */
  positionIndependent(target: Target): boolean | undefined;
  /** Any property, as written, on which the target must agree with its link closure. */
  agreedString(target: Target, property: Bytes): Bytes | undefined;

  /** The target's own link libraries, with those that INTERFACE_LINK_LIBRARIES_DIRECT adds. */
  directLinks(target: Target, usage?: Usage): readonly LinkReference[];
  /** Its INTERFACE_LINK_LIBRARIES as it sees them itself. `compile` leaves out those in `$<LINK_ONLY>`. */
  interfaceLinks(target: Target, usage?: Usage): readonly LinkReference[];
  /** The targets whose C++ modules it can import. */
  moduleProviders(target: Target): readonly Target[];
  /** Sorted: those of its sources, and of the object libraries whose objects it holds. */
  languages(target: Target): readonly Bytes[];
  /** Evaluated, as absolute paths. */
  fileSet(target: Target, set: FileSet): { readonly baseDirectories: Bytes[]; readonly files: Bytes[] };

  linkLanguage(target: Target): Bytes;
  linkLine(target: Target): LinkLine;
  /** Undefined if it needs none. */
  deviceLink(target: Target): DeviceLink | undefined;
  /** The libraries behind the link line, in order. Also for a target that is not linked. */
  linkedItems(target: Target): readonly LinkReference[];
  /** For -F: the folders of those that are frameworks. */
  frameworkFolders(target: Target): readonly Bytes[];
  /** Those of them whose headers are system headers to the target. */
  systemFrameworkFolders(target: Target): readonly Bytes[];
  artifacts(target: Target): Artifacts;
  /** What the loader knows a shared library by: in the build tree, or once it is installed under a prefix. */
  installName(target: Target, installPrefix?: Bytes): Bytes;
  /** The PDB file of the linker, if it writes one. */
  linkerDebugFile(target: Target): Bytes | undefined;
  compilerDebugFile(target: Target): Bytes;
  /** `<binaryDir>/CMakeFiles/<name>.dir`, or its subfolder for one of several configurations. */
  objectDirectory(target: Target): Bytes;
  /** Relative to the folder that the target's objects are installed in. */
  installedObjectName(target: Target, source: ResolvedSource): Bytes;
  /** A property such as IMPORTED_SONAME, in the configuration that the build uses. */
  importedProperty(target: Target, name: Bytes): Bytes | undefined;
  /** The properties that the target, or a library of its, declares to be compatible or transitive. */
  customRequirements(target: Target): Bytes[];
  /** The built targets that come directly before this one. Static cycles are broken, so the graph has none. */
  buildDependencies(target: Target): readonly Target[];
}
