/** A figure as one BokehJS plot. This module is loaded when the first figure is shown. */
import { build_view } from '@bokeh/bokehjs/build/js/lib/core/build_views';
import { Plot } from '@bokeh/bokehjs/build/js/lib/models/plots/plot';
import type { PlotView } from '@bokeh/bokehjs/build/js/lib/models/plots/plot';
import { Range1d } from '@bokeh/bokehjs/build/js/lib/models/ranges/range1d';
import { Toolbar } from '@bokeh/bokehjs/build/js/lib/models/tools/toolbar';
import { extentOf } from '../figure/model';
import type { Navigation } from '../figure/navigation';
import type { Box } from '../recording/outputs';
import { NavigationTool } from './gestures';
import type { GestureTarget } from './gestures';
import { paintFigure } from './paint/figure';
import type { PaintOptions } from './paint/figure';
import { Painter } from './renderer';

export interface PlotOptions extends PaintOptions, Omit<GestureTarget, 'outline'> {
  /** In CSS pixels. */
  size: { width: number; height: number };
  /** Tells screen readers what the keys do. */
  instructions: string;
  painted(): void;
}

export class FigurePlot {
  private outlined?: Box;

  private constructor(private readonly view: PlotView) {}

  /** Shows a figure inside `parent`, which must be in the document. */
  static async create(parent: HTMLElement, options: PlotOptions): Promise<FigurePlot> {
    const { navigation } = options;
    const marks = new Painter({ level: 'guide' });
    const overlay = new Painter({ level: 'overlay' });
    const tool = new NavigationTool();
    const model = new Plot({
      ...options.size,
      x_range: new Range1d(),
      y_range: new Range1d(),
      renderers: [marks, overlay],
      toolbar: new Toolbar({ tools: [tool], active_multi: tool, logo: null }),
      toolbar_location: null,
      context_menu: null,
      title: null,
      min_border: 0,
      outline_line_color: null,
      background_fill_color: null,
      border_fill_color: null,
      stylesheets: [':host { position: absolute; }'],
    });
    const view = await build_view(model);
    const plot = new FigurePlot(view);
    overlay.paint = (context) => plot.paintOutline(context, navigation);
    const outline = (box: Box | undefined): void => {
      plot.outlined = box;
      view.renderer_views.get(overlay)?.request_paint();
    };
    tool.target = { ...options, outline };
    view.build(parent);
    const surface = view.canvas_view.events_el;
    surface.style.outline = 'none';
    surface.setAttribute('role', 'application');
    surface.setAttribute('aria-label', options.instructions);
    surface.addEventListener('blur', () => outline(undefined));
    // JupyterLab would take a click with Shift as a wish to select cells.
    surface.addEventListener(
      'mousedown',
      (event) => event.shiftKey && event.button === 0 && event.stopPropagation(),
    );
    // Only now, since building paints too, and the layout that follows would paint again.
    marks.paint = (context) => {
      paintFigure(context, navigation, options);
      options.painted();
    };
    plot.repaint();
    return plot;
  }

  resize(size: PlotOptions['size']): void {
    this.view.model.setv(size);
    this.repaint();
  }

  repaint(): void {
    this.view.request_repaint();
  }

  dispose(): void {
    const { primary, overlays } = this.view.canvas_view;
    this.view.remove();
    // Browsers free a canvas' memory late, unless it is shrunk.
    for (const layer of [primary, overlays]) layer.resize(0, 0);
  }

  private paintOutline(context: CanvasRenderingContext2D, navigation: Navigation): void {
    if (!this.outlined) return;
    const [left, , right, top] = extentOf(navigation.figure);
    const unit = this.view.bbox.width / (right - left);
    const [x0, y0, x1, y1] = this.outlined;
    context.beginPath();
    context.rect(
      Math.round((x0 - left) * unit),
      Math.round((top - y1) * unit),
      Math.round((x1 - x0) * unit),
      Math.round((y1 - y0) * unit),
    );
    Object.assign(context, { fillStyle: '#8882', strokeStyle: '#fff', lineWidth: 1 });
    context.fill();
    context.stroke();
    context.strokeStyle = '#000';
    context.setLineDash([4, 4]);
    context.stroke();
  }
}
