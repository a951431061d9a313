/**
 * A canvas that writes SVG. BokehJS has one too, but it lacks nested clips and placed patterns,
 * and its ids are random.
 */
import type { Canvas } from '../paint/surface';

type Attributes = Record<string, string | number | undefined>;

const pixel = (value: number): number => Math.round(value * 100) / 100;

/** Also replaces the characters that XML cannot hold. */
export function escaped(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(String(value))}"`,
  );
  return `<${name}${pairs.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

class State {
  fillStyle: Canvas['fillStyle'] = '#000000';
  strokeStyle: Canvas['strokeStyle'] = '#000000';
  font = '';
  globalAlpha = 1;
  imageSmoothingEnabled = true;
  imageSmoothingQuality: ImageSmoothingQuality = 'low';
  lineCap: CanvasLineCap = 'butt';
  lineJoin: CanvasLineJoin = 'miter';
  lineDashOffset = 0;
  lineWidth = 1;
  miterLimit = 10;
  dashes?: string = undefined;
  transform?: string = undefined;
  /** How many clipping groups are open. */
  depth = 0;
}

export class SvgCanvas extends State implements Canvas {
  private readonly body: string[] = [];
  private readonly definitions = new Map<string, string>();
  private readonly saved: State[] = [];
  private path = '';

  constructor(readonly canvas: { width: number; height: number }) {
    super();
  }

  get markup(): string {
    const definitions = [...this.definitions].map(([markup, id]) =>
      markup.replace(/[ >]/, ` id="${id}"$&`),
    );
    return [tag('defs', {}, definitions.join('\n')), ...this.body].join('\n');
  }

  add(markup: string): void {
    this.body.push(markup);
  }

  /** Returns a link to an element, which is written once. */
  define(markup: string): string {
    if (!this.definitions.has(markup)) this.definitions.set(markup, `d${this.definitions.size}`);
    return `#${this.definitions.get(markup)}`;
  }

  save(): void {
    const fields = Object.keys(new State()).map((name) => [name, this[name as keyof State]]);
    this.saved.push(Object.fromEntries(fields));
  }

  restore(): void {
    const state = this.saved.pop() as State;
    for (; this.depth > state.depth; this.depth--) this.add('</g>');
    Object.assign(this, state);
  }

  setTransform(...matrix: number[]): void {
    this.transform = `matrix(${matrix.map((value) => Number(value.toPrecision(6))).join(' ')})`;
  }

  resetTransform(): void {
    this.transform = undefined;
  }

  setLineDash(lengths: Iterable<number>): void {
    this.dashes = [...lengths].map(pixel).join(' ') || undefined;
  }

  beginPath(): void {
    this.path = '';
  }

  moveTo(...point: number[]): void {
    this.extend('M', point);
  }

  lineTo(...point: number[]): void {
    this.extend('L', point);
  }

  quadraticCurveTo(...points: number[]): void {
    this.extend('Q', points);
  }

  bezierCurveTo(...points: number[]): void {
    this.extend('C', points);
  }

  closePath(): void {
    this.path += 'Z';
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path += `M${pixel(x)} ${pixel(y)}h${pixel(width)}v${pixel(height)}h${pixel(-width)}Z`;
  }

  clip(): void {
    this.add(
      `<g clip-path="url(${this.define(tag('clipPath', {}, tag('path', { d: this.path })))})">`,
    );
    this.depth++;
  }

  fill(): void {
    if (this.path) this.add(tag('path', { d: this.path, ...this.paint('fill') }));
  }

  stroke(): void {
    if (!this.path) return;
    const style = {
      ...this.paint('stroke'),
      'stroke-width': pixel(this.lineWidth),
      'stroke-linecap': this.lineCap === 'butt' ? undefined : this.lineCap,
      'stroke-linejoin': this.lineJoin,
      'stroke-miterlimit': this.lineJoin === 'miter' ? pixel(this.miterLimit) : undefined,
      'stroke-dasharray': this.dashes,
      'stroke-dashoffset': this.dashes && pixel(this.lineDashOffset),
    };
    // A shape with a face and an edge stays one object for an editor.
    const filled = { d: this.path, ...this.paint('fill') };
    const isFilled = this.body.at(-1) === tag('path', filled);
    if (isFilled) this.body.pop();
    this.add(tag('path', { ...(isFilled ? filled : { d: this.path, fill: 'none' }), ...style }));
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    this.add(tag('rect', { x, y, width, height, ...this.paint('fill') }));
  }

  fillText(text: string): void {
    const style = `font: ${this.font}`;
    this.add(
      tag('text', { transform: this.transform, style, ...this.paint('fill') }, escaped(text)),
    );
  }

  fillOutline(outline: string): void {
    if (!outline) return;
    const link = this.define(tag('path', { d: outline }));
    this.add(tag('use', { 'xlink:href': link, transform: this.transform, ...this.paint('fill') }));
  }

  drawImage(image: OffscreenCanvas, x: number, y: number): void {
    const { width, height } = image;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    copy.getContext('2d')?.drawImage(image, 0, 0);
    const style = this.imageSmoothingEnabled ? undefined : 'image-rendering: pixelated';
    const { transform, globalAlpha: opacity } = this;
    this.add(
      tag('image', {
        x,
        y,
        width,
        height,
        transform,
        opacity,
        style,
        'xlink:href': copy.toDataURL(),
      }),
    );
  }

  private extend(command: string, numbers: number[]): void {
    this.path += command + numbers.map(pixel).join(' ');
  }

  /** Many editors do not know a colour with eight digits. */
  private paint(kind: 'fill' | 'stroke'): Attributes {
    const style = this[`${kind}Style`] as string;
    const [, color = style, alpha = 'ff'] = /^(#\w{6})(\w\w)$/.exec(style) ?? [];
    const opacity = (parseInt(alpha, 16) / 255) * this.globalAlpha;
    return { [kind]: color, [`${kind}-opacity`]: opacity < 1 ? opacity.toFixed(3) : undefined };
  }
}
