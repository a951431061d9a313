import { element } from './dom';
import type { Host } from './host';

/** The sheet of gestures. docs/reference/viewer.md has the same in full. */
export function helpSheet(t: Host['translate']): Node[] {
  const head = [t('To'), t('Pointer'), t('Keys')];
  const rows = [
    [t('Pan'), t('Drag'), '← ↑ → ↓'],
    [t('Zoom'), t('Wheel or pinch'), '+ −'],
    [t('Zoom to a box'), t('Shift-drag'), ''],
    [t('Change one axis'), t('Drag it, or use the wheel on it'), t('Shift with an arrow')],
    [t('Fit y to the data in view'), t('Double-click the y axis'), 'Y'],
    [t('Type limits'), t('Click the end of an axis'), 'X'],
    [t('Turn in 3D'), t('Drag; with Ctrl, pan'), t('Arrows; with Shift, pan')],
    [t('Change colour limits'), t('Pan or zoom the colorbar'), ''],
    [t('Reset'), t('Double-click'), '0'],
    [t('Read values'), t('Hover or tap'), t('Comma, full stop; N for the next series')],
    [t('Compare all lines at one x'), t('Limits and scales menu'), 'C'],
    [t('Copy a tip with every digit'), '', t('Ctrl+C')],
    [t('Pin a tip, or unpin it'), t('Click a point'), t('Enter')],
    [t('Select'), t('Box or lasso; Shift adds'), t('Space for a point, A for the view')],
    [t('Clear the selection'), t('Click, with box or lasso'), t('Delete')],
    [t('Hide a series'), t('Click its legend entry'), '1 … 9'],
    [t('Show a series alone'), t('Double-click its legend entry'), t('Its number, twice')],
    [t('Move a legend or a pin'), t('Drag it'), t('M, arrows, Enter')],
    [t('Pick a panel'), t('Click it'), t('Page Up, Page Down')],
    [t('Leave the plot'), '', t('Escape')],
  ];
  const row = ([name, ...cells]: string[]): HTMLElement =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, name),
      ...cells.map((cell) => element('td', {}, cell)),
    );
  const heading = element('tr', {}, ...head.map((name) => element('th', { scope: 'col' }, name)));
  return [
    element('table', {}, element('thead', {}, heading), element('tbody', {}, ...rows.map(row))),
  ];
}
