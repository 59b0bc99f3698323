// Carries out file(GENERATE).

import { UserError } from '../lib/diagnostics/errors';
import type { Bytes } from '../lib/host/bytes';
import { setMode } from '../lib/host/file-changes';
import { absolute } from '../lib/host/paths';
import { type GeneratedFile, generatedFiles } from '../lib/model/generated-files';
import type { EvaluationSite, Resolver } from '../lib/resolve/resolver';

/** A file is evaluated once for each enabled language, which $<COMPILE_LANGUAGE> then names. */
interface Instance {
  readonly file: GeneratedFile;
  readonly site: EvaluationSite;
  readonly path: Bytes;
}

function instanceOf(resolver: Resolver, file: GeneratedFile, language: Bytes | undefined): Instance | undefined {
  const { directory, backtrace, policies, condition, target } = file;
  const site = { directory, backtrace, policies, language, head: target ? directory.findTarget(target) : undefined };
  const verdict = condition === undefined ? '1' : resolver.evaluate(condition, site);
  if (verdict === '0') return undefined;
  if (verdict !== '1') {
    throw new UserError(`The CONDITION "${condition}" must give 0 or 1, but gave "${verdict}".`, backtrace);
  }
  return { file, site, path: absolute(resolver.evaluate(file.output, site), file.outputBase) };
}

/** The template, and the permissions that it hands on. */
function readSource({ host, project }: Resolver, { source, inputBase }: GeneratedFile): [Bytes, number | undefined] {
  if ('content' in source) return [source.content, undefined];
  const input = absolute(source.input, inputBase);
  project.configureInputs.add(input);
  const lines = host.files.read(input).replace(/\r(\n|$)/g, '$1');
  return [lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`, host.files.stat(input)?.mode];
}

function write(resolver: Resolver, { file, site, path }: Instance, written: Map<Bytes, Bytes>): void {
  const [template, sourceMode] = readSource(resolver, file);
  const text = resolver.evaluate(template, site);
  const earlier = written.get(path);
  if (earlier === text) return;
  if (earlier !== undefined) {
    throw new UserError(`"${path}" would be generated more than once, with different content.`);
  }
  written.set(path, text);
  resolver.project.configureOutputs.add(path);
  const { files } = resolver.host;
  const mode = file.mode ?? sourceMode;
  const content = file.newline ? text.replace(/\r?\n|(?<=[^\n])$/g, file.newline) : text;
  files.replaceIfDifferent(path, content, mode);
  if (mode !== undefined) setMode(files, path, mode);
}

/** An error that has no place of its own is put at the call. */
function atCall<T>({ backtrace }: GeneratedFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof UserError && !error.backtrace ? new UserError(error.message, backtrace) : error;
  }
}

export function writeGeneratedFiles(resolver: Resolver): void {
  const { project } = resolver;
  const languages = project.languages.length > 0 ? project.languages : [undefined];
  const instances = project
    .part(generatedFiles)
    .flatMap((file) => languages.flatMap((language) => atCall(file, () => instanceOf(resolver, file, language)) ?? []));
  // Evaluating one file may ask for the sources of a target, among which are files that are not written yet.
  for (const { path } of instances) project.generatedFiles.add(path);
  const written = new Map<Bytes, Bytes>();
  for (const instance of instances) atCall(instance.file, () => write(resolver, instance, written));
}
