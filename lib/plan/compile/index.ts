// One step for each source that a target compiles.

import { FORTRAN } from '../../../toolchains/languages/fortran';
import type { Bytes } from '../../base/bytes';
import { appendAll } from '../../base/collections';
import { relative } from '../../base/paths';
import { isBarePath } from '../../base/shell';
import type { Backtrace } from '../../diagnostics/backtrace';
import { fullPath } from '../../language/values/file-names';
import { splitList } from '../../language/values/lists';
import { isOff } from '../../language/values/truth';
import { MODULE_FILES, moduleMapOf, scanFileOf } from '../../model/cxx-modules';
import type { Target } from '../../model/target';
import { isUnitySource } from '../../resolve/sources/unity';
import type { Settings } from '../settings';
import type { Compilation, Depfile, Invocation, Recipe, Step } from '../step';
import type { CompileFlags } from './flags';
import { fortranFiles, planFortranScan } from './fortran';
import { linkedHeaderObjects } from './precompiled-header';
import { CompileRules } from './rules';
import { type CompileUnit, compileUnits } from './units';

const NONE: readonly Bytes[] = [];

/** The files that a property of the source, or of a unity file's members, lists. */
function filesProperty(settings: Settings, unit: CompileUnit, name: Bytes): readonly Bytes[] {
  const { directory, resolver } = settings;
  if (!isUnitySource(unit.source) && !unit.source.properties.has(name)) return NONE;
  const sources = isUnitySource(unit.source) ? unit.source.members : [unit.source];
  return sources
    .flatMap((source) => splitList(settings.evaluated(name, unit.language, source.properties)))
    .map((file) => {
      const inSource = fullPath(file, directory.sourceDir, resolver.host);
      return resolver.host.files.exists(inSource) ? inSource : fullPath(file, directory.binaryDir, resolver.host);
    });
}

function poolOf(settings: Settings, unit: CompileUnit): Bytes | undefined {
  const own = unit.properties.findLast((properties) => properties.has('JOB_POOL_COMPILE')) ?? settings.properties;
  const forHeader = unit.createsHeader && settings.properties.get('JOB_POOL_PRECOMPILE_HEADER');
  return forHeader || own.get('JOB_POOL_COMPILE') || undefined;
}

/** The stamps by which the target's moc and uic step says that something which the source includes has changed. */
function autogenStamps({ resolver, target }: Settings, { source }: CompileUnit): readonly Bytes[] {
  const stamps = resolver.additions.autogen.get(target)?.common.SOURCE_STAMPS;
  if (!stamps) return NONE;
  return (isUnitySource(source) ? source.members : [source]).flatMap(({ path }) => stamps[path] ?? []);
}

function inputsOf(settings: Settings, unit: CompileUnit): Bytes[] {
  const inputs = [unit.source.path, ...filesProperty(settings, unit, 'OBJECT_DEPENDS')];
  if (unit.createsHeader) inputs.push(unit.createsHeader.header);
  if (unit.usesHeader) inputs.push(unit.usesHeader.header, unit.usesHeader.source.object);
  return inputs;
}

function dyndepOf({ resolver, target }: Settings, { language, scanned }: CompileUnit): Bytes | undefined {
  if (language === FORTRAN.name) return fortranFiles(resolver, target).dyndep;
  return scanned && `${resolver.objectDirectory(target)}/${MODULE_FILES.dyndep}`;
}

/** Its commands are spelled out only for a writer that has no use for the recipe. */
class CompileStep implements Step {
  readonly kind = 'compile';
  readonly phony = false;
  readonly outputs: readonly Bytes[];
  readonly byproducts: readonly Bytes[];
  readonly inputs: readonly Bytes[];
  readonly pool: Bytes | undefined;
  readonly recipe: Recipe | undefined;
  readonly dyndep: Bytes | undefined;
  readonly target: Target;
  private spelledCommands: readonly Invocation[] | undefined = undefined;
  private spelledCompilation: Compilation | undefined = undefined;

