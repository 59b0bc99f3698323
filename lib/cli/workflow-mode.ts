// tsmake --workflow: the steps of a workflow preset, each as the command that a user would type.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { type Option, parseOptions } from '../driver/option-parser';
import type { PresetChoice } from '../driver/request';
import type { Host } from '../host/host';
import { runProgram } from '../host/process';
import type { Installation } from '../model/project';
import { openCatalog, printPresets } from '../presets';
import type { JsonObject } from '../presets/json-file';
import { presetOptions } from './preset-options';

const cpackMode = (): typeof import('./cpack-mode') => require('./cpack-mode');

interface WorkflowRequest extends PresetChoice {
  readonly fresh?: boolean;
}

export const WORKFLOW_OPTIONS: readonly Option<WorkflowRequest>[] = [
  ...presetOptions('workflow'),
  {
    names: ['--fresh'],
    help: 'Configure from the start.',
    apply: (request) => Object.assign(request, { fresh: true }),
  },
];

export function runWorkflowMode(args: readonly Bytes[], host: Host, installation: Installation): number {
  const { cmakeCommand, ctestCommand, cpackCommand } = installation;
  const request: WorkflowRequest = {};
  const [bare] = parseOptions(WORKFLOW_OPTIONS, args, request);
  const catalog = openCatalog(request, host);
  if (request.listPresets) {
    printPresets(catalog, request.listPresets, host);
    return 0;
  }
  const name = request.preset ?? bare;
  if (name === undefined) throw new UserError('--workflow needs --preset <name>.');
  const programs: Readonly<Record<string, readonly Bytes[]>> = {
    configure: [cmakeCommand, ...(request.fresh ? ['--fresh'] : [])],
    build: [cmakeCommand, '--build'],
    test: [ctestCommand],
    package: [cpackCommand],
  };
  const steps = catalog.get('workflow', name).fields.steps as JsonObject[];
  const choosing = (preset: Bytes): Bytes[] => [
    '--preset',
    preset,
    ...(request.presetsFile ? ['--presets-file', request.presetsFile] : []),
  ];
  // A preset may name its generators. Those that the project chooses are known once it is configured.
  const checkPackageSteps = (isConfigured: boolean): void => {
    for (const step of steps.filter(({ type }) => type === 'package'))
      cpackMode().checkCpack(choosing(step.name as Bytes), host, installation, isConfigured);
  };
  checkPackageSteps(false);
  for (const [index, { type, name: preset }] of steps.entries()) {
    host.print(
      'stdout',
      `${index > 0 ? '\n' : ''}Executing workflow step ${index + 1} of ${steps.length}: ${type} preset "${preset}"\n\n`,
    );
    const { status = 1 } = runProgram(host, [...programs[type as string], ...choosing(preset as Bytes)], {
      inherit: true,
    });
    if (status !== 0) return status;
    if (type === 'configure') checkPackageSteps(true);
  }
  return 0;
}
