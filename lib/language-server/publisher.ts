// Sends each file's diagnostics when they change.

import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import { addTo } from '../base/collections';
import { fileDiagnostics, projectDiagnostics, syntaxDiagnostics } from './answers/diagnostics';
import type { View } from './answers/view';
import type { Evaluation } from './evaluation';

export class Publisher {
  private readonly sent = new Map<string, { text: string; diagnostics: Diagnostic[]; owner: Evaluation }>();

  constructor(private readonly send: (params: PublishDiagnosticsParams) => void) {}

  of(uri: string): Diagnostic[] {
    return this.sent.get(uri)?.diagnostics ?? [];
  }

  /** A syntax error shows at once. All else stays as it is until its project has been evaluated. */
  refresh(views: readonly View[]): void {
    const settled = new Map(
      views.filter(({ evaluation }) => evaluation.isSettled).map((view) => [view.evaluation, view]),
    );
    const lists = new Map<string, Diagnostic[]>();
    const owners = new Map<string, Evaluation>();
    for (const [evaluation, view] of settled) {
      for (const [uri, diagnostic] of projectDiagnostics(view)) {
        addTo(lists, uri, diagnostic);
        owners.set(uri, evaluation);
      }
    }
    for (const view of views) {
      const { file, evaluation } = view;
      if (file.fault) this.publish(file.uri, file.version, syntaxDiagnostics(file), evaluation);
      else if (evaluation.isSettled)
        this.publish(file.uri, file.version, [...(lists.get(file.uri) ?? []), ...fileDiagnostics(view)], evaluation);
    }
    const isOpen = (uri: string): boolean => views.some(({ file }) => file.uri === uri);
    for (const [uri, owner] of owners) if (!isOpen(uri)) this.publish(uri, undefined, lists.get(uri) ?? [], owner);
    for (const [uri, { owner }] of this.sent) {
      const isAwaited = !owner.isSettled && views.some(({ evaluation }) => evaluation === owner);
      if (isOpen(uri) || owners.has(uri) || isAwaited) continue;
      this.sent.delete(uri);
      this.send({ uri, diagnostics: [] });
    }
  }

  private publish(uri: string, version: number | undefined, all: readonly Diagnostic[], owner: Evaluation): void {
    const diagnostics = [...new Map(all.map((each) => [JSON.stringify([each.range, each.message]), each])).values()];
    const text = JSON.stringify([version, diagnostics]);
    if (this.sent.get(uri)?.text !== text) this.send({ uri, version, diagnostics });
    this.sent.set(uri, { text, diagnostics, owner });
  }
}
