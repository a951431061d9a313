import { backdropOf, describeFigure } from '../figure/describe';
import { inspect } from '../figure/inspect';
import { extentOf } from '../figure/model';
import type { Navigation } from '../figure/navigation';
import { Projection } from '../figure/projection';
import type { FigurePlot, PlotOptions } from '../plot/plot';
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/outputs';
import { element } from './dom';
import type { Host } from './host';
import { Tooltip } from './tooltip';

const HOVER_RADIUS = 14;
/** A plot that has been out of sight for this long gives its canvases back. */
const IDLE_MILLISECONDS = 3000;

/** The place where a figure is shown. It has its size at once, and a plot while it is in sight. */
export class Stage {
  readonly node = element('div', { class: 'mpltracker-stage' });
  /** Marks to show alone at full strength. */
  readonly highlighted = new Set<Mark>();
  private readonly rectangle = element('div', {
    'data-mpltracker-figure': '',
    'data-state': 'busy',
    role: 'img',
  });
  private readonly tooltip: Tooltip;
  private readonly observers: (ResizeObserver | IntersectionObserver)[];
  private readonly unsubscribe: () => void;
  private plot?: FigurePlot;
  private wanted = false;
  private loading = false;
  private idleTimer?: number;

  constructor(
    private readonly navigation: Navigation,
    private readonly host: Host,
    private readonly report: (problem: string) => void,
  ) {
    this.node.append(this.rectangle);
    this.tooltip = new Tooltip(this.node, host);
    this.fitFigure();
    this.unsubscribe = navigation.subscribe(() => this.repaint());
    // In a notebook, the nearest scrolling parent clips first, which only scrollMargin widens.
    const margins = { rootMargin: '100%', scrollMargin: '100%' } as IntersectionObserverInit;
    this.observers = [
      new ResizeObserver(() => this.resize()),
      new IntersectionObserver(
        (entries) => this.setInSight(entries[entries.length - 1].isIntersecting),
        margins,
      ),
    ];
    for (const observer of this.observers) observer.observe(this.node);
  }

  /** The width at which one figure pixel is one CSS pixel. */
  get naturalWidth(): number {
    const [left, , right] = extentOf(this.navigation.figure);
    return right - left;
  }

  /** Call after the navigation's figure has been replaced. */
  fitFigure(): void {
    const { figure } = this.navigation;
    const [left, bottom, right, top] = extentOf(figure);
    const [width, height] = [right - left, top - bottom];
    const opaque = figure.properties.background?.length === 7;
    Object.assign(this.node.style, {
      width: `${width}px`,
      aspectRatio: `${width} / ${height}`,
      background: opaque ? figure.properties.background : backdropOf(figure),
    });
    this.placeRectangle();
    this.rectangle.setAttribute('aria-label', describeFigure(figure, this.host.translate));
  }

  repaint(): void {
    this.rectangle.dataset.state = 'busy';
    this.tooltip.hide();
    this.plot?.repaint();
  }

  dispose(): void {
    for (const observer of this.observers) observer.disconnect();
    this.unsubscribe();
    clearTimeout(this.idleTimer);
    this.release();
  }

  private get size(): { width: number; height: number } {
    return { width: this.node.clientWidth, height: this.node.clientHeight };
  }

  /** Covers the figure's own rectangle, which the stage may exceed. */
  private placeRectangle(): void {
    const { figure } = this.navigation;
    const [left, , , top] = extentOf(figure);
    const [width, height] = [figure.properties.width, figure.properties.height].map((side) =>
      Math.floor(side + 1e-6),
    );
    const unit = this.size.width / this.naturalWidth || 1;
    for (const [name, length] of Object.entries({
      left: -left,
      top: top - height,
      width,
      height,
    })) {
      this.rectangle.style.setProperty(name, `${Math.round(length * unit)}px`);
    }
  }

  private resize(): void {
    this.placeRectangle();
    if (!this.size.width) return;
    this.repaint();
    this.plot?.resize(this.size);
    void this.load();
  }

  private setInSight(inSight: boolean): void {
    clearTimeout(this.idleTimer);
    if (inSight) {
      this.wanted = true;
      // A canvas that was hidden may come back blank.
      this.repaint();
      void this.load();
    } else {
      this.idleTimer = window.setTimeout(() => this.release(), IDLE_MILLISECONDS);
    }
  }

  private release(): void {
    this.wanted = false;
    this.plot?.dispose();
    this.plot = undefined;
    this.rectangle.dataset.state = 'busy';
  }

  private async load(): Promise<void> {
    if (!this.wanted || this.plot || this.loading || !this.size.width) return;
    this.loading = true;
    try {
      const { arrays, marks, series } = this.navigation.figure;
      const [{ FigurePlot }] = await Promise.all([import('../plot/plot'), arrays.prepare(marks)]);
      if (!this.wanted) return;
      this.plot = await FigurePlot.create(this.node, this.plotOptions());
      // Hover will need these.
      void arrays.prepare(series.filter(({ auxiliary, part }) => !auxiliary && !part));
      if (!this.wanted) this.release();
      else if (this.size.width) this.plot.resize(this.size);
    } catch (error) {
      this.rectangle.dataset.state = 'error';
      this.report(this.host.translate('The figure cannot be shown: %1.', messageOf(error)));
    } finally {
      this.loading = false;
    }
  }

  private plotOptions(): PlotOptions {
    const { navigation, host, highlighted, report, size } = this;
    return {
      navigation,
      highlighted,
      report,
      size,
      instructions: host.translate(
        'Interactive plot. Arrows pan, plus and minus zoom, 0 resets, Page Down picks the next panel, and 1 to 9 hide or show legend entries.',
      ),
      painted: () => (this.rectangle.dataset.state = 'ready'),
      point: (place) => this.point(place),
      wantsWheel: ({ ctrlKey, metaKey }) =>
        ctrlKey ||
        metaKey ||
        host.wheelZoom() === 'always' ||
        (host.wheelZoom() === 'focus' && this.node.matches(':focus-within')),
    };
  }

  private point(place: [number, number] | undefined): void {
    const { figure } = this.navigation;
    const [left, , , top] = extentOf(figure);
    const unit = this.size.width / this.naturalWidth;
    this.tooltip.hide();
    try {
      const hit = place && inspect(new Projection(this.navigation), ...place, HOVER_RADIUS / unit);
      if (!hit) return;
      const [x, y] = hit.place ?? place;
      this.tooltip.show(figure, hit, (x - left) * unit, (top - y) * unit);
    } catch (error) {
      this.report(
        this.host.translate('The values of a series cannot be read: %1.', messageOf(error)),
      );
    }
  }
}
