import { extentOf } from '../figure/model';
import type { Figure } from '../figure/model';
import type { AxisPart } from '../interaction/axis-control';
import type { DragTool } from '../interaction/drags';
import { Navigation } from '../interaction/navigation';
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/marks';
import { seriesByTable } from '../tables/separate';
import { AxesMenu } from './axes-menu';
import { differenceBar } from './difference';
import { button, element } from './dom';
import { Drawer } from './drawer';
import { ofSelection } from './export-choice';
import type { Layout } from './export-choice';
import { Exports } from './exports';
import { FullScreen } from './full-screen';
import { helpSheet } from './help';
import type { Host } from './host';
import type { IconName } from './icons';
import { Inspector } from './inspector';
import { Notices } from './notices';
import { pictureMenu } from './picture-menu';
import { keepPlace, togglePin, unpin } from './pins';
import type { Player } from './player';
import { PlotKeys } from './plot-keys';
import { Popover } from './popover';
import { selectionBar } from './selection-bar';
import type { Session } from './session';
import { Stage } from './stage';
import type { Reactions } from './stage';
import { Toolbar } from './toolbar';
import type { Action } from './toolbar';

/** One figure with its toolbar, notices and tabs. */
export class FigurePanel {
  readonly node = element('div', { class: 'mpltracker-panel' });
  readonly navigation: Navigation;
  readonly exports = new Exports(this);
  readonly fullScreen = new FullScreen(this.node, () => this.toolbar.refresh());
  private readonly axesMenu: AxesMenu;
  /** The end of an axis that the reader has clicked, while its menu opens. */
  private clickedAxis?: AxisPart;
  private readonly stage: Stage;
  private readonly notices: Notices;
  private readonly drawer: Drawer;
  private readonly inspector: Inspector;
  private readonly keys: PlotKeys;
  private readonly toolbar: Toolbar;
  private player?: Player;
  private tool: DragTool = 'pan';

  constructor(
    public session: Session,
    public figure: Figure,
    readonly host: Host,
  ) {
    const navigation = (this.navigation = new Navigation(figure));
    const report = (problem: string): void => this.notices.addError(problem);
    const stage = (this.stage = new Stage(navigation, host, report, this.reactions()));
    this.notices = new Notices(host);
    this.notices.set(figure.notices);
    this.drawer = new Drawer(this, this.exports, (...shown) => this.show(...shown));
    this.inspector = new Inspector({
      navigation,
      stage,
      host,
      report,
      togglePin: (hit, place) => this.attempt(togglePin(this, hit, place)),
      unpin: (pin) => this.attempt(unpin(this, pin)),
    });
    this.keys = new PlotKeys(navigation, stage, this.inspector, this.reactions().drop);
    this.axesMenu = new AxesMenu(this, this.inspector, this.node);
    this.toolbar = new Toolbar(host.translate('Figure'), [
      this.toolActions(),
      this.viewActions(),
      this.fileActions(),
      this.sheetActions(),
    ]);
    const frame = element(
      'div',
      { class: 'mpltracker-frame' },
      stage.node,
      this.toolbar.node,
      this.inspector.coordinates,
    );
    frame.addEventListener('keydown', (event) => this.press(event));
    this.node.append(
      frame,
      differenceBar(navigation, host),
      selectionBar(navigation, host),
      this.exports.node,
      this.notices.node,
      this.drawer.node,
    );
    navigation.subscribe(() => this.toolbar.refresh());
    navigation.subscribe(() => this.notices.follow(navigation));
    session.subscribe(() => this.followEdit(false));
    void this.addPlayer();
  }

  /** The figure's width in CSS pixels, where nothing narrows it. */
  get fullWidth(): number {
    const [left, , right] = extentOf(this.navigation.figure);
    return right - left;
  }

  get firstPaint(): Promise<void> {
    return this.stage.firstPaint;
  }

  /** Shows a later state of the figure, in the same place and view. */
  continueWith(session: Session, figure: Figure): void {
    this.axesMenu.close();
    Object.assign(this, { session, figure });
    void this.addPlayer();
    this.navigation.continueWith(figure);
    session.subscribe(() => this.followEdit(false));
    this.followEdit(true);
  }

  get tableCount(): number {
    return seriesByTable(this.figure).size;
  }

  /** The selected rows or all, also while the reader steps through the calls. */
  exportData(layout: Layout): Promise<void> {
    const { figure, navigation } = this;
    const view = navigation.figure === figure ? navigation : new Navigation(figure);
    return this.exports.saveData(
      view,
      ofSelection({ format: 'ecsv', layout, changes: this.drawer.columnChanges }, view),
    );
  }

  dispose(): void {
    for (const part of [this.inspector, this.exports, this.drawer, this.stage, this.player])
      part?.dispose();
  }

  private async addPlayer(): Promise<void> {
    const { frame } = this.figure;
    this.player?.dispose();
    this.player = undefined;
    const module = frame && (await import('./player'));
    if (!module || frame !== this.figure.frame) return;
    this.player = new module.Player(frame.animation, this.host.translate, (index) =>
      this.showFrame(index),
    );
    this.stage.node.after(this.player.node);
  }

  private showFrame(index: number): void {
    this.figure = this.figure.frame?.animation.frameAt(index) ?? this.figure;
    this.navigation.continueWith(this.figure);
    this.stage.show([]);
  }

