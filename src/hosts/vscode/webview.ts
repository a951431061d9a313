/** The viewer inside VS Code: as a notebook's renderer, and in the editor of a .mpl file. */
import { fromBase64, toBase64 } from '../../recording/bytes';
import { pageHost } from '../../viewer/host';
import type { Host } from '../../viewer/host';
import { isolatedViewer } from '../../viewer/isolated';
import type { Viewer } from '../../viewer/viewer';
import type { Request } from './messages';

type Post = (request: Request) => void;

interface Renderer {
  renderOutputItem(item: { id: string; data(): Uint8Array }, element: HTMLElement): void;
  disposeOutputItem(id?: string): void;
}

declare function acquireVsCodeApi(): { postMessage: Post };

/** The viewer reads JupyterLab's names for the theme. */
const THEME = {
  'ui-font-color1': 'foreground',
  'layout-color1': 'editorWidget-background',
  'border-color1': 'panel-border',
  'brand-color1': 'textLink-foreground',
  'error-color1': 'errorForeground',
  'ui-font-family': 'font-family',
  'code-font-family': 'editor-font-family',
};

function show(parent: HTMLElement, source: Uint8Array, host: Host, post: Post | undefined): Viewer {
  for (const [ours, theirs] of Object.entries(THEME))
    parent.style.setProperty(`--jp-${ours}`, `var(--vscode-${theirs})`);
  if (post) {
    host.save = async (files) => {
      for (const { name, content } of files)
        post({ type: 'save', name, base64: toBase64(new Uint8Array(await content.arrayBuffer())) });
    };
  }
  return isolatedViewer(parent, source, host);
}

export function activate({ postMessage }: { postMessage?: Post }): Renderer {
  const viewers = new Map<string, Viewer>();
  return {
    renderOutputItem(item, element) {
      const known = viewers.get(item.id);
      if (known?.node.isConnected) return known.update(item.data());
      known?.dispose();
      element.replaceChildren();
      viewers.set(item.id, show(element, item.data(), pageHost('figure'), postMessage));
    },
    disposeOutputItem(id) {
      for (const own of id === undefined ? [...viewers.keys()] : [id]) {
        viewers.get(own)?.dispose();
        viewers.delete(own);
      }
    },
  };
}

if (document.querySelector('body[data-mpltracker-editor]')) {
  const api = acquireVsCodeApi();
  let viewer: Viewer | undefined;
  addEventListener('message', ({ data }: MessageEvent<{ stem?: string; base64?: string }>) => {
    if (data.base64 === undefined) return;
    const host: Host = {
      ...pageHost(data.stem ?? 'figure'),
      keep: (bytes) => api.postMessage({ type: 'edit', base64: toBase64(bytes as Uint8Array) }),
      keepsEdits: () => true,
      fillsRoom: true,
    };
    if (viewer) viewer.update(fromBase64(data.base64));
    else viewer = show(document.body, fromBase64(data.base64), host, (r) => api.postMessage(r));
  });
  api.postMessage({ type: 'ready' });
}
