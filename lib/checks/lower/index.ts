// Lowers a test build to a probe, with the command lines that the planner would put in a build.

import { languageNamed } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { basename, extension, isWithin, relative } from '../../base/paths';
import { quoteForShell } from '../../base/shell';
import { hasGenex } from '../../genex/parse';
import { isOff } from '../../language/values/truth';
import type { Target } from '../../model/target';
import { planLoneTarget } from '../../plan';
import { type Fragment, ShellPrinter } from '../../plan/command';
import type { Step } from '../../plan/step';
import { createResolver } from '../../resolve';
import { addPrecompiledHeaders } from '../../synthesize/precompiled-headers';
import type { Probe, ProbeStep } from '../run/probe';
import { inUseOrder } from './fortran-order';
import { type Form, withPlaceholders } from './placeholders';
import { refuseUnknownSources } from './source-kinds';
import type { Caller, TestBuild } from './test-build';
import { CALLER_POLICIES, linkedTargets, testTarget } from './test-project';

/** Names the test build's own files relative to its folder, so that its commands can run in any other. */
class PortablePrinter extends ShellPrinter {
  constructor(
    private readonly folder: Bytes,
    private readonly objects: readonly Bytes[],
  ) {
    super(folder);
  }

  name(path: Bytes): Bytes {
    const number = this.objects.indexOf(path);
    return number < 0 ? relative(this.folder, path) || '.' : `${number || ''}${basename(path)}`;
  }

  override fragment(fragment: Fragment, cwd: Bytes): Bytes {
    const isOwn = (fragment.kind === 'path' || fragment.kind === 'literal') && isWithin(fragment.text, this.folder);
    if (isOwn) return quoteForShell(this.name(fragment.text));
    const text = super.fragment(fragment, cwd);
    return fragment.kind === 'raw' || fragment.kind === 'shared' ? text.replaceAll(this.folder, '.') : text;
  }
}

function probeSteps(step: Step, printer: PortablePrinter, folder: Bytes): ProbeStep[] {
  const output = printer.name(step.outputs[0]);
  const lines = step.commands.map((command) => printer.line(command.line, folder));
  // Only a driver with GCC's command line can be asked what it reads.
  const isPlain = lines.length === 1 && !step.target?.directory.isOn('MSVC');
  if (step.compilation) {
    const language = languageNamed(step.compilation.language)?.driverName;
    if (isPlain && language)
      return [{ kind: 'compile', language, line: printer.line(step.compilation.line, folder), output }];
  }
  const kind = isPlain && step.kind === 'link' && step.target?.type === 'EXECUTABLE' ? 'link' : 'other';
  return lines.map((line) => ({ kind, line, output }));
}

function planCommands(caller: Caller, { build, baseline, variables }: Form): ProbeStep[] {
  const folder = `${caller.directory.project.binaryDir}/CMakeFiles/CMakeScratch/TryCompile`;
  const target = testTarget(caller, build, baseline, variables, folder);
  const resolver = createResolver(target.directory.project, caller.host, caller.reporter);
  // An imported target that the check links to may bring headers to precompile.
  addPrecompiledHeaders(resolver);
  for (const { path, content } of resolver.additions.files) caller.host.files.replaceIfDifferent(path, content);
  const steps = planLoneTarget(resolver, target);
  const compiles = steps.filter((step) => step.kind === 'compile');
  const links = steps.filter((step) => step.kind === 'link');
  const printer = new PortablePrinter(
    folder,
    compiles.map((step) => step.outputs[0]),
  );
  return [...compiles, ...links].flatMap((step) => probeSteps(step, printer, folder));
}

/** Drops the gaps that empty variables leave, so that equal commands are equal text. */
function tidy(line: Bytes): Bytes {
  return /["'\\`$]/.test(line) ? line : line.replace(/ +/g, ' ').replace(/ $/, '');
}

/** What the plan takes from imported targets. Undefined if an expression there could read anything else. */
function linkedState(targets: ReadonlySet<Target>): Bytes | undefined {
  const state = JSON.stringify(
    [...targets].map(({ name, type, directory, properties }) => [
      [name, type, directory.binaryDir],
      [...properties.names()].map((property) => [property, properties.get(property)]),
    ]),
  );
  return /\$<(?!LINK_ONLY:)/.test(state) ? undefined : state;
}

function stepsOf(caller: Caller, form: Form, linked: ReadonlySet<Target>): ProbeStep[] {
  const { baseline, build, variables, fill } = form;
  const settings = JSON.stringify([
    CALLER_POLICIES.map((id) => caller.policies.isNew(id)),
    variables,
    Object.keys(build.files),
    [build.paths, build.definitions, build.linkOptions, build.linkLibraries, build.properties],
  ]);
  const state = hasGenex(settings) ? undefined : linkedState(linked);
  const key = state && settings + state;
  const planned = baseline.plans;
  const { errorCount } = caller.reporter;
  const commands = (key && planned.get(key)) || planCommands(caller, form);
  if (key && caller.reporter.errorCount === errorCount) planned.set(key, commands);
  return commands.map((step) => ({ ...step, line: tidy(fill(step.line)) }));
}

const ABOUT_MODULES = /^[ \t]*(?:export[ \t]+)?(?:import|module)\b|__cpp_modules/m;
/** Any header but the standard library's may import. */
const INCLUDES_A_HEADER = /#[ \t]*include(?![ \t]*<\w+>)/;

/** Whether scanning could change the answer. */
function mayUseModules({ baseline, build, variables }: Form, texts: readonly Bytes[]): boolean {
  if (build.modules) return true;
  if (!baseline.variables.get('CMAKE_CXX_SCANDEP_SOURCE')) return false;
  const hasStd = !isOff(variables.CMAKE_CXX_MODULE_STD ?? baseline.variables.get('CMAKE_CXX_MODULE_STD'));
  return texts.some((text) => ABOUT_MODULES.test(text) || (hasStd && INCLUDES_A_HEADER.test(text)));
}

export function lowerToProbe(caller: Caller, build: TestBuild): Probe {
  const linked = linkedTargets(caller, build);
  const form = withPlaceholders(caller, build, linked.size > 0);
  const { variables } = form.baseline;
  const sources = [...Object.keys(build.files), ...(build.paths ?? [])];
  refuseUnknownSources(caller.directory.project.languages, variables, sources.map(extension));
  // Elsewhere the C library is a set of archives.
  const isJoinable = variables.get('CMAKE_SYSTEM_NAME') === 'Linux';
  const outsideSources = build.paths?.map((path) => caller.host.files.tryRead(path) ?? '');
  const texts = [...Object.values(build.files), ...(outsideSources ?? [])];
  const scanned =
    mayUseModules(form, texts) && (require('./modules') as typeof import('./modules')).lowerWithModules(caller, build);
  if (scanned) return scanned;
  const steps = stepsOf(caller, form, linked);
  const mayHaveModules = sources.length > 1 && caller.directory.project.languages.includes('Fortran');
  return {
    files: build.files,
    outsideSources,
    steps: mayHaveModules
      ? inUseOrder(
          steps,
          sources.map((name, at) => [name, texts[at]]),
        )
      : steps,
    wants: build.wants ?? 'nothing',
    snippet: isJoinable ? build.snippet : undefined,
    triesFlags: build.triesFlags,
  };
}
