/** A figure as one BokehJS plot. This module is loaded when the first figure is shown. */
import { build_view } from '@bokeh/bokehjs/build/js/lib/core/build_views';
import type { CanvasLayer } from '@bokeh/bokehjs/build/js/lib/core/util/canvas';
import { PolyAnnotation } from '@bokeh/bokehjs/build/js/lib/models/annotations/poly_annotation';
import { Plot } from '@bokeh/bokehjs/build/js/lib/models/plots/plot';
import type { PlotView } from '@bokeh/bokehjs/build/js/lib/models/plots/plot';
import { Range1d } from '@bokeh/bokehjs/build/js/lib/models/ranges/range1d';
import { Toolbar } from '@bokeh/bokehjs/build/js/lib/models/tools/toolbar';
import { extentOf } from '../figure/model';
import type { Point } from '../figure/model';
import { NavigationTool } from './gestures';
import type { GestureTarget } from './gestures';
import { paintFigure } from './paint/figure';
import type { PaintOptions } from './paint/figure';
import { Painter } from './renderer';
import { fittingScale } from './resolution';

export interface PlotOptions extends PaintOptions, Omit<GestureTarget, 'outline'> {
  /** In CSS pixels. */
  size: { width: number; height: number };
  /** Tells screen readers what the keys do. */
  instructions: string;
  painted(): void;
}

export class FigurePlot {
  private hasPainted = false;
  private frame?: number;

  private constructor(
    private readonly view: PlotView,
    private readonly overlay: PolyAnnotation,
    private readonly options: PlotOptions,
  ) {}

  /** Shows a figure inside `parent`, which must be in the document. */
  static async create(parent: HTMLElement, options: PlotOptions): Promise<FigurePlot> {
    const [marks, overlay, tool] = [
      new Painter({ level: 'guide' }),
      dragOverlay(),
      new NavigationTool(),
    ];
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
    const plot = new FigurePlot(view, overlay, options);
    tool.target = { ...options, outline: (corners) => plot.outline(corners) };
    const { primary, overlays } = view.canvas_view;
    [primary, overlays].forEach(limitResolution);
    view.build(parent);
    plot.prepareSurface();
    // This is set last. Otherwise the figure would be painted in building, and again in the layout.
    marks.paint = () => plot.paint();
    // Resizing clears a canvas, and Bokeh would leave it blank for a frame.
    const resize = primary.resize.bind(primary);
    primary.resize = (width, height) => {
      const before = [primary.bbox.width, primary.bbox.height].join();
      resize(width, height);
      if (width && before !== [width, height].join()) plot.paint();
    };
    view.request_repaint();
    return plot;
  }

  resize(size: PlotOptions['size']): void {
    this.view.model.setv(size);
    this.view.request_repaint();
  }

  /** In a gesture, Bokeh's own scheduling would paint only every second frame. */
  repaint(): void {
    if (!this.hasPainted) this.view.request_repaint();
    else this.frame ??= requestAnimationFrame(() => this.paint());
  }

  focus(): void {
    this.view.canvas_view.events_el.focus({ preventScroll: true });
  }

  outline(corners: Point[] | undefined): void {
    if (!corners && !this.overlay.visible) return;
    const [left, , right, top] = extentOf(this.options.navigation.figure);
    const unit = this.view.bbox.width / (right - left);
    this.overlay.setv({
      visible: Boolean(corners),
      xs: corners?.map(([x]) => (x - left) * unit) ?? [],
      ys: corners?.map(([, y]) => (top - y) * unit) ?? [],
    });
  }

  dispose(): void {
    const { primary, overlays } = this.view.canvas_view;
    this.cancelFrame();
    this.hasPainted = false;
    this.view.remove();
    // Browsers free a canvas' memory late, unless it is shrunk.
    for (const layer of [primary, overlays]) layer.resize(0, 0);
  }

  private cancelFrame(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
  }

  private paint(): void {
    this.cancelFrame();
    this.hasPainted = true;
    paintFigure(this.view.canvas_view.primary.ctx, this.options.navigation, this.options);
    this.options.painted();
  }

  private prepareSurface(): void {
    const { events_el: surface, overlays, overlays_el: layer } = this.view.canvas_view;
    surface.style.outline = 'none';
    surface.setAttribute('role', 'application');
    surface.setAttribute('aria-label', this.options.instructions);
    surface.addEventListener('blur', () => this.outline(undefined));
    for (const above of [overlays.el, layer]) above.style.pointerEvents = 'none';
    surface.addEventListener('mousedown', (event) => {
      // JupyterLab would take a click with Shift as a wish to select cells.
      if (event.shiftKey && event.button === 0) event.stopPropagation();
      if (event.button !== 2) return;
      // With the picture itself under the pointer, the browser's own menu offers to copy it.
      surface.style.pointerEvents = 'none';
      const restore = (): void => void surface.style.removeProperty('pointer-events');
      window.addEventListener('contextmenu', () => setTimeout(restore), {
        once: true,
        capture: true,
      });
    });
  }
}

/** The look of Bokeh's own box and lasso. */
function dragOverlay(): PolyAnnotation {
  return new PolyAnnotation({
    level: 'overlay',
    visible: false,
    xs_units: 'canvas',
    ys_units: 'canvas',
    fill_color: 'lightgrey',
    fill_alpha: 0.35,
    line_color: 'black',
    line_alpha: 1,
    line_width: 1.5,
    line_dash: [4, 4],
  });
}

function limitResolution(layer: CanvasLayer): void {
  const ratio = (): number => fittingScale(devicePixelRatio, layer.bbox.width, layer.bbox.height);
  const isStale = (): boolean =>
    (layer.canvas as HTMLCanvasElement).width !== Math.floor(layer.bbox.width * ratio());
  Object.defineProperties(layer, {
    pixel_ratio: { get: ratio },
    pixel_ratio_changed: { get: isStale },
  });
}
