import { ABCWidgetFactory, DocumentWidget } from '@jupyterlab/docregistry';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { IRenderMime } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';
import { fromBase64 } from '../../recording/bytes';
import { messageOf } from '../../recording/errors';
import { errorMessage } from '../../viewer/dom';
import { focusedIn, leaveSeat, takeSeat } from './handover';
import type { Seat } from './handover';
import { hostFor } from './host';
import type { Services } from './host';
import { recordingOf } from './output';
import { ownTurn } from './turns';

/** Holds a viewer, whose code is loaded when the first one is needed. */
export class ViewerWidget extends Widget implements IRenderMime.IRenderer {
  static readonly all = new Set<ViewerWidget>();
  private seat: Seat = { widget: this };
  private area: Element | null = null;
  private source?: unknown;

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
    return this.display(recordingOf(model));
  }

  /** Never rejects, since JupyterLab closes a file whose renderer does. */
  async display(source: unknown): Promise<void> {
    // Rendering the same output again must not undo the reader's zoom.
    if (source === this.source) return;
    this.source = source;
    try {
      const viewers = await import('../../viewer');
      if (!this.viewer) await ownTurn();
      if (this.source !== source) return;
      const { seat } = this;
      if (seat.viewer instanceof viewers.Viewer) return seat.viewer.update(source);
      seat.viewer?.dispose();
      seat.viewer = new viewers[this.kind](source as Uint8Array, hostFor(seat, this.services));
      this.node.replaceChildren(seat.viewer.node);
    } catch (error) {
      this.node.replaceChildren(
        errorMessage(this.services.translate('mpltracker did not load: %1', messageOf(error))),
      );
    }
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

export class ViewerFactory extends ABCWidgetFactory<DocumentWidget<ViewerWidget>> {
  constructor(
    options: DocumentRegistry.IWidgetFactoryOptions<DocumentWidget<ViewerWidget>>,
    private readonly create: () => ViewerWidget,
  ) {
    super(options);
  }

  protected createNewWidget(context: DocumentRegistry.Context): DocumentWidget<ViewerWidget> {
    const content = this.create();
    // Files come as bytes, so that UTF-16 and damaged ones reach our own reader and its messages.
    const show = (): void => void content.display(fromBase64(context.model.toString()));
    void context.ready.then(() => {
      if (content.isDisposed) return;
      show();
      context.model.contentChanged.connect(show, content);
    });
    return new DocumentWidget({ content, context });
  }
}
