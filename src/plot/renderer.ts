import type { Context2d } from '@bokeh/bokehjs/build/js/lib/core/util/canvas';
import { Renderer, RendererView } from '@bokeh/bokehjs/build/js/lib/models/renderers/renderer';

class PainterView extends RendererView {
  declare model: Painter;

  protected _paint(context: Context2d): void {
    this.model.paint(context);
  }
}

/**
 * A renderer that paints with a function.
 *
 * One of these paints all of a figure's marks. Stock glyphs cost a model and a view each, and
 * have no curves, clip paths or arbitrary markers.
 */
export class Painter extends Renderer {
  declare properties: Renderer.Props;
  declare __view_type__: PainterView;
  paint: (context: CanvasRenderingContext2D) => void = () => undefined;

  static {
    this.prototype.default_view = PainterView;
  }
}
