import type { Figure } from '../figure/model';
import { button, element, select } from './dom';
import type { Exports } from './exports';
import type { Host } from './host';

/** Pixels to each of the figure's own. */
const SCALES = ['1', '2', '3', '4', '6'];

/** The menu for saving or copying the current view. `done` is called after a choice. */
export function pictureMenu(
  figure: Figure,
  exports: Exports,
  t: Host['translate'],
  done: () => void,
): Node[] {
  const names = SCALES.map((scale): [string, string] => [
    scale,
    t('%1 dpi', Math.round(figure.properties.dpi * Number(scale))),
  ]);
  const resolution = select(t('Resolution'), names, () => undefined);
  resolution.value = '2';
  const item = (label: string, run: (scale: number) => Promise<void>): HTMLElement =>
    button(label, () => {
      done();
      void run(Number(resolution.value));
    });
  return [
    item(t('Save PNG'), (scale) => exports.savePng(scale)),
    item(t('Save SVG'), (scale) => exports.saveSvg(scale)),
    item(t('Copy Image'), (scale) => exports.copyImage(scale)),
    item(t('Copy as Python'), () => exports.copyProgram()),
    element('label', {}, t('Resolution'), resolution),
  ];
}
