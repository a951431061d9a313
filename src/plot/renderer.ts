import { Renderer, RendererView } from '@bokeh/bokehjs/build/js/lib/models/renderers/renderer';

class PainterView extends RendererView {
  declare model: Painter;

  protected _paint(): void {
    this.model.paint();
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
  paint: () => void = () => undefined;

  static {
    this.prototype.default_view = PainterView;
  }
}
