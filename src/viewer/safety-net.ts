/** Compares the viewer's first picture with matplotlib's PNG, and shows the PNG if they disagree. */
import { backdropOf } from '../figure/describe';
import { extentOf } from '../figure/model';
import type { Figure } from '../figure/model';
import { Navigation } from '../interaction/navigation';
import { differsGrossly } from '../raster/likeness';
import { fromBase64 } from '../recording/bytes';
import { button, element } from './dom';
import { paintedCanvas } from './files';
import type { Host } from './host';
import { resolutionOf } from './png';
import { Session } from './session';

/** Larger pictures are compared at this size, in pixels. */
const LONGEST_SIDE = 1200;
/** An output that is replaced sooner than this is never compared. */
const REST_MILLISECONDS = 300;

/** The PNG of an animation may show any frame, and cropping puts a `figimage` over other things. */
export function isComparable({ frame, marks }: Figure): boolean {
  return !frame && !marks.some(({ type, axes }) => type === 'image' && axes === undefined);
}

export class SafetyNet {
  readonly node = element('div', { class: 'mpltracker-safety-net' });
  private turn = new AbortController();

  /** The verdict is written to the `data-likeness` attribute of `viewer`. */
  constructor(
    private readonly viewer: HTMLElement,
    private readonly host: Host,
  ) {}

  /** Withdraws the PNG, and ends a comparison that is waiting. */
  reset(): void {
    this.turn.abort();
    this.turn = new AbortController();
    this.node.replaceChildren();
    this.viewer.classList.remove('mpltracker-showing-png');
    delete this.viewer.dataset.likeness;
  }

  /** `png` is in base64. The comparison waits for `painted`, and then for an idle moment. */
  async guard(session: Session, png: string, painted: Promise<void>): Promise<void> {
    const { signal } = this.turn;
    await painted;
    await idleMoment();
    if (signal.aborted) return;
    const verdict = await compare(session, png).catch((error: unknown) =>
      console.warn('mpltracker could not compare a figure with its PNG.', error),
    );
    if (signal.aborted) return;
    if (verdict?.differs) this.showPng(png, verdict.width);
    this.viewer.dataset.likeness = verdict ? (verdict.differs ? 'different' : 'alike') : 'unknown';
  }

  private showPng(png: string, width: number): void {
    const t = this.host.translate;
    const image = element('img', {
      src: `data:image/png;base64,${png}`,
      alt: t('The figure as matplotlib drew it'),
      width: String(Math.round(width)),
    });
    const toggle = (): void => {
      const showsPng = this.viewer.classList.toggle('mpltracker-showing-png');
      image.hidden = !showsPng;
      words.textContent = showsPng
        ? t(
            'This is the picture that matplotlib drew. A part of the interactive view differs from it.',
          )
        : t('A part of this interactive view differs from the picture that matplotlib drew.');
      swap.textContent = showsPng ? t('Show the interactive view') : t("Show matplotlib's picture");
    };
    const [words, swap] = [element('span', { role: 'status' }), button('', toggle)];
    toggle();
    this.node.append(element('p', { class: 'mpltracker-caution' }, words, ' ', swap), image);
  }
}

async function idleMoment(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
  // Safari cannot tell when it is idle.
  if ('requestIdleCallback' in window) await new Promise((resolve) => requestIdleCallback(resolve));
}

/** `width` is that of the PNG at the figure's own scale. */
async function compare(
  session: Session,
  png: string,
): Promise<{ differs: boolean; width: number }> {
  const figure = await uneditedFigure(session);
  const bytes = fromBase64(png) as Uint8Array<ArrayBuffer>;
  const theirs = await createImageBitmap(new Blob([bytes]));
  const { dpi } = figure.properties;
  const theirScale = (resolutionOf(bytes) ?? dpi) / dpi;
  // A missing outline is too thin to count as gross, but here the viewer knows that it is missing.
  const lacksPart = figure.notices.some(({ about }) => about === 'error');
  const differs = lacksPart || looksDifferent(figure, theirs, theirScale);
  return { differs, width: theirs.width / theirScale };
}

/** `theirScale` is how many pixels of the PNG there are to one of the figure. */
function looksDifferent(figure: Figure, theirs: ImageBitmap, theirScale: number): boolean {
  const { width, height } = figure.properties;
  const ours = paintedCanvas(new Navigation(figure), theirScale);
  const [left, bottom, right, top] = extentOf(figure);
  const overhang = Math.max(-left, -bottom, right - width, top - height, 0);
  const ourScale = ours.width / (right - left);
  const side = Math.max(theirs.width, theirs.height) / theirScale;
  const scale = Math.min(1, theirScale, LONGEST_SIDE / side);
  return differsGrossly(
    pixelsOf(ours, scale / ourScale, figure),
    pixelsOf(theirs, scale / theirScale, figure),
    overhang * scale,
  );
}

/** The PNG shows none of the reader's edits, which are the calls after the last output. */
async function uneditedFigure(session: Session): Promise<Figure> {
  const { recording } = session;
  const calls = recording.calls.slice(0, recording.calls.findLastIndex((call) => call.outputs) + 1);
  const isEdited = calls.length > 0 && calls.length < recording.calls.length;
  const { replayed } = isEdited
    ? await Session.open({ ...recording, calls }, session.arrays)
    : session;
  return replayed.figures[0];
}

function pixelsOf(
  picture: HTMLCanvasElement | ImageBitmap,
  scale: number,
  figure: Figure,
): ImageData {
  const [width, height] = [picture.width * scale, picture.height * scale];
  const canvas = new OffscreenCanvas(Math.floor(width) || 1, Math.floor(height) || 1);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  // What lies outside the figure's rectangle has the figure's colour in the PNG.
  for (const color of [backdropOf(figure), figure.properties.background ?? 'transparent']) {
    context.fillStyle = color;
    context.fillRect(0, 0, width, height);
  }
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, width, height);
  return context.getImageData(0, 0, canvas.width, canvas.height);
}
