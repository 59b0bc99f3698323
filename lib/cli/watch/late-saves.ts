// A step that has read a file before it was saved, and ends after that, leaves an output that looks up to date.

import { TOOL_USES } from '../../../generators/test-graph';
import type { Bytes } from '../../base/bytes';
import { relativeIfWithin } from '../../base/paths';
import { discoveredInputs } from '../../ctest/needs/discovered-inputs';
import { setTime } from '../../host/file-changes';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import { unique } from '../../language/values/lists';
import { printerFor } from '../../plan/command';
import type { Plan } from '../../plan/step';

const EARLIER_MILLISECONDS = 10;

/** Makes the outputs of the steps that read the files older than those. To touch the files would upset editors. */
export function outdateReaders(plan: Plan, saved: readonly Bytes[], host: Host): void {
  const { files } = host;
  const { binaryDir: top, generator, root, traits } = plan.project;
  const printer = printerFor(plan);
  const steps = plan.steps
    .filter(({ phony, onlyWaits }) => !phony && !onlyWaits)
    .map(({ kind, outputs, inputs, depfile, commands, dyndep }) => ({
      kind,
      outputs: outputs.map((path) => printer.expand(path)),
      inputs,
      dyndep,
      depfile: depfile && { path: printer.expand(depfile.path), base: commands[commands.length - 1].cwd },
    }));
  const stored = { ...TOOL_USES[generator](traits.buildFile(plan.config)), tool: root.text('CMAKE_MAKE_PROGRAM') };
  const discovered = discoveredInputs({ steps, stored, top }, host);

  const real = (path: Bytes): Bytes => files.realPath(path) ?? path;
  const wanted = new Set(saved.map(real));
  const read = unique(steps.flatMap((step) => [...step.inputs, ...(discovered.get(step) ?? [])]));
  const names = new Set(read.filter((path) => wanted.has(real(path))));
  const declared = new Set(steps.flatMap(({ inputs }) => inputs.filter((path) => names.has(path)).map(real)));
  const hasIncluded = [...wanted].some((path) => !declared.has(path));
  const readers = steps.filter((step) => {
    const found = discovered.get(step);
    // What a Fortran source includes, only its scan knows.
    const mayInclude = hasIncluded && !found && step.dyndep !== undefined;
    return mayInclude || [...step.inputs, ...(found ?? [])].some((path) => names.has(path));
  });

  const timeOf = (path: Bytes): number | undefined => files.stat(path)?.mtimeMs;
  const before = Math.min(...saved.flatMap((path) => timeOf(path) ?? [])) - EARLIER_MILLISECONDS;
  const outputs = readers.flatMap((step) => step.outputs).filter((path) => files.exists(path));
  for (const path of outputs) if ((timeOf(path) as number) > before) setTime(files, path, before);
  // For some steps Ninja goes by the time in its log.
  if (outputs.length > 0 && files.exists(`${top}/.ninja_log`))
    runProgram(host, [stored.tool, '-t', 'restat', ...outputs.map((path) => relativeIfWithin(top, path))], {
      cwd: top,
    });
}
