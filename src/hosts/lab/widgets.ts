import type { IRenderMime } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';
import { messageOf } from '../../recording/errors';
import { errorMessage } from '../../viewer/dom';
import { focusedIn, leaveSeat, takeSeat } from './handover';
import type { Seat } from './handover';
import { hostFor } from './host';
import type { Services } from './host';
import { pngOf, recordingOf, replaceRecording } from './output';
import { previewOf } from './preview';
import { ownTurn } from './turns';

/** Holds a viewer, whose code is loaded when the first one is needed. */
export class ViewerWidget extends Widget implements IRenderMime.IRenderer {
  static readonly all = new Set<ViewerWidget>();
  private seat: Seat = { widget: this };
  private area: Element | null = null;
  private source?: unknown;
  private isStoring = false;
  /** Writes an edited recording into the output or the file that this widget shows. */
  store?: (source: unknown) => void;

  constructor(
    private readonly services: Services,
    className: string,
    private readonly kind: 'Viewer' | 'TableViewer' = 'Viewer',
  ) {
    super();
    this.addClass(className);
    ViewerWidget.all.add(this);
  }

  get viewer(): Seat['viewer'] {
    return this.seat.viewer;
  }

  renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    this.store = (source) => replaceRecording(model, source);
    if (!this.viewer) this.node.replaceChildren(previewOf(model) ?? '');
    return this.display(recordingOf(model), pngOf(model));
  }

  /** Stores an edit. The output or the file then asks to show it, but the viewer already does. */
  keep(source: unknown): void {
    [this.source, this.isStoring] = [source, true];
    try {
      this.store?.(source);
    } finally {
      this.isStoring = false;
    }
  }

  /** Never rejects, since JupyterLab closes a file whose renderer does. */
  async display(source: unknown, png?: string): Promise<void> {
    // Rendering the same output again must not undo the reader's zoom.
    if (source === this.source || this.isStoring) return;
    this.source = source;
    try {
      const viewers = await import('../../viewer');
      if (!this.viewer) await ownTurn();
      if (this.source !== source) return;
      const { seat } = this;
      if (seat.viewer instanceof viewers.Viewer) return seat.viewer.update(source, png);
      seat.viewer?.dispose();
      const keep = (edited: unknown): void => (seat.widget as ViewerWidget).keep(edited);
      const host = {
        ...hostFor(seat, this.services),
        keep,
        fillsRoom: this.hasClass('mpltracker-document'),
      };
      seat.viewer =
        this.kind === 'Viewer'
          ? new viewers.Viewer(source, host, png)
          : new viewers.TableViewer(source as Uint8Array, host);
      this.place(seat.viewer);
    } catch (error) {
      this.node.replaceChildren(
        errorMessage(this.services.translate('mpltracker did not load: %1', messageOf(error))),
      );
    }
  }

  private place(viewer: NonNullable<Seat['viewer']>): void {
    const preview = this.node.querySelector(':scope > .mpltracker-preview');
    if (!preview || !('firstPaint' in viewer)) return this.node.replaceChildren(viewer.node);
    preview.after(viewer.node);
    void viewer.firstPaint.then(() => preview.remove());
  }

  override dispose(): void {
    if (this.isDisposed) return;
    ViewerWidget.all.delete(this);
    super.dispose();
    leaveSeat(this.area, this.seat);
    [this.source, this.seat] = [undefined, { widget: this }];
  }

  protected override onAfterAttach(): void {
    this.area = this.node.closest('.jp-OutputArea');
    if (!this.viewer) this.seat = takeSeat(this.area, this) ?? this.seat;
  }

  protected override onBeforeDetach(): void {
    this.seat.focused = focusedIn(this.node);
  }
}
