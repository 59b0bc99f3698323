// A real terminal of 80 by 24, from tmux: tests type into it and read its screen.

const assert = require('uvu/assert');

const PATIENCE = 60_000;

let opened = 0;

class Terminal {
  /** Runs the shell command in the sandbox. The screen stays when it ends. */
  constructor(box, command, env = {}) {
    // A server that is still closing would turn away the next terminal on its socket.
    const socket = box.path(`tmux-${++opened}`);
    this.tmux = (...args) => box.ok('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...args], { env }).stdout;
    const held = `${command}; echo "[exit $?]"; sleep 300`;
    this.tmux('new-session', '-d', '-x', '80', '-y', '24', 'sh', '-c', held, ';', 'set', '-s', 'escape-time', '0');
  }

  /** By tmux's names, such as Enter and C-u. */
  press(...keys) {
    this.tmux('send-keys', ...keys);
    return this;
  }

  type(text) {
    return this.press('-l', '--', text);
  }

  /** Returns the screen, once it matches. */
  shows(pattern) {
    for (const start = Date.now(); ; Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)) {
      const screen = this.tmux('capture-pane', '-p');
      if (typeof pattern === 'string' ? screen.includes(pattern) : pattern.test(screen)) return screen;
      assert.ok(Date.now() - start < PATIENCE, `The screen does not show ${pattern}:\n${screen}`);
    }
  }
}

function inTerminal(box, command, env, use) {
  const terminal = new Terminal(box, command, env);
  try {
    use(terminal);
  } finally {
    terminal.tmux('kill-server');
  }
}

module.exports = { inTerminal };