  private reactions(): Reactions {
    return {
      tool: () => this.tool,
      choose: ({ id }) => (this.keys.chosen = id),
      drop: (key) => this.attempt(keepPlace(this, key)),
      tapAxis: (part) => {
        if (part.end !== undefined) this.inspector.afterSingleTap(() => this.openAxesMenu(part));
      },
      point: (place) => this.inspector.point(place),
      cancelTap: () => this.inspector.cancelTap(),
      tap: (place, isTouch) => {
        const selects = this.tool === 'box' || this.tool === 'lasso';
        if (selects && this.stage.hadFocus) this.navigation.select(undefined);
        this.inspector.tap(place, isTouch, this.stage.hadFocus && !selects);
      },
    };
  }

  private openAxesMenu(part: AxisPart): void {
    this.clickedAxis = part;
    this.toolbar.press('x');
    this.clickedAxis = undefined;
  }

  private press(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, shiftKey, defaultPrevented, target } = event;
    // Many keyboards need Alt, or both it and Ctrl, for a bracket.
    const isCommand = metaKey || (/^[[\]]$/.test(key) ? ctrlKey && !altKey : ctrlKey || altKey);
    if (this.player?.node.contains(target as Node)) return;
    if (isCommand && !altKey && key === 'c' && this.inspector.copy()) return event.preventDefault();
    if (defaultPrevented || isCommand || (shiftKey && key === 'Enter')) return;
    const isOnButton =
      this.toolbar.node.contains(target as Node) && (key === 'Enter' || key === ' ');
    if (this.toolbar.press(key.toLowerCase()) || (!isOnButton && this.keys.press(event)))
      event.preventDefault();
  }

  private toolActions(): Action[] {
    const t = this.host.translate;
    const tools: [DragTool, IconName, string, string][] = [
      ['pan', 'pan', t('Pan'), 'p'],
      ['zoom', 'box-zoom', t('Box zoom'), 'z'],
      ['box', 'box-select', t('Box select'), 'b'],
      ['lasso', 'lasso-select', t('Lasso select'), 'l'],
    ];
    return tools.map(([tool, icon, label, key]) => ({
      icon,
      label,
      key,
      run: () => (this.tool = tool),
      state: () => ({ pressed: this.tool === tool }),
    }));
  }

  private viewActions(): Action[] {
    const [{ navigation }, t] = [this, this.host.translate];
    const going = (way: 'back' | 'forward'): Pick<Action, 'run' | 'state'> => ({
      run: () => navigation.go(way),
      state: () => ({ disabled: !navigation.canGo(way) }),
    });
    return [
      { icon: 'reset', label: t('Reset'), key: '0', run: () => navigation.reset() },
      { icon: 'undo', label: t('Back'), key: '[', ...going('back') },
      { icon: 'redo', label: t('Forward'), key: ']', ...going('forward') },
      {
        icon: 'axes',
        label: t('Limits and scales'),
        key: 'x',
        run: (pressed) => this.axesMenu.toggle(pressed, this.keys.axes, this.clickedAxis),
      },
      {
        icon: 'expand',
        label: t('Full screen'),
        key: 'f',
        run: () => void this.fullScreen.toggle().then(() => this.stage.focus()),
        state: () => ({ pressed: this.fullScreen.isOn }),
      },
    ];
  }

  private fileActions(): Action[] {
    const [{ exports }, t] = [this, this.host.translate];
    const label = t('Picture or code');
    const menu: Popover = new Popover(this.node, label, () =>
      pictureMenu(this.figure, exports, t, () => menu.close()),
    );
    const layouts: Popover = new Popover(this.node, t('Export ECSV'), () =>
      Object.entries({ separate: t('Separate Files'), combined: t('Combined Table') }).map(
        ([layout, text]) =>
          button(text, () => {
            layouts.close();
            void this.exportData(layout as Layout);
          }),
      ),
    );
    const exportData = (pressed: HTMLButtonElement): void =>
      this.tableCount > 1 ? layouts.toggle(pressed) : void this.exportData('separate');
    return [
      { icon: 'save', label: t('Save log (.mpl)'), key: 's', run: () => void exports.saveLog() },
      { icon: 'table', label: t('Export ECSV'), key: 'e', run: exportData },
      { icon: 'picture', label, key: 'i', run: (pressed) => menu.toggle(pressed) },
    ];
  }

  private sheetActions(): Action[] {
    const [{ drawer }, t] = [this, this.host.translate];
    const help = new Popover(this.node, t('Help'), () => helpSheet(t));
    const state = (): Record<string, boolean> => ({ expanded: drawer.isOpen });
    return [
      {
        icon: 'list',
        label: t('Data, Calls and Edit'),
        key: 'd',
        run: () => drawer.toggle(),
        state,
      },
      { icon: 'help', label: t('Help'), key: '?', run: (pressed) => help.toggle(pressed) },
    ];
  }

  private attempt(edit: Promise<void>): void {
    edit.catch((error) => this.exports.report(messageOf(error)));
  }

  private show(figure: Figure, highlighted: Mark[]): void {
    this.navigation.figure = figure;
    this.stage.show(highlighted);
  }

  private followEdit(isOther: boolean): void {
    this.figure =
      this.session.replayed.figures.find(({ id }) => id === this.figure.id) ?? this.figure;
    this.notices.set(this.figure.notices);
    if (this.player?.index)
      this.figure = this.figure.frame?.animation.frameAt(this.player.index) ?? this.figure;
    if (!isOther) this.navigation.followEdit(this.figure);
    this.drawer.refresh(isOther);
    this.navigation.notify();
  }
}
