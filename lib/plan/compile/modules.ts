// C++ modules across targets: a collating step for each, and more compiled interfaces where the importer's flags need them.

import type { Bytes } from '../../base/bytes';
import { addTo, appendAll } from '../../base/collections';
import { hash } from '../../base/hash';
import { IMPORTED_MODULE_PROPERTIES, MODULE_FILES, moduleMapOf, moduleSets, scanFileOf } from '../../model/cxx-modules';
import { Properties } from '../../model/properties';
import { Target } from '../../model/target';
import type { ResolvedSource, Resolver } from '../../resolve/resolver';
import { isModuleSource, scannedSources } from '../../resolve/sources/scanning';
import { type CollateInfo, planCollate } from '../collate';
import type { BuildOrder } from '../order';
import { Settings, valuesOf } from '../settings';
import type { Step } from '../step';
import { planUnits } from '.';
import { languageFlags, targetCompileFlags, withOwnFlags } from './flags';
import { standardOption } from './standards';
import type { CompileUnit } from './units';

export interface CxxCollateInfo extends CollateInfo {
  /** CMAKE_CXX_MODULE_MAP_FORMAT. */
  readonly format: Bytes;
  /** Where its MODULE_FILES and compiled modules go. */
  readonly folder: Bytes;
  /** Whether each `object` is the compiled interface itself. */
  readonly interfacesOnly: boolean;
  /** `scope` is that of the source's CXX_MODULES file set. */
  readonly sources: readonly { readonly source: Bytes; readonly object: Bytes; readonly scope?: Bytes }[];
  /** The manifests of the targets that it can import from. */
  readonly visible: readonly Bytes[];
  /** Those of the further targets that these import from. */
  readonly hidden: readonly Bytes[];
}

/** A target's modules, as compiled with one set of options. */
interface Variant {
  readonly manifest: Bytes;
  readonly providers: readonly Variant[];
}

/** These do not keep a compiled interface from being read. */
const HARMLESS = /^(?:-[WD]|-w$|-pedantic)/;

/** Compiled interfaces serve the importers for which this is equal. */
function optionsKey(settings: Settings): Bytes {
  const options = valuesOf(settings.resolver.compileOptions(settings.target, 'CXX'));
  return [standardOption(settings, 'CXX'), ...options.filter((option) => !HARMLESS.test(option))].join('\n');
}

/** Has the provider's definitions and include directories, also those that it hands on. The project knows nothing of it. */
function standInFor(provider: Target, importer: Target, number: number): Target {
  const { imported, directory, backtrace } = provider;
  const name = `${provider.name.replaceAll(':', '_')}@synth_${number}`;
  // Unlike other types, an interface library takes no definitions from its directory.
  const standIn = imported
    ? new Target(name, 'INTERFACE_LIBRARY', false, importer.directory, importer.policies, backtrace)
    : new Target(name, 'OBJECT_LIBRARY', false, directory, provider.policies, backtrace);
  const { properties } = standIn;
  if (imported) {
    properties.set('EXPORT_COMPILE_COMMANDS', 'OFF');
    for (const property of IMPORTED_MODULE_PROPERTIES) {
      for (const entry of provider.properties.entries(`IMPORTED_CXX_MODULES_${property}`))
        properties.add(property, { ...entry, directory });
    }
  } else {
    for (const property of provider.properties.names()) {
      if (property !== 'SOURCES') properties.copy(property, provider.properties);
    }
    appendAll(standIn.systemIncludes, provider.systemIncludes);
  }
  properties.set('SKIP_LINTING', 'ON');
  properties.add('LINK_LIBRARIES', { value: provider.name, backtrace, directory });
  return standIn;
}

function interfaceSources(resolver: Resolver, provider: Target): ResolvedSource[] {
  if (!provider.imported) {
    return resolver.sources(provider).filter((each) => isModuleSource(each) && each.fileSet?.visibility !== 'PRIVATE');
  }
  const { backtrace } = provider;
  const common = { kind: 'compiled', language: 'CXX', object: undefined, generated: false, backtrace } as const;
  // Each configuration of a CPS package lists the files again.
  return moduleSets(provider).flatMap((fileSet) =>
    [...new Set(resolver.fileSet(provider, fileSet).files)].map((path) => ({
      ...common,
      path,
      fileSet,
      properties: new Properties(),
    })),
  );
}

class ModulePlanner {
  readonly steps: Step[] = [];
  /** By the options. A variant is undefined while its providers are sought, which breaks a cycle of static libraries. */
  private readonly variants = new Map<Target, Map<Bytes, Variant | undefined>>();
  private readonly standIns = new Map<Target, Target[]>();
  private readonly keys = new Map<Target, Bytes>();

