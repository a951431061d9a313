import { messageOf } from '../recording/errors';
import { readRecording } from '../recording/read';
import { replay } from '../replay/replay';
import { fileStem } from '../tables/export';
import { element, errorMessage } from './dom';
import { FigurePanel } from './figure-panel';
import type { Host } from './host';
import { Notices } from './notices';

/** Shows a recording. The same component serves notebooks, files and plain pages. */
export class Viewer {
  readonly node = element('div', { class: 'mpltracker-viewer' });
  readonly panels: FigurePanel[] = [];

  /** `source` is a file's bytes, its text or its parsed JSON. A bad one gives a message in place. */
  constructor(source: unknown, host: Host) {
    try {
      const recording = readRecording(source);
      const { figures, notices } = replay(recording);
      const stem = (): string =>
        figures.length === 1 ? fileStem(figures[0], host.fileStem()) : host.fileStem();
      const general = new Notices(host);
      general.set(notices);
      this.panels.push(
        ...figures.map((figure) => new FigurePanel(figure, host, () => recording, stem)),
      );
      this.node.append(general.node, ...this.panels.map(({ node }) => node));
    } catch (error) {
      this.node.append(errorMessage(messageOf(error)));
    }
    if (!this.panels.length)
      Object.assign(this.node.dataset, { mpltrackerFigure: '', state: 'error' });
  }

  /** Safe to call more than once. */
  dispose(): void {
    for (const panel of this.panels.splice(0)) panel.dispose();
    this.node.remove();
  }
}
