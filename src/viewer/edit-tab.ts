import { colorBytes, cssColor } from '../figure/colors';
import { DIMENSIONS } from '../figure/model';
import type { Figure } from '../figure/model';
import { general } from '../figure/numbers';
import { optionalCode } from '../figure/optional-code';
import { Projection } from '../figure/projection';
import { plainText } from '../figure/text/math-syntax';
import { colorsKey } from '../figure/view-state';
import type { Navigation } from '../interaction/navigation';
import { messageOf } from '../recording/errors';
import type { Call } from '../recording/format';
import type { PathsMark } from '../recording/marks';
import type { AxesOutput, SeriesOutput } from '../recording/outputs';
import type { EditWriter } from '../replay/edits/calls';
import { editableProperties } from '../replay/edits/styles';
import { limitFields, logColorSwitch, logSwitches } from './axis-fields';
import type { FieldContext } from './axis-fields';
import { button, checkbox, element, select } from './dom';
import type { Host } from './host';
import type { Session } from './session';

const CUTS = ['90', '95', '99', '99.5', '99.9', '100'];
const COLORMAPS =
  'viridis plasma inferno magma cividis gray hot Blues Reds RdBu coolwarm twilight turbo'.split(
    ' ',
  );

/** What the reader has picked, which outlasts each edit. */
export interface EditChoice {
  axes?: number;
  series?: number;
  colors?: number;
  /** Series that an edit may have hidden, by their order. */
  known: Map<number, SeriesOutput>;
}

/** Whether another series already stands for its artist. */
function repeatsArtist({ auxiliary, aspect = 'samples' }: SeriesOutput): boolean {
  return Boolean(auxiliary) && (aspect === 'samples' || aspect === 'lines');
}

function markerNames(t: Host['translate']): [string, string][] {
  return [
    ['', t('Marker…')],
    ['None', t('None')],
    ['.', t('Point')],
    ['o', t('Circle')],
    ['s', t('Square')],
    ['^', t('Triangle')],
    ['D', t('Diamond')],
    ['x', t('Cross')],
    ['+', t('Plus')],
    ['*', t('Star')],
  ];
}

/** Lets the reader change a figure. Each change is a matplotlib call at the end of the log. */
export class EditTab {
  readonly node = element('div', { class: 'mpltracker-edit' });
  private readonly figure: Figure;
  private readonly writer: EditWriter;
  private fields = new AbortController();

  constructor(
    private readonly session: Session,
    private readonly navigation: Navigation,
    private readonly host: Host,
    private readonly choice: EditChoice,
    private readonly report: (problem: string | undefined) => void,
  ) {
    this.figure = navigation.figure;
    this.writer = session.writerFor(this.figure);
    for (const made of this.figure.makers.keys())
      if (made.type === 'series' && made.artist && !repeatsArtist(made))
        choice.known.set(made.order, made);
    this.fill();
  }

  dispose(): void {
    this.fields.abort();
  }

  private async edit(calls: () => Call[], after?: () => void): Promise<void> {
    this.report(undefined);
    try {
      await this.session.append(calls());
      after?.();
    } catch (error) {
      this.report(messageOf(error));
      this.fill();
    }
  }

  private fill(): void {
    this.fields.abort();
    this.fields = new AbortController();
    const t = this.host.translate;
    const panels = [...this.figure.axes.values()].filter(
      ({ path, kind }) => path && kind !== 'fixed',
    );
    const axes = panels.find(({ id }) => id === this.choice.axes) ?? panels.at(0);
    const undo = button(t('Undo'), () => this.session.undo());
    undo.disabled = !this.session.canUndo;
    const keep = button(t('Keep current view'), () =>
      this.edit(
        () => this.writer.limits(new Projection(this.navigation)),
        () => this.navigation.reset(),
      ),
    );
    const picker = this.picker(
      t('Panel'),
      panels.map(({ id, title }, i) => [id, title ?? t('Panel %1', i + 1)]),
      axes?.id,
      'axes',
    );
    const rows = [
      axes
        ? [...picker, ...this.axesFields(axes)]
        : [t('This figure has no panel that can be edited.')],
      axes?.kind === 'flat' ? this.viewFields(axes) : [],
      axes ? this.seriesFields(axes) : [],
      this.colorFields(),
      [keep, undo],
      this.host.keepsEdits?.() ? [] : [t('Edits are not stored here. To keep them, use Save log.')],
    ];
    this.node.replaceChildren(
      ...rows.map((row) => element('div', { class: 'mpltracker-controls' }, ...row)),
    );
  }

  private picker(
    label: string,
    options: [number, string][],
    value: number | undefined,
    key: 'axes' | 'series' | 'colors',
  ): HTMLElement[] {
    if (options.length < 2 && key !== 'series') return [];
    const list = select(
      label,
      options.map(([id, name]) => [String(id), plainText(name)]),
      (id) => {
        this.choice[key] = Number(id);
        this.fill();
      },
    );
    list.value = String(value);
    return [list];
  }

  private field(
    label: string,
    attributes: Record<string, string>,
    value: string,
    calls: (value: string) => Call[],
  ): HTMLElement {
    return this.input(label, attributes, value, (typed) => void this.edit(() => calls(typed)));
  }

