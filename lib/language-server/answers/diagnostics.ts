// Errors and warnings with their quick fixes, likely misspellings, and the branches that were not taken.

import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Location,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { nearest } from '../../diagnostics/suggest';
import { lookUp } from '../../manual';
import type { Evaluation } from '../evaluation';
import { type Findings, keyOf, type Problem, type Spot } from '../findings';
import type { ListFile } from '../text/list-file';
import type { ScannedCall, Stretch } from '../text/scan';
import { builtinCommands, type Occurrence, type View } from './view';

const SOURCE = 'tsmake';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};
const SUGGESTION = /Did you mean "([^"]+)"\?/;
const MISSING_MODULE = /Is (include\(\w+\)) missing\?/;
/** A shorter name is near to too many others. */
const SHORTEST_MISSPELLING = 5;
const MOST_SUSPECTS = 100;

export type Placed = readonly [uri: string, diagnostic: Diagnostic];

function inFile(file: ListFile, stretch: Stretch, severity: DiagnosticSeverity, message: string): Diagnostic {
  return { range: file.rangeOf(stretch), severity, message, source: SOURCE };
}

/** The word of the call that a suggestion is meant to replace. */
function misspelledWord({ text }: ListFile, call: ScannedCall, suggestion: string): Stretch | undefined {
  const written = text.slice(call.start, call.end);
  const words = [/[\w.:+-]+/g, /\w+/g].flatMap((pattern) => [...written.matchAll(pattern)]);
  const wrong =
    nearest(
      suggestion,
      words.map(([word]) => word),
    ) ?? words.find(([word]) => nearest(word, [suggestion]))?.[0];
  const match = words.find(([word]) => word === wrong);
  return match && { start: call.start + match.index, end: call.start + match.index + match[0].length };
}

/** At the place itself, and at each call in an open file that the user would take for the cause. */
function placeProblem(view: View, { severity, message, stack }: Problem): Placed[] {
  const isOpen = ({ file }: Spot): boolean => view.sources.openAt(file) !== undefined;
  const readsAFile = ({ file, line }: Spot): boolean =>
    /^(?:include|add_subdirectory)$/.test(view.sources.get(file)?.callOn(line)?.name ?? '');
  const callers = stack
    .slice(1)
    .filter((spot) => severity === 'error' && isOpen(spot) && !(isOpen(stack[0]) && readsAFile(spot)));
  const related = (spot: Spot): { location: Location; message: string } => ({
    location: view.locate(spot),
    message: spot === stack[0] ? 'It arises here.' : 'Called from here.',
  });
  return [stack[0], ...callers.slice(0, 1)].map((spot) => {
    const file = view.sources.get(spot.file);
    const [call, suggestion] = [file?.callOn(spot.line), SUGGESTION.exec(message)?.[1]];
    const word = file && call && suggestion && misspelledWord(file, call, suggestion);
    const { uri, range } = view.locate(spot);
    const relatedInformation = stack.filter((each) => each !== spot).map(related);
    return [
      uri,
      {
        range: word ? file.rangeOf(word) : range,
        severity: SEVERITIES[severity],
        message,
        source: SOURCE,
        relatedInformation,
      },
    ];
  });
}

/** As in CMake, a file that does not parse is all that there is to say. */
export function projectDiagnostics(view: View): Placed[] {
  const { outcome, failure } = view.evaluation;
  if (failure) {
    const message = `The editor could not read the project. ${failure}`;
    return [[view.file.uri, inFile(view.file, view.file.stretchOfLine(1), DiagnosticSeverity.Warning, message)]];
  }
  if (!outcome || [...outcome.files.values()].some(({ fault, path }) => fault && outcome.findings.files.has(path)))
    return [];
  return outcome.findings.problems.flatMap((problem) => placeProblem(view, problem));
}

