import { DIMENSIONS } from '../figure/model';
import { colorbarOf } from '../figure/norms';
import { fitEveryY } from '../interaction/axis-control';
import type { AxisPart } from '../interaction/axis-control';
import type { ColorsOutput } from '../recording/colors';
import type { AxesOutput } from '../recording/outputs';
import { colorLimitFields, limitFields, logColorSwitch, logSwitches } from './axis-fields';
import type { FieldContext } from './axis-fields';
import { button, checkbox, element, errorMessage } from './dom';
import type { Shown } from './exports';
import type { Inspector } from './inspector';
import { Popover } from './popover';

/** The menu of one panel's limits and scales. */
export class AxesMenu {
  private readonly content = element('div', { class: 'mpltracker-axes-menu' });
  private readonly problem = element('div');
  private readonly popover: Popover;
  private fields?: AbortController;

  constructor(
    private readonly shown: Shown,
    private readonly inspector: Inspector,
    parent: HTMLElement,
  ) {
    const label = shown.host.translate('Limits and scales');
    const closed = (): void => this.fields?.abort();
    this.popover = new Popover(parent, label, () => [this.content, this.problem], closed);
  }

  /** `part` is the end of an axis whose field gets the keyboard. */
  toggle(opener: HTMLButtonElement, axes: AxesOutput | undefined, part?: AxisPart): void {
    this.fill(axes);
    this.popover.toggle(opener);
    const inputs = [...this.content.querySelectorAll<HTMLElement>('input[type=text]')];
    const first = part?.dimension === 'y' && axes?.kind === 'flat' ? 2 : 0;
    inputs.at(first + (part?.end ?? 0))?.focus({ preventScroll: true });
  }

  close(): void {
    this.popover.close();
  }

  private fill(axes: AxesOutput | undefined): void {
    const [{ session, navigation, host }, { inspector, problem }] = [this.shown, this];
    const t = host.translate;
    this.fields?.abort();
    const { signal } = (this.fields = new AbortController());
    const report = (text?: string): void => problem.replaceChildren(text ? errorMessage(text) : '');
    const context: FieldContext = { session, navigation, host, report };
    const [flat, scale] = [axes?.kind === 'flat' ? axes : undefined, axes && this.colorsIn(axes)];
    const fit = (): void => {
      navigation.startStep();
      if (flat) fitEveryY(navigation, flat);
    };
    const rows = [
      ...DIMENSIONS.map((d) => (flat ? limitFields(context, flat.id, d, signal) : [])),
      scale ? colorLimitFields(context, scale.id, signal) : [],
      [
        ...(flat ? logSwitches(context, flat) : []),
        ...(scale ? logColorSwitch(context, scale) : []),
      ],
      flat && !flat.keepsAspect ? [button(t('Fit y to the data in view'), fit)] : [],
      flat
        ? [
            checkbox(t('Compare all lines at the pointer'), inspector.compares, () =>
              inspector.toggleComparing(),
            ),
          ]
        : [],
    ].filter((row) => row.length);
    report();
    this.content.replaceChildren(
      ...(rows.length ? rows : [[t('This panel has no limits that can be typed.')]]).map((row) =>
        element('div', { class: 'mpltracker-controls' }, ...row),
      ),
    );
  }

  private colorsIn(axes: AxesOutput): ColorsOutput | undefined {
    const { figure } = this.shown.navigation;
    const isOwn = (path: (string | number)[]): boolean =>
      path.slice(0, -2).join() === axes.path?.join();
    return (
      colorbarOf(figure, axes)?.[0] ?? figure.colors.findLast(({ artists }) => artists.some(isOwn))
    );
  }
}
