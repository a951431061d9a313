/** The script for web pages: it defines the element, and shows each recording that the page carries. */
import styles from '../../../style/viewer.css';
import { element } from '../../viewer/dom';
import { pageHost } from '../../viewer/host';
import { followPageColors } from '../../viewer/theme';
import { Viewer } from '../../viewer/viewer';
import { FigureElement } from './element';

if (!customElements.get('mpltracker-figure'))
  customElements.define('mpltracker-figure', FigureElement);

document.head.append(element('style', {}, styles));
for (const script of document.querySelectorAll<HTMLElement>('script[data-mpltracker-recording]')) {
  const host = pageHost(script.dataset.mpltrackerRecording || 'figure');
  const { node } = new Viewer(script.textContent, host);
  script.replaceWith(node);
  followPageColors(node);
}
