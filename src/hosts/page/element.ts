import { messageOf } from '../../recording/errors';
import { element, errorMessage, NEAR_THE_SCREEN } from '../../viewer/dom';
import { pageHost } from '../../viewer/host';
import { styleSheet } from '../../viewer/isolated';
import { followPageColors } from '../../viewer/theme';
import { Viewer } from '../../viewer/viewer';

/**
 * `<mpltracker-figure src="figure.mpl">`, or the same with the recording in a JSON script inside.
 * Its other children, such as an `<img>`, show until it is near the screen and has loaded.
 */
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
    this.root.replaceChildren(styleSheet(), ...nodes);
  }

  private async load(): Promise<void> {
    this.disconnectedCallback();
    const { signal } = (this.loading = new AbortController());
    const address = this.getAttribute('src');
    this.show(element('slot'));
    await this.isNear(signal);
    try {
      const source = address ? await fetched(address, signal) : await this.ownRecording();
      if (signal.aborted || !source) return;
      const stem =
        this.getAttribute('name') ?? /([\w-]+)[^/]*$/.exec(address ?? '')?.[1] ?? 'figure';
      const png = address ? undefined : this.ownPng();
      const viewer = (this.viewer = new Viewer(source, pageHost(stem), png));
      followPageColors(viewer.node);
      await viewer.opened;
      // If the file is not a valid recording, the fallback picture is still worth showing.
      if (this.viewer === viewer)
        this.show(...(viewer.panels.length ? [] : [element('slot')]), viewer.node);
    } catch (error) {
      const message = errorMessage(`${address} could not be loaded: ${messageOf(error)}`);
      if (!signal.aborted)
        this.show(element('slot'), element('div', { class: 'mpltracker-viewer' }, message));
    }
  }

  private isNear(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const observer = new IntersectionObserver((entries) => {
        if (entries.some(({ isIntersecting }) => isIntersecting)) resolve(observer.disconnect());
      }, NEAR_THE_SCREEN);
      observer.observe(this);
      signal.addEventListener('abort', () => observer.disconnect());
    });
  }

  /** The picture that was written into the page together with the recording. */
  private ownPng(): string | undefined {
    const address = this.querySelector('img')?.getAttribute('src');
    return address?.startsWith('data:image/png;base64,') ? address.split(',')[1] : undefined;
  }

  private async ownRecording(): Promise<string | undefined> {
    // The parser may still be inside this element.
    if (document.readyState === 'loading')
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
    return this.querySelector('script[type="application/json"]')?.textContent;
  }
}

async function fetched(address: string, signal: AbortSignal): Promise<Uint8Array> {
  const response = await fetch(address, { signal });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
