/** The script of a standalone page: it shows each recording that the page carries. */
import styles from '../../style/viewer.css';
import { element } from '../viewer/dom';
import { pageHost } from '../viewer/host';
import { Viewer } from '../viewer/viewer';

document.head.append(element('style', {}, styles));
for (const script of document.querySelectorAll<HTMLElement>('script[data-mpltracker-recording]')) {
  const host = pageHost(script.dataset.mpltrackerRecording || 'figure');
  script.replaceWith(new Viewer(JSON.parse(script.textContent), host).node);
}
