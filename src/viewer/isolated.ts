/** Shows the viewer on a page that is not ours: in a shadow root, with its styles. */
import styles from '../../style/viewer.css';
import { element } from './dom';
import type { Host } from './host';
import { followPageColors } from './theme';
import { Viewer } from './viewer';

export function styleSheet(): HTMLElement {
  return element('style', {}, `:host { display: block; }\n${styles}`);
}

export function isolatedViewer(parent: Element | ShadowRoot, source: unknown, host: Host): Viewer {
  const [holder, viewer] = [element('div'), new Viewer(source, host)];
  holder.attachShadow({ mode: 'open' }).append(styleSheet(), viewer.node);
  parent.append(holder);
  followPageColors(viewer.node);
  return viewer;
}