  constructor(
    private readonly resolver: Resolver,
    private readonly order: BuildOrder,
  ) {}

  /** Plans the target's modules as `importer` can read them, unless that has been done. */
  variant(target: Target, importer: Settings): Variant | undefined {
    const wanted = this.keyOf(importer.target);
    const key = target.imported ? `${wanted}\n${languageFlags(importer, 'CXX')}` : wanted;
    const known = this.variants.get(target) ?? new Map<Bytes, Variant | undefined>();
    this.variants.set(target, known);
    if (known.has(key)) return known.get(key);
    known.set(key, undefined);
    const isOwn = !target.imported && this.keyOf(target) === key;
    const variant = isOwn ? this.planOwn(target) : this.planInterfaces(target, importer);
    known.set(key, variant);
    return variant;
  }

  private keyOf(target: Target): Bytes {
    const key = this.keys.get(target) ?? optionsKey(new Settings(this.resolver, target));
    this.keys.set(target, key);
    return key;
  }

  private planOwn(target: Target): Variant {
    const settings = new Settings(this.resolver, target);
    const providers = this.resolver.moduleProviders(target).flatMap((each) => this.variant(each, settings) ?? []);
    return this.collate(settings, target, [...scannedSources(this.resolver, target)], providers);
  }

  private planInterfaces(provider: Target, importer: Settings): Variant {
    const { resolver } = this;
    const standIn = standInFor(provider, importer.target, this.standIns.get(provider)?.length ?? 0);
    addTo(this.standIns, provider, standIn);
    const settings = new Settings(resolver, standIn);
    const common = targetCompileFlags(settings, 'CXX', importer);
    const units = interfaceSources(resolver, provider).map((original): CompileUnit => {
      const object = `${resolver.objectDirectory(standIn)}/${hash('SHA3_512', original.path).slice(0, 12)}.bmi`;
      const properties = [original.properties, ...(original.fileSet ? [original.fileSet.properties] : [])];
      const flags = withOwnFlags(common, settings, 'CXX', properties);
      const source = { ...original, object };
      return { source, language: 'CXX', object, flags, properties, isPlain: false, scanned: 'interface' };
    });
    const prerequisites = provider.imported ? [] : this.order.beforeCompiling(provider);
    appendAll(this.steps, planUnits(settings, units, resolver.project.binaryDir, prerequisites));
    const others = resolver.moduleProviders(provider.imported ? standIn : provider);
    const providers = others.flatMap((each) => this.variant(each, importer) ?? []);
    const sources = units.map(({ source }) => source);
    return this.collate(settings, provider, sources, providers);
  }

  private collate(
    settings: Settings,
    owner: Target,
    scanned: readonly ResolvedSource[],
    providers: Variant[],
  ): Variant {
    const { resolver, target, directory } = settings;
    const folder = resolver.objectDirectory(target);
    const all = new Set(providers);
    for (const each of all) for (const next of each.providers) all.add(next);
    const manifests = [...all].map((each) => each.manifest);
    const sources = scanned.map((each) => ({
      source: each.path,
      object: each.object as Bytes,
      scope: isModuleSource(each) ? each.fileSet?.visibility : undefined,
    }));
    const info: CxxCollateInfo = {
      language: 'CXX',
      target: owner.name,
      top: resolver.project.binaryDir,
      format: directory.text('CMAKE_CXX_MODULE_MAP_FORMAT'),
      folder,
      interfacesOnly: target !== owner,
      sources,
      visible: manifests.slice(0, providers.length),
      hidden: manifests.slice(providers.length),
    };
    const [dyndep, manifest, ...listings] = (['dyndep', 'manifest', 'listing', 'metadata'] as const).map(
      (name) => `${folder}/${MODULE_FILES[name]}`,
    );
    this.steps.push(
      planCollate(settings, `${folder}/${MODULE_FILES.info}`, info, {
        outputs: [dyndep],
        byproducts: [manifest, ...listings, ...sources.map(({ object }) => moduleMapOf(object))],
        inputs: [...sources.map(({ object }) => scanFileOf(object)), ...manifests],
        orderOnly: [],
      }),
    );
    return { manifest, providers };
  }
}

/** `targets` are those that have scanned sources. */
export function planModules(resolver: Resolver, targets: readonly Target[], order: BuildOrder): Step[] {
  const planner = new ModulePlanner(resolver, order);
  for (const target of targets) planner.variant(target, new Settings(resolver, target));
  return planner.steps;
}
