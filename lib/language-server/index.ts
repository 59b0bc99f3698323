// tsmake --lsp: ties the requests of the Language Server Protocol to their answers.

import {
  createConnection,
  DidChangeWatchedFilesNotification,
  type DocumentSymbol,
  type InitializeParams,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type SymbolInformation,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type Bytes, fromNative, toNative } from '../base/bytes';
import { addIfNew } from '../base/collections';
import type { Host } from '../host/host';
import { standardStreams } from '../host/output';
import { TSMAKE_VERSION } from '../language/version';
import { signatureHelp } from './answers/commands';
import { complete } from './answers/completion';
import { quickFixes } from './answers/diagnostics';
import { canHoverAtOnce, hover } from './answers/hover';
import { findDefinitions, findReferences } from './answers/navigation';
import { documentSymbols, workspaceSymbols } from './answers/symbols';
import { View } from './answers/view';
import type { Settings } from './locate';
import { Publisher } from './publisher';
import { Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  completionProvider: { triggerCharacters: ['(', '{', '<', ':', '/'] },
  signatureHelpProvider: { triggerCharacters: ['('], retriggerCharacters: [' '] },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  workspace: { workspaceFolders: { supported: true } },
};

const WATCHED = '**/{CMakeLists.txt,*.cmake,CMakeCache.txt,CMakePresets.json,CMakeUserPresets.json}';

/** An editor may give them as they are, or under `tsmake`. */
function settingsIn(given: unknown): Settings {
  const outer = Object(given);
  const fields: Record<string, unknown> = Object(outer.tsmake ?? outer);
  const names = ['buildDirectory', 'sourceDirectory', 'preset'].filter((name) => typeof fields[name] === 'string');
  return Object.fromEntries(names.map((name) => [name, fromNative(fields[name] as string)]));
}

function flatten(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flatten(children, uri, name),
  ]);
}

/** The library ends the process, when the editor says so or has gone. `root` is CMAKE_ROOT. */
export function serve(host: Host, root: Bytes, fromCommandLine: Settings): Promise<never> {
  const connection = createConnection(...standardStreams());
  const publisher = new Publisher((params) => void connection.sendDiagnostics(params));
  const said = new Set<Bytes>();
  const workspace: Workspace = new Workspace(host, root, {
    refresh() {
      try {
        publisher.refresh(workspace.views);
      } catch (error) {
        connection.console.error(`tsmake has a fault of its own: ${error instanceof Error ? error.stack : error}`);
      }
    },
    complain(text) {
      const message = `tsmake: ${toNative(text)}`;
      if (addIfNew(said, text))
        void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    },
  });
  let client: InitializeParams['capabilities'] = {};
  let initial: Settings = {};

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities ?? {};
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = uris.map((uri) => fromNative(workspace.sources.pathOf(uri)));
    initial = { ...fromCommandLine, ...settingsIn(initializationOptions) };
    workspace.settings = initial;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'tsmake', version: TSMAKE_VERSION } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // Without the watch, a change on disk is seen at the next edit.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      .catch(() => {});
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.settings = { ...initial, ...settingsIn(settings) };
    workspace.relocate();
  });
  connection.onDidChangeWatchedFiles(() => workspace.relocate());

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    workspace.noticeConfigures();
    workspace.update(document.uri, document.getText(), document.version);
  });
  documents.onDidSave(() => workspace.relocate());
  documents.onDidClose(({ document }) => workspace.close(document.uri));
  documents.listen(connection);

  /** `isEager` says whether findings of an older text will do. Otherwise a question that an edit overtakes has no answer. */
  const atCursor =
    <P extends TextDocumentPositionParams, R>(
      answer: (view: View, offset: number, params: P) => R | undefined,
      isEager = (_view: View, _offset: number): boolean => false,
    ) =>
    async (params: P): Promise<R | null> => {
      workspace.noticeConfigures();
      const asked = workspace.viewOf(params.textDocument.uri);
      if (!asked) return null;
      const { file, evaluation, sources } = asked;
      const offset = file.document.offsetAt(params.position);
      const waits = !isEager(asked, offset);
      if (waits || !evaluation.outcome) await evaluation.settle();
      const isOvertaken = waits && sources.open.get(file.uri) !== file;
      return isOvertaken ? null : (answer(new View(file, evaluation, sources, root), offset, params) ?? null);
    };
  connection.onHover(atCursor(hover, canHoverAtOnce));
  connection.onDefinition(atCursor(findDefinitions));
  connection.onReferences(
    atCursor((view, offset, { context }) => findReferences(view, offset, context?.includeDeclaration ?? true)),
  );
  connection.onCompletion(atCursor(complete, () => true));
  connection.onSignatureHelp(atCursor(signatureHelp, () => true));
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const view = workspace.viewOf(uri);
    const symbols = view ? documentSymbols(view) : [];
    return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatten(symbols, uri);
  });
  connection.onWorkspaceSymbol(async ({ query }) => {
    await Promise.all(workspace.views.map(({ evaluation }) => evaluation.settle()));
    return workspaceSymbols(workspace.views, query);
  });
  connection.onCodeAction(async ({ textDocument: { uri }, range }) => {
    await workspace.viewOf(uri)?.evaluation.settle();
    const view = workspace.viewOf(uri);
    return view?.evaluation.isSettled ? quickFixes(view, publisher.of(uri), range) : [];
  });
  connection.listen();
  return new Promise(() => {});
}