export function syntaxDiagnostics(file: ListFile): Diagnostic[] {
  if (!file.fault) return [];
  // The parser gives up at the end of the file, far from the quote that was left open.
  const open = file.fault.isLexical ? file.scan.calls.find(({ isWhole }) => !isWhole) : undefined;
  const line = Math.min(file.fault.line, open?.line ?? file.fault.line);
  const isQuote =
    line < file.fault.line &&
    open?.args.some(({ quoting }) => quoting === 'quoted') &&
    !/\[=*\[/.test(file.fault.message);
  const message = isQuote ? 'Parse error. A quote or a parenthesis of this call is never closed.' : file.fault.message;
  return [inFile(file, file.stretchOfLine(line), DiagnosticSeverity.Error, message)];
}

function untakenBranches({ file }: View, lines: ReadonlyMap<number, unknown>): Diagnostic[] {
  const { calls } = file.scan;
  const indexes = new Map(calls.map((call, index) => [call, index]));
  return file.blocks.flatMap(({ arms, closer }) => {
    if (!closer || arms[0].name !== 'if' || !lines.has(arms[0].line)) return [];
    return arms.flatMap((arm, at) => {
      const [first, end] = [arm, arms[at + 1] ?? closer].map((call) => indexes.get(call) ?? 0);
      if (first + 1 === end || lines.has(calls[first + 1].line)) return [];
      const stretch = { start: calls[first + 1].start, end: calls[end - 1].end };
      return {
        ...inFile(file, stretch, DiagnosticSeverity.Hint, 'Not taken in this configuration.'),
        tags: [DiagnosticTag.Unnecessary],
      };
    });
  });
}

/** What CMake passes over in silence: a variable that nothing sets, a library that is almost a target, a line that does not run. */
function suspicionOf(
  view: View,
  findings: Findings,
  occurrence: Occurrence,
): [what: string, known: Iterable<string>] | undefined {
  const { name, kinds, call, written, isReference, keyword } = occurrence;
  if (name.length < SHORTEST_MISSPELLING || !/^\w[\w:+-]*$/.test(name) || keyword) return undefined;
  const observation = view.observationOf(call);
  if (occurrence.start === call.start) {
    const isKnown = observation || view.declarationOf(name) || findings.commands.has(name);
    return isKnown ? undefined : [`There is no command "${written}".`, builtinCommands().keys()];
  }
  if (!observation) return undefined;
  if (call.name === 'target_link_libraries' && kinds.includes('target'))
    return findings.targets.has(name)
      ? undefined
      : [`There is no target "${name}", so the linker gets -l${name}.`, findings.targets.keys()];
  const isUnset =
    isReference &&
    kinds.includes('variable') &&
    observation.before.get(keyOf(written))?.every(({ value }) => value === undefined);
  if (
    !isUnset ||
    findings.variables.has(name) ||
    /^ARGV\d/.test(name) ||
    lookUp('variable', name).some((topic) => !topic.name.startsWith('<'))
  )
    return undefined;
  return [
    `Nothing sets "${name}".`,
    [...findings.variables.keys()].filter((each) => each[0] !== '_' || name[0] === '_'),
  ];
}

/** Whether the files have the name a second time or, for a command, would define it. */
function isMeant(view: View, occurrence: Occurrence, files: Iterable<ListFile>): boolean {
  const { name, kinds, file, start } = occurrence;
  const others = view.search(kinds.includes('target') ? 'target' : kinds[0], name, files);
  return others.some((each) => (kinds[0] === 'command' ? each.defines : each.file !== file || each.start !== start));
}

/** By file and name. To read all files is too much for each keystroke. */
const verdicts = new WeakMap<Evaluation, Map<string, boolean>>();

function isMeantElsewhere(view: View, occurrence: Occurrence): boolean {
  const known = verdicts.get(view.evaluation) ?? new Map<string, boolean>();
  verdicts.set(view.evaluation, known);
  const key = `${view.file.path} ${occurrence.name}`;
  if (!known.has(key)) known.set(key, isMeant(view, occurrence, view.projectFiles(occurrence.name)));
  return known.get(key) === true;
}

function misspellings(view: View, findings: Findings, taken: ReadonlySet<number>): Diagnostic[] {
  const { file } = view;
  const found: Diagnostic[] = [];
  let suspects = 0;
  for (const call of file.scan.calls) {
    if (taken.has(call.line)) continue;
    for (const occurrence of view.occurrencesIn(call)) {
      const [what, known] = suspicionOf(view, findings, occurrence) ?? [];
      if (!known) continue;
      if (++suspects > MOST_SUSPECTS) return found;
      const suggestion = !isMeant(view, occurrence, [file]) && nearest(occurrence.name, known);
      if (suggestion && !isMeantElsewhere(view, occurrence))
        found.push(inFile(file, occurrence, DiagnosticSeverity.Information, `${what} Did you mean "${suggestion}"?`));
    }
  }
  return found;
}

/** Of an open file, from findings of its present text. */
export function fileDiagnostics(view: View): Diagnostic[] {
  const { findings, file } = view;
  if (!findings || file.fault || view.evaluation.outcome?.files.get(file.path) !== file) return [];
  const lines = findings.observations.get(file.path) ?? new Map();
  const taken = new Set(findings.problems.flatMap(({ stack }) => (stack[0].file === file.path ? stack[0].line : [])));
  return [...(findings.isComplete ? untakenBranches(view, lines) : []), ...misspellings(view, findings, taken)];
}

export function quickFixes({ file }: View, diagnostics: readonly Diagnostic[], asked: Range): CodeAction[] {
  const touches = ({ range }: Diagnostic): boolean =>
    range.start.line <= asked.end.line && asked.start.line <= range.end.line;
  return diagnostics.filter(touches).flatMap((diagnostic) => {
    const { range } = diagnostic;
    const message = String(diagnostic.message);
    const fix = (title: string, edit: TextEdit): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [diagnostic],
      edit: { changes: { [file.uri]: [edit] } },
    });
    const [suggestion, inclusion] = [SUGGESTION, MISSING_MODULE].map((pattern) => pattern.exec(message)?.[1]);
    if (suggestion && /^[\w.:+-]+$/.test(file.document.getText(range)))
      return fix(`Change to "${suggestion}"`, { range, newText: suggestion });
    const indent = file.document.getText({ start: { ...range.start, character: 0 }, end: range.start });
    const lineEnd = file.text.includes('\r\n') ? '\r\n' : '\n';
    return inclusion
      ? fix(`Add ${inclusion}`, {
          range: { start: range.start, end: range.start },
          newText: inclusion + lineEnd + indent,
        })
      : [];
  });
}