  constructor(
    private readonly rules: CompileRules,
    private readonly unit: CompileUnit,
    readonly orderOnly: readonly Bytes[],
    pool: Bytes | undefined,
  ) {
    const { settings } = rules;
    const { source, object, isPlain, scanned } = unit;
    this.outputs = [object];
    this.byproducts = isPlain ? NONE : filesProperty(settings, unit, 'OBJECT_OUTPUTS');
    const inputs = (isPlain ? [source.path] : inputsOf(settings, unit)).concat(autogenStamps(settings, unit));
    this.inputs = scanned ? [...inputs, scanFileOf(object), moduleMapOf(object)] : inputs;
    this.dyndep = dyndepOf(settings, unit);
    this.pool = isPlain ? pool : poolOf(settings, unit);
    this.recipe = isBarePath(source.path) && isBarePath(object) ? rules.recipe : undefined;
    this.target = settings.target;
  }

  get commands(): readonly Invocation[] {
    const { rules } = this;
    this.spelledCommands ??= rules.commands(this.unit).map((line) => ({ line, cwd: rules.cwd }));
    return this.spelledCommands;
  }

  get compilation(): Compilation {
    this.spelledCompilation ??= this.rules.compilation(this.unit);
    return this.spelledCompilation;
  }

  get depfile(): Depfile | undefined {
    // The scan has the headers. Clang's own list has the imports too, and once one turns round, the old list makes a cycle.
    const style = this.unit.scanned ? undefined : this.rules.depfileStyle;
    return style && { ...style, path: `${this.unit.object}.d` };
  }

  get description(): Bytes {
    const { language, object } = this.unit;
    return compileDescription(language, relative(this.target.directory.project.binaryDir, object));
  }

  get backtrace(): Backtrace | undefined {
    return this.unit.source.backtrace ?? this.target.backtrace;
  }
}

export function compileDescription(language: Bytes, object: Bytes): Bytes {
  return `Building ${language} object ${object}`;
}

export interface CompiledTarget {
  readonly steps: Step[];
  /** The object files to link. */
  readonly objects: readonly Bytes[];
}

/** Reads what the compile step reads, but for the scan's result and the module map, which come last. */
function scanStep(rules: CompileRules, unit: CompileUnit, { inputs, orderOnly, target, backtrace }: Step): Step {
  const output = scanFileOf(unit.object);
  return {
    kind: 'custom',
    commands: [{ line: rules.scan(unit), cwd: rules.cwd }],
    outputs: [output],
    byproducts: NONE,
    inputs: inputs.slice(0, -2),
    orderOnly,
    phony: false,
    depfile: { format: 'gcc', path: `${output}.d` },
    description: `Scanning ${unit.source.path} for modules`,
    target,
    backtrace,
  };
}

/** `orderOnly` is what must exist before any of them is compiled. */
export function planUnits(
  settings: Settings,
  units: readonly CompileUnit[],
  cwd: Bytes,
  orderOnly: readonly Bytes[],
): Step[] {
  const { properties } = settings;
  const exported = !isOff(properties.get('EXPORT_COMPILE_COMMANDS') || 'ON');
  const pool = properties.get('JOB_POOL_COMPILE') || undefined;
  const [plainRules, scannedRules] = [new Map<CompileFlags, CompileRules>(), new Map<CompileFlags, CompileRules>()];
  const scans: Step[] = [];
  const steps = units.map((unit): Step => {
    const { language, flags, scanned } = unit;
    const rulesByFlags = scanned ? scannedRules : plainRules;
    let rules = rulesByFlags.get(flags);
    if (!rules) {
      rules = new CompileRules(settings, language, flags, cwd, exported, scanned);
      rulesByFlags.set(flags, rules);
    }
    const step = new CompileStep(rules, unit, orderOnly, pool);
    if (scanned) scans.push(scanStep(rules, unit, step));
    return step;
  });
  appendAll(steps, scans);
  appendAll(steps, planFortranScan(settings, units, plainRules, orderOnly));
  return steps;
}

export function planCompiles(settings: Settings, cwd: Bytes, orderOnly: readonly Bytes[]): CompiledTarget {
  const units = compileUnits(settings);
  const objects = units.filter((unit) => !unit.createsHeader).map((unit) => unit.object);
  objects.unshift(...linkedHeaderObjects(units.map((unit) => unit.usesHeader)));
  return { steps: planUnits(settings, units, cwd, orderOnly), objects };
}
