// The inputs that compilers and custom commands reported when they last ran.

import type { Bytes } from '../../base/bytes';
import { INPUT_LINE } from '../../base/depfile';
import { fileBehind } from '../../base/depfile-links';
import { absolute } from '../../base/paths';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import type { Graph, GraphStep } from './graph';

interface Build<Step> extends Pick<Graph, 'top'> {
  readonly steps: readonly Step[];
  readonly stored: Pick<Graph['stored'], 'tool' | 'dependencyOptions'>;
}

/** The prerequisites of the rules in a depfile. */
export function parseDepfile(text: Bytes): Bytes[] {
  if (text.startsWith(INPUT_LINE)) return `\n${text.replace(/\n$/, '')}`.split(`\n${INPUT_LINE}`).slice(1);
  const rules = text.replace(/\\\r?\n/g, ' ').split('\n');
  return rules
    .flatMap((rule) => /(?<!\\):(?:[ \t](.*))?$/s.exec(rule)?.[1]?.match(/(?:\\ |[^ \t\r])+/g) ?? [])
    .map((word) => word.replace(/\\([ #:])|\$(\$)/g, '$1$2'));
}

/** The build tool lists each output and then, indented, its inputs. */
function askBuildTool({ stored, top }: Build<unknown>, host: Host): Map<Bytes, Bytes[]> {
  const listed = new Map<Bytes, Bytes[]>();
  const text = stored.dependencyOptions
    ? runProgram(host, [stored.tool, ...stored.dependencyOptions], { cwd: top }).stdout
    : '';
  for (const entry of text.split('\n\n')) {
    const [head, ...inputs] = entry.split('\n    ');
    const output = /^(.*): #deps .*\(VALID\)$/m.exec(head)?.[1];
    if (output)
      listed.set(
        absolute(output, top),
        inputs.map((input) => fileBehind(absolute(input, top), top)),
      );
  }
  return listed;
}

/** A step has no entry if it has not run, or if it may read other files when it next does. */
export function discoveredInputs<Step extends Pick<GraphStep, 'kind' | 'outputs' | 'depfile'>>(
  graph: Build<Step>,
  host: Host,
): Map<Step, readonly Bytes[]> {
  const { files } = host;
  const listed = askBuildTool(graph, host);
  const times = new Map<Bytes, number>();
  const timeOf = (path: Bytes): number => {
    if (!times.has(path)) times.set(path, files.stat(path)?.mtimeMs ?? Number.NaN);
    return times.get(path) as number;
  };
  const discovered = new Map<Step, readonly Bytes[]>();
  for (const step of graph.steps) {
    const { depfile, outputs } = step;
    if (!depfile) continue;
    const text = listed.has(outputs[0]) ? undefined : files.tryRead(depfile.path);
    const inputs =
      listed.get(outputs[0]) ?? (text ? parseDepfile(text).map((path) => absolute(path, depfile.base)) : []);
    // A custom command may leave its output as it is, and still write the depfile.
    const time = Math.max(timeOf(outputs[0]), (step.kind === 'custom' && timeOf(depfile.path)) || 0);
    if (inputs.length > 0 && inputs.every((path) => timeOf(path) <= time)) discovered.set(step, inputs);
  }
  return discovered;
}
