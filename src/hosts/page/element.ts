import styles from '../../../style/viewer.css';
import { messageOf } from '../../recording/errors';
import { element, errorMessage } from '../../viewer/dom';
import { pageHost } from '../../viewer/host';
import { followPageColors } from '../../viewer/theme';
import { Viewer } from '../../viewer/viewer';

/** `<mpltracker-figure src="figure.mpl">`. Its children, such as an `<img>`, show until it has loaded. */
export class FigureElement extends HTMLElement {
  static readonly observedAttributes = ['src'];
  private readonly root = this.attachShadow({ mode: 'open' });
  private viewer?: Viewer;
  private loading?: AbortController;

  connectedCallback(): void {
    void this.load();
  }

  attributeChangedCallback(): void {
    if (this.loading) void this.load();
  }

  disconnectedCallback(): void {
    this.loading?.abort();
    this.viewer?.dispose();
    this.loading = this.viewer = undefined;
  }

  private show(...nodes: Node[]): void {
    this.root.replaceChildren(
      element('style', {}, `:host { display: block; }\n${styles}`),
      ...nodes,
    );
  }

  private async load(): Promise<void> {
    this.disconnectedCallback();
    const { signal } = (this.loading = new AbortController());
    const address = this.getAttribute('src');
    this.show(element('slot'));
    if (!address) return;
    try {
      const response = await fetch(address, { signal });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      const bytes = new Uint8Array(await response.arrayBuffer());
      if (signal.aborted) return;
      const stem = /([\w-]+)[^/]*$/.exec(address)?.[1] ?? 'figure';
      const viewer = (this.viewer = new Viewer(bytes, pageHost(stem)));
      followPageColors(viewer.node);
      await viewer.opened;
      // If the file is no recording, the picture is still worth seeing.
      if (this.viewer === viewer)
        this.show(...(viewer.panels.length ? [] : [element('slot')]), viewer.node);
    } catch (error) {
      const message = errorMessage(`${address} could not be loaded: ${messageOf(error)}`);
      if (!signal.aborted)
        this.show(element('slot'), element('div', { class: 'mpltracker-viewer' }, message));
    }
  }
}
