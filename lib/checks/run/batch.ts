// Probes that are tried as one: which belong together, their joint probe, and what follows when it fails.

import { withoutColour } from '../../../toolchains/driver-output';
import type { Bytes } from '../../base/bytes';
import { isPlain, type Job } from './job';
import type { Probe } from './probe';
import { allowsBatch, errorsBySnippet, joinSnippets, lackingFunction, lackingName } from './snippets';
import { joinWarnings, namesWarningOf, refusalsOf, withoutWarnings } from './warnings';

/** Equal for jobs that can be tried as one. Undefined for a job that must run alone. */
export function batchKey(job: Job): Bytes | undefined {
  const { snippet, steps, wants, files, triesFlags } = job.probe;
  if (!job.commands || !isPlain(job)) return undefined;
  if (snippet && allowsBatch(job.commands)) {
    return [snippet.kind, wants, ...steps.map((step) => step.line), snippet.head].join('\0');
  }
  const lines = triesFlags ? withoutWarnings(steps) : undefined;
  return lines && [lines, ...Object.entries(files).flat()].join('\0');
}

export function jointProbe(jobs: readonly Job[]): Probe {
  const probes = jobs.map((job) => job.probe);
  if (probes.length === 1) return probes[0];
  const snippets = probes.flatMap((probe) => probe.snippet ?? []);
  return snippets.length > 0
    ? { ...probes[0], files: { [snippets[0].file]: joinSnippets(snippets) } }
    : joinWarnings(probes);
}

export interface Division {
  /** Those that would certainly fail alone, with the complaint that shows it. */
  readonly failed: ReadonlyMap<Job, Bytes>;
  /** How to try the others again. */
  readonly parts: readonly Job[][];
}

interface Findings {
  readonly failed: Division['failed'];
  readonly suspects: readonly Job[];
}

function blameFlags(jobs: readonly Job[], complaints: Bytes): Findings {
  const refusals = jobs.map((job) => [job, refusalsOf(job.probe, complaints)] as const);
  const failed = new Map(refusals.filter(([, proof]) => proof !== ''));
  return { failed, suspects: jobs.filter((job) => !failed.has(job) && namesWarningOf(job.probe, complaints)) };
}

function blameSnippets(jobs: readonly Job[], complaints: Bytes): Findings {
  const snippets = jobs.flatMap((job) => job.probe.snippet ?? []);
  const errors = errorsBySnippet(snippets, complaints);
  // Quoted source lines name things that are not at fault.
  const verdicts = (complaints.match(/(?:error|undefined).*/g) ?? []).join('\n');
  const named = new Set(verdicts.match(/(?<=['`]|symbol: )[\w :]+(?='|$)/gm));
  const failed = new Map<Job, Bytes>();
  const suspects: Job[] = [];
  for (const [at, snippet] of snippets.entries()) {
    // Any other kind of error may have confused the compiler about the snippets that follow.
    const lacking = suspects.length === 0 ? lackingName(snippet, errors[at]) : undefined;
    const proof = lacking ?? lackingFunction(snippet, jobs[at].probe.steps[0].line, complaints);
    if (proof) failed.set(jobs[at], `${proof}\n`);
    else if (errors[at].length > 0 || named.has(snippet.subject)) suspects.push(jobs[at]);
  }
  return { failed, suspects };
}

/** Those that a failed batch's output points at go alone, and if it points at none the batch is halved. */
export function divideBatch(jobs: readonly Job[], output: Bytes): Division {
  const complaints = withoutColour(output).replace(/(?:; )?did you mean.*/g, '');
  const { failed, suspects } = (jobs[0].probe.snippet ? blameSnippets : blameFlags)(jobs, complaints);
  const others = jobs.filter((job) => !failed.has(job) && !suspects.includes(job));
  const half = jobs.length >> 1;
  const parts =
    others.length === jobs.length ? [jobs.slice(0, half), jobs.slice(half)] : [others, ...suspects.map((job) => [job])];
  return { failed, parts: parts.filter((part) => part.length > 0) };
}
