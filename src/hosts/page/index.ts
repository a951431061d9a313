/** The script for web pages: it defines the element, and shows each recording that the page carries. */
import { pageHost } from '../../viewer/host';
import { styleSheet } from '../../viewer/isolated';
import { followPageColors } from '../../viewer/theme';
import { Viewer } from '../../viewer/viewer';
import { FigureElement } from './element';

if (!customElements.get('mpltracker-figure'))
  customElements.define('mpltracker-figure', FigureElement);

const scripts = document.querySelectorAll<HTMLElement>('script[data-mpltracker-recording]');
if (scripts.length) document.head.append(styleSheet());
for (const script of scripts) {
  const host = pageHost(script.dataset.mpltrackerRecording || 'figure');
  const { node } = new Viewer(script.textContent, host);
  script.replaceWith(node);
  followPageColors(node);
}
