/** Finds the figures that a command acts on. */
import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { ICellModel, ICodeCellModel } from '@jupyterlab/cells';
import type { INotebookTracker, NotebookPanel } from '@jupyterlab/notebook';
import type { Widget } from '@lumino/widgets';
import type { FigurePanel } from '../../viewer/figure-panel';
import { recordingOf } from './output';
import { ViewerWidget } from './widgets';

export interface Target {
  owner: Widget | undefined;
  panels: FigurePanel[];
  recordings: unknown[];
}

function recordingsIn(cell: ICellModel | undefined): unknown[] {
  // Moving a cell disposes of its model while it is still the active one.
  if (cell?.type !== 'code' || cell.isDisposed) return [];
  const { outputs } = cell as ICodeCellModel;
  return Array.from({ length: outputs.length }, (_, index) =>
    recordingOf(outputs.get(index)),
  ).filter(Boolean);
}

function panelsIn(node: Node | undefined): FigurePanel[] {
  const panels = [...ViewerWidget.all].flatMap(({ viewer }) =>
    viewer && 'panels' in viewer ? viewer.panels : [],
  );
  return panels
    .filter((panel) => node?.contains(panel.node))
    .sort((a, b) =>
      a.node.compareDocumentPosition(b.node) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
    );
}

export class Targets {
  constructor(
    private readonly app: JupyterFrontEnd,
    private readonly notebooks: INotebookTracker | null,
  ) {}

  /** The current notebook, if the widget in front is a notebook. */
  get notebook(): NotebookPanel | undefined {
    const panel = this.notebooks?.currentWidget;
    return panel && panel === this.app.shell.currentWidget ? panel : undefined;
  }

  get allRecordings(): unknown[] {
    return [...(this.notebook?.model?.cells ?? [])].flatMap(recordingsIn);
  }

  /** The figure that was right-clicked, the active cell, or the open file. */
  find({ clicked, toolbar }: Record<string, unknown>): Target {
    if (clicked) {
      const node = this.app.contextMenuHitTest((each) =>
        each.classList.contains('mpltracker-panel'),
      );
      return { owner: undefined, panels: panelsIn(node), recordings: [] };
    }
    const [inCell, cell] = [toolbar || this.notebook, this.notebooks?.activeCell];
    const owner = (inCell ? cell : this.app.shell.currentWidget) ?? undefined;
    return {
      owner,
      panels: panelsIn(owner?.node),
      recordings: inCell ? recordingsIn(cell?.model) : [],
    };
  }
}
