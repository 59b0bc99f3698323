// The cache editor: what each key does. It never writes the cache; a change becomes a -D or a -U of a configure.

import { type Bytes, fromNative, toNative } from '../base/bytes';
import type { Cell, Key, Screen, Style } from '../host/screen';
import { parseAssignment } from '../model/cache-file';
import type { Folder } from './folder';
import { RESET, type Setting, Settings } from './settings';
import { counted, helpPage, listHeight, mainPage, type View } from './view';

type Action = () => unknown;

export class Editor implements View {
  readonly settings = new Settings();
  shown: readonly Setting[] = [];
  chosen: Setting | undefined;
  top = 0;
  search = '';
  isSearching = false;
  notice: Cell | undefined;
  private showsAdvanced = false;
  private isDone = false;

  constructor(
    private readonly build: Folder,
    private readonly screen: Screen,
  ) {}

  get folder(): Bytes {
    return this.build.shownPath;
  }

  /** Returns the options for the changes that were left unapplied. */
  async run(): Promise<Bytes[]> {
    const { screen, settings, build } = this;
    settings.load(build.cache());
    try {
      await this.resume();
      while (!this.isDone) {
        this.draw();
        const key = await screen.nextKey();
        if (key !== 'REDRAW') await this.press(key);
      }
    } finally {
      build.stopAsking();
      screen.hide();
    }
    return settings.pending.map((setting) => setting.option());
  }

  private readonly moves: Readonly<Record<Key, Action>> = {
    UP: () => this.move(-1),
    DOWN: () => this.move(1),
    PAGE_UP: () => this.move(-listHeight(this.screen.size)),
    PAGE_DOWN: () => this.move(listHeight(this.screen.size)),
    HOME: () => this.move(-this.shown.length),
    END: () => this.move(this.shown.length),
    ESCAPE: () => Object.assign(this, { search: '', isSearching: false }),
    CTRL_C: () => Object.assign(this, { isDone: true }),
  };

  /** Those of ccmake do what they do there. */
  private readonly commands: Readonly<Record<Key, Action>> = {
    k: this.moves.UP,
    j: this.moves.DOWN,
    ENTER: () => this.change(),
    ' ': () => this.change(),
    LEFT: () => this.chosen?.turn(-1),
    RIGHT: () => this.chosen?.turn(1),
    e: () => this.type(),
    n: () => this.add(),
    r: () => this.mark(RESET),
    d: () => this.mark(RESET),
    u: () => this.mark(undefined),
    '/': () => Object.assign(this, { search: '', isSearching: true }),
    t: () => Object.assign(this, { showsAdvanced: !this.showsAdvanced }),
    c: () => this.configure(false),
    g: () => this.configure(true),
    o: () => this.showOutput(),
    '?': () => this.showHelp(),
    h: () => this.showHelp(),
    q: () => this.quit(),
  };

  private press(key: Key): unknown {
    this.notice = undefined;
    if (this.moves[key]) return this.moves[key]();
    if (!this.isSearching) return this.commands[key]?.();
    if (key === 'ENTER') return Object.assign(this, { isSearching: false });
    if (key === 'BACKSPACE') this.search = fromNative(toNative(this.search).replace(/.$/u, ''));
    else if (!/^[A-Z]\w/.test(key)) this.search += key;
    this.chosen = undefined;
    return undefined;
  }

  private draw(): void {
    const { size } = this.screen;
    const rows = listHeight(size);
    this.shown = this.settings.shown(this.search, this.showsAdvanced);
    const at = Math.max(
      0,
      this.shown.findIndex(({ name }) => name === this.chosen?.name),
    );
    this.chosen = this.shown[at];
    this.top = Math.max(0, at - rows + 1, Math.min(this.top, at, this.shown.length - rows));
    this.screen.draw(mainPage(this, size));
  }

  private say(text: Bytes, style: Style): void {
    this.notice = { text: ` ${text}`, styles: [style] };
  }

  private move(rows: number): void {
    const { shown, chosen } = this;
    if (chosen) this.chosen = shown[Math.max(0, Math.min(shown.indexOf(chosen) + rows, shown.length - 1))];
  }

  private mark(change: typeof RESET | undefined): void {
    if (this.chosen) this.chosen.change = this.chosen.entry && change;
  }

  private change(): unknown {
    return this.chosen?.choices.length ? this.chosen.turn(1) : this.type();
  }

  private ask(title: Bytes, initial: Bytes): Promise<Bytes | undefined> {
    return this.screen.readLine(listHeight(this.screen.size) + 1, ` ${title}  (Enter takes it, Esc cancels)`, initial);
  }

  private async type(): Promise<void> {
    const value = this.chosen && (await this.ask(this.chosen.name, this.chosen.value));
    if (value !== undefined) this.chosen?.set(value);
  }

  private async add(): Promise<void> {
    const text = await this.ask('NAME=value, or NAME:TYPE=value', '');
    const given = parseAssignment(text ?? '');
    if (given?.name) {
      Object.assign(this, { chosen: this.settings.named(given.name, given.type), search: '' });
      this.chosen?.set(given.value);
    } else if (text) this.say(`"${text}" is not of the form NAME=value.`, 'red');
  }

  /** `draw` is repeated while the screen changes under it. */
  private async waitForKey(draw: () => void = () => {}): Promise<Key> {
    for (;;) {
      draw();
      const key = await this.screen.nextKey();
      if (key !== 'REDRAW') return key;
    }
  }

  private showHelp(): Promise<Key> {
    return this.waitForKey(() => this.screen.draw(helpPage(this, this.screen.size)));
  }

  private async showOutput(): Promise<void> {
    this.screen.hide(true);
    this.build.print('Press a key to go back to the settings.\n');
    await this.waitForKey();
    this.screen.show();
  }

  /** Takes the terminal, once any errors of a configure have been read. */
  private async resume(): Promise<void> {
    const { build, screen, settings } = this;
    if (build.hasFailed) {
      await this.showOutput();
      this.say('Configuring failed. Press o to see why.', 'red');
    } else screen.show();
    build.askForDepartures((departures) => {
      settings.departures = new Map(departures.map((each) => [each.name, each]));
      screen.post('REDRAW');
    });
  }

  private async configure(thenQuits: boolean): Promise<void> {
    const { build, screen, settings } = this;
    const { pending } = settings;
    build.stopAsking();
    screen.hide();
    build.configure(pending.map((setting) => setting.option()));
    const cache = build.cache();
    settings.load(cache, build.hasFailed);
    const overruled = pending.filter(({ name, change }) => typeof change === 'string' && cache.get(name) !== change);
    const news = settings.all.filter(({ isNew }) => isNew).length;
    this.say(`Configured${news > 0 ? `, with ${counted(news, 'new setting')}` : ''}. Press o for the output.`, 'green');
    if (overruled.length > 0)
      this.say(`Configured. The project changed ${overruled.map(({ name }) => name).join(', ')}.`, 'yellow');
    this.isDone = thenQuits && !build.hasFailed;
    if (!this.isDone) await this.resume();
  }

  private async quit(): Promise<void> {
    const { length } = this.settings.pending;
    this.say(`${counted(length, 'change')} not applied.  c applies, q quits without, Esc stays.`, 'yellow');
    const key = length > 0 ? await this.waitForKey(() => this.draw()) : 'q';
    this.notice = undefined;
    this.isDone = key === 'q' || key === 'CTRL_C';
    if (key === 'c') await this.configure(true);
  }
}
