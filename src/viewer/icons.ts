import bokeh from './generated/icons.json';

type Shape = [tag: string, attributes: Record<string, string>];

const SVG = 'http://www.w3.org/2000/svg';
const FRAME: Shape = ['rect', { x: '4', y: '4', width: '16', height: '16', rx: '2' }];

/** BokehJS's icons, and those that it lacks. */
const ICONS = {
  ...bokeh,
  play: [['path', { d: 'M7 4v16l13 -8z' }]],
  pause: [['path', { d: 'M8 5v14M16 5v14' }]],
  previous: [['path', { d: 'M6 6v12M18 6v12l-9 -6z' }]],
  next: [['path', { d: 'M18 6v12M6 6v12l9 -6z' }]],
  axes: [['path', { d: 'M7 3v14h14M4 7h3M4 12h3M12 17v3M17 17v3' }]],
  expand: [['path', { d: 'M4 9v-5h5M15 4h5v5M20 15v5h-5M9 20h-5v-5' }]],
  table: [FRAME, ['path', { d: 'M4 9.5h16M4 14.7h16M10 4v16' }]],
  picture: [FRAME, ['path', { d: 'M4 17l5 -6l4 5l3 -3l4 4M15.5 8.5h.01' }]],
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): SVGElement {
  const make = ([tag, attributes]: Shape): SVGElement => {
    const node = document.createElementNS(SVG, tag);
    for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
    return node;
  };
  const root = make(['svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true' }]);
  root.append(...(ICONS[name] as Shape[]).map(make));
  return root;
}
