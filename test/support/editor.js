// An editor's side of the Language Server Protocol, for tests and the benchmark.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { createMessageConnection } = require('vscode-languageserver/node');
const { ENV, TSMAKE } = require('.');

class Editor {
  static async start(dir, { args = [], env, settings } = {}) {
    const editor = new Editor(
      dir,
      spawn(TSMAKE, ['--lsp', ...args], { cwd: dir, env: { ...ENV, ...env }, stdio: ['pipe', 'pipe', 'inherit'] }),
    );
    const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
    await editor.ask('initialize', { rootUri: editor.uri('.'), capabilities, initializationOptions: settings });
    editor.tell('initialized', {});
    return editor;
  }

  constructor(dir, server) {
    Object.assign(this, { dir, server, documents: new Map(), published: new Map(), messages: [], wake: () => {} });
    this.connection = createMessageConnection(server.stdout, server.stdin);
    this.connection.onNotification((method, params) => {
      if (method === 'textDocument/publishDiagnostics') this.published.set(params.uri, params);
      else this.messages.push(params.message);
      this.wake();
    });
    this.connection.onClose(() => {
      this.connection.dispose();
      this.isGone = true;
      this.wake();
    });
    this.connection.listen();
  }

  uri(name) {
    return pathToFileURL(path.resolve(this.dir, name)).href;
  }

  ask(method, params) {
    return this.connection.sendRequest(method, params);
  }

  tell(method, params) {
    this.connection.sendNotification(method, params);
  }

  /** Opens the file, or replaces its text. Nothing is saved. */
  edit(name, text = fs.readFileSync(path.resolve(this.dir, name), 'utf8')) {
    const version = (this.documents.get(name)?.version ?? 0) + 1;
    const textDocument = { uri: this.uri(name), version };
    this.documents.set(name, { text, version });
    if (version > 1) this.tell('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    else this.tell('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'cmake', text } });
  }

  close(name) {
    this.documents.delete(name);
    this.tell('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** `where` is a piece of the text with a | for the cursor, or an offset. */
  at(feature, name, where, more) {
    if (!this.documents.has(name)) this.edit(name);
    const { text } = this.documents.get(name);
    const start = typeof where === 'number' ? 0 : text.indexOf(where.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no ${where}`);
    const lines = text.slice(0, typeof where === 'number' ? where : start + where.indexOf('|')).split(/\r\n|\r|\n/);
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    return this.ask(`textDocument/${feature}`, { textDocument: { uri: this.uri(name) }, position, ...more });
  }

  /** Without its links' addresses. */
  async hover(name, where) {
    return (await this.at('hover', name, where))?.contents.value.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1') ?? '';
  }

  /** As `file:line`, sorted. */
  async places(feature, name, where, more) {
    const spell = ({ uri, range }) => `${path.relative(this.dir, fileURLToPath(uri))}:${range.start.line + 1}`;
    return (await this.at(feature, name, where, more)).map(spell).sort();
  }

  async until(find) {
    while (!find()) {
      if (this.isGone) throw new Error('The server has gone.');
      await new Promise((resolve) => {
        this.wake = resolve;
      });
    }
    return find();
  }

  /** Those of the present text. */
  async diagnostics(name) {
    if (!this.documents.has(name)) this.edit(name);
    await this.until(() => this.published.get(this.uri(name))?.version === this.documents.get(name).version);
    return this.published.get(this.uri(name)).diagnostics;
  }

  /** Gives the exit code. */
  async stop() {
    const ended = once(this.server, 'exit');
    await this.connection.sendRequest('shutdown');
    this.connection.sendNotification('exit');
    return (await ended)[0];
  }
}

/** Stops the server even if `use` fails. */
async function withEditor(dir, options, use) {
  const editor = await Editor.start(dir, options);
  try {
    return await use(editor);
  } finally {
    if (!editor.isGone) await editor.stop();
  }
}

module.exports = { Editor, withEditor };
