import { messageOf } from '../recording/errors';
import { readRecording } from '../recording/read';
import { element, errorMessage } from './dom';
import { FigurePanel } from './figure-panel';
import { translated } from './host';
import type { Host } from './host';
import { Notices } from './notices';
import { Session } from './session';

/** Shows a recording. The same component serves notebooks, files and plain pages. */
export class Viewer {
  readonly node = element('div', { class: 'mpltracker-viewer' });
  readonly panels: FigurePanel[] = [];
  /** Resolves once the panels, or a message, are there. It never rejects. */
  readonly opened: Promise<void>;
  private disposed = false;

  /** `source` is a file's bytes, its text or its parsed JSON. A bad one gives a message in place. */
  constructor(source: unknown, host: Host) {
    this.opened = this.open(source, host);
  }

  /** Safe to call more than once. */
  dispose(): void {
    this.disposed = true;
    for (const panel of this.panels.splice(0)) panel.dispose();
    this.node.remove();
  }

  private async open(source: unknown, host: Host): Promise<void> {
    try {
      const session = await Session.open(readRecording(source));
      if (this.disposed) return;
      const general = new Notices(host);
      general.set(session.replayed.notices);
      this.panels.push(
        ...session.replayed.figures.map((figure) => new FigurePanel(session, figure, host)),
      );
      this.node.append(general.node, ...this.panels.map(({ node }) => node));
    } catch (error) {
      this.node.append(errorMessage(translated(messageOf(error), host)));
    }
    if (!this.panels.length)
      Object.assign(this.node.dataset, { mpltrackerFigure: '', state: 'error' });
  }
}
