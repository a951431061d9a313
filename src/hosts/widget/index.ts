/** One ES module for anywidget's hosts, such as Jupyter, marimo, Panel and Shiny, and for Streamlit. */
import { pageHost } from '../../viewer/host';
import { isolatedViewer } from '../../viewer/isolated';
import { changesOf, stateOf } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';

/** A drag reports once it has rested for this long. */
const SETTLE_MILLISECONDS = 200;
const FRAME_PADDING = 4;

interface Model {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}

interface Component {
  data: string;
  parentElement: HTMLElement | ShadowRoot;
  setStateValue(name: string, value: unknown): void;
}

/** Rows and columns in applications shrink to their content, and a panel has no width of its own. */
function claimWidth({ node, panels }: Viewer): void {
  Object.assign(node.style, { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)' });
  for (const panel of panels)
    panel.node.style.containIntrinsicInlineSize = `${panel.fullWidth + FRAME_PADDING}px`;
}

function show(
  parent: Element | ShadowRoot,
  source: unknown,
  report: (viewer: Viewer) => void,
): Viewer {
  const viewer = isolatedViewer(parent, source, pageHost('figure'));
  void viewer.opened.then(() => claimWidth(viewer));
  let timer = 0;
  viewer.onChange = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => viewer.panels.length && report(viewer), SETTLE_MILLISECONDS);
  };
  return viewer;
}

function render({ model, el }: { model: Model; el: HTMLElement }): () => void {
  let last = '';
  const viewer = show(el, model.get('recording'), () => {
    const state = stateOf(viewer);
    if (last === (last = JSON.stringify(state))) return;
    for (const [name, value] of Object.entries(state)) model.set(name, value);
    model.save_changes();
  });
  const update = (): void => viewer.update(model.get('recording'));
  model.on('change:recording', update);
  return () => {
    model.off('change:recording', update);
    viewer.dispose();
  };
}

const shown = new WeakMap<Node, { viewer: Viewer; component: Component; sent: string }>();

/**
 * Each report runs the script again, which may draw another figure. So only what the reader has
 * changed is sent, and a new figure alone never causes a report.
 */
function reportToStreamlit(parent: Node): void {
  const known = shown.get(parent);
  if (!known) return;
  const changes = changesOf(known.viewer);
  if (known.sent !== (known.sent = JSON.stringify(changes)))
    known.component.setStateValue('view', changes);
}

/** Streamlit calls this again after each run of the script. */
function renderInStreamlit(component: Component): () => void {
  const { parentElement: parent, data } = component;
  const known = shown.get(parent);
  if (known && known.component.data !== data) known.viewer.update(data);
  const viewer = known?.viewer ?? show(parent, data, () => reportToStreamlit(parent));
  shown.set(parent, { viewer, component, sent: known?.sent ?? JSON.stringify(changesOf(viewer)) });
  return () => {
    shown.delete(parent);
    viewer.dispose();
  };
}

/** anywidget calls a default export that is a function, with nothing, to get `render`. */
export default Object.assign(
  (component?: Component) => (component?.parentElement ? renderInStreamlit(component) : { render }),
  { render },
);
