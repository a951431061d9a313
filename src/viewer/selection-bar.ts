import type { Figure } from '../figure/model';
import { plainText } from '../figure/text/math-syntax';
import type { Selection } from '../figure/view-state';
import { positionsOf } from '../interaction/linked-rows';
import type { Navigation } from '../interaction/navigation';
import { messageOf } from '../recording/errors';
import { quoted } from '../script/literals';
import { copyRich } from './clipboard';
import { button, element } from './dom';
import type { Host } from './host';
import { namedSeries } from './readings';

/** The positions of the picked rows, by the name of their series. */
export function pickedRows(figure: Figure, { picked }: Selection): [string, number[]][] {
  const series = figure.series.filter(({ order }) => picked.has(order));
  const severalPanels = new Set(series.map(({ axes }) => axes)).size > 1;
  return series.map((each) => {
    const { name, panel } = namedSeries(figure, each);
    return [
      plainText(severalPanels ? `${panel}: ${name}` : name),
      positionsOf(figure, each, picked),
    ];
  });
}

/** A list of row positions; for several series, a dict of such lists. */
export function selectionAsPython(figure: Figure, selection: Selection): string {
  const lists = pickedRows(figure, selection).map(([name, rows]) => [
    quoted(name),
    `[${rows.join(', ')}]`,
  ]);
  return lists.length === 1 ? lists[0][1] : `{${lists.map((pair) => pair.join(': ')).join(', ')}}`;
}

/** Says how many points are selected, while any are. */
export function selectionBar(navigation: Navigation, host: Host): HTMLElement {
  const t = host.translate;
  const status = element('span', { 'aria-live': 'polite' });
  const copy = async (): Promise<void> => {
    try {
      await copyRich({
        plain: selectionAsPython(navigation.figure, navigation.selection as Selection),
      });
      status.textContent = t('Copied the row indices.');
    } catch (error) {
      status.textContent = t('Nothing was copied: %1', messageOf(error));
    }
  };
  const node = element('div', { class: 'mpltracker-controls' });
  let shown: Selection | undefined;
  navigation.subscribe(() => {
    if (shown === navigation.selection) return;
    shown = navigation.selection;
    if (!shown) return node.replaceChildren();
    let count = 0;
    for (const mask of shown.picked.values())
      for (let i = 0; i < mask.length; i++) count += mask[i];
    status.textContent = t('Selected points: %1', count.toLocaleString());
    node.replaceChildren(
      status,
      button(t('Copy Selection'), copy),
      button(t('Clear'), () => navigation.select(undefined)),
    );
  });
  return node;
}