  private input(
    label: string,
    attributes: Record<string, string>,
    value: string,
    change: (value: string) => void,
  ): HTMLElement {
    const input = element('input', { ...attributes, 'aria-label': label });
    input.value = value;
    // The edit waits a moment, because it replaces this field, which may be losing the focus right
    // now.
    input.addEventListener(
      'change',
      () => input.reportValidity() && setTimeout(() => change(input.value)),
    );
    return element('label', {}, label, input);
  }

  private axesFields(axes: AxesOutput): HTMLElement[] {
    const t = this.host.translate;
    const texts = [
      ['title', t('Title'), axes.title],
      ['xlabel', t('x label'), axes.x.label],
      ['ylabel', t('y label'), axes.y.label],
    ] as const;
    return texts
      .slice(0, axes.kind === 'flat' ? 3 : 1)
      .map(([which, label, value]) =>
        this.field(label, { type: 'text' }, value ?? '', (text) =>
          this.writer.text(axes, which, text),
        ),
      );
  }

  private get context(): FieldContext {
    const { session, navigation, host, report } = this;
    return { session, navigation, host, report };
  }

  private viewFields(axes: AxesOutput): HTMLElement[] {
    const { context, fields } = this;
    const limits = DIMENSIONS.flatMap((d) => limitFields(context, axes.id, d, fields.signal));
    return [...limits, ...logSwitches(context, axes)];
  }

  private colorFields(): HTMLElement[] {
    const [{ figure, navigation, writer }, t] = [this, this.host.translate];
    const all = figure.colors.filter(({ artists }) => artists.length);
    const scale = all.find(({ id }) => id === this.choice.colors) ?? all.at(0);
    if (!scale) return [];
    const now = (): readonly number[] => navigation.colorLimits(scale) ?? scale.limits;
    const setLimits = (limits: () => readonly number[]): void =>
      void this.edit(
        () => writer.colorLimits(scale, limits()),
        () => navigation.forget(colorsKey(scale)),
      );
    const ends = [t('Colours from'), t('to')].map((label, end) =>
      this.input(
        label,
        { type: 'number', step: 'any', required: '' },
        general(now()[end]),
        (value) => setLimits(() => now().with(end, Number(value))),
      ),
    );
    const cuts = select(
      t('Percentile cut'),
      [['', t('Cut…')], ...CUTS.map((cut): [string, string] => [cut, `${cut}%`])],
      (cut) => {
        const tail = (100 - Number(cut)) / 2;
        if (cut)
          setLimits(
            () => optionalCode.colors?.percentiles(figure, scale, [tail, 100 - tail]) ?? now(),
          );
      },
    );
    const current = figure.palettes.get(scale.id)?.name ?? scale.colormap ?? '';
    const names = [...new Set([current, ...COLORMAPS.flatMap((name) => [name, `${name}_r`])])];
    const maps = select(
      t('Colormap'),
      names.map((name) => [name, name]),
      (name) => void this.edit(() => writer.colormap(scale, name)),
    );
    const picker = this.picker(
      t('Colours'),
      all.map(({ id }, i) => [id, t('Colours %1', i + 1)]),
      scale.id,
      'colors',
    );
    return [
      ...picker,
      ...ends,
      cuts,
      ...(scale.colormap ? [maps] : []),
      ...logColorSwitch(this.context, scale),
    ];
  }

  private seriesFields(axes: AxesOutput): HTMLElement[] {
    const t = this.host.translate;
    const { arrays, marks, properties } = this.figure;
    const all = [...this.choice.known.values()]
      .filter((each) => each.axes === axes.id && each.artist && !this.figure.spaces.has(axes.id))
      .sort((a, b) => a.order - b.order);
    const series = all.find(({ order }) => order === this.choice.series) ?? all.at(0);
    if (!series) return [];
    const shown = this.figure.series.some(({ order }) => order === series.order);
    const own = shown
      ? marks.filter(
          (mark): mark is PathsMark => mark.type === 'paths' && mark.group === series.group,
        )
      : [];
    const paint = own.at(0)?.fill ?? own.at(0)?.stroke?.color ?? '#000000';
    const width =
      (arrays.floats(own.find(({ stroke }) => stroke)?.stroke?.width ?? 0)[0] * 72) /
      properties.dpi;
    const fields = {
      color: () =>
        this.field(
          t('Colour'),
          { type: 'color' },
          cssColor(colorBytes(paint, arrays)).slice(0, 7),
          (value) => this.writer.series(series, 'color', value),
        ),
      linewidth: () =>
        this.field(
          t('Width'),
          { type: 'number', min: '0', max: '100', step: 'any', required: '' },
          String(Number(width.toFixed(2))),
          (value) => this.writer.series(series, 'linewidth', Number(value)),
        ),
      marker: () =>
        select(
          t('Marker'),
          markerNames(t),
          (value) => value && this.edit(() => this.writer.series(series, 'marker', value)),
        ),
      visible: () =>
        checkbox(t('Visible'), shown, (value) =>
          this.edit(() => this.writer.series(series, 'visible', value)),
        ),
    };
    const picker = this.picker(
      t('Series'),
      all.map(({ order, label, call }, i) => [order, label ?? `${call} ${i + 1}`]),
      series.order,
      'series',
    );
    return [
      ...picker,
      ...editableProperties(this.figure, series)
        .filter((name) => shown || name === 'visible')
        .map((name) => fields[name]()),
    ];
  }
}
