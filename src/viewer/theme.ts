/** Tells a viewer whether the page around it is dark, where that page has no theme that we know. */
const viewers = new Set<HTMLElement>();
let observer: ResizeObserver | undefined;

export function followPageColors(viewer: HTMLElement): void {
  if (!observer) {
    const refresh = (): void => viewers.forEach(match);
    // The observer fires when a viewer is added to the page, and again when it is removed.
    observer = new ResizeObserver((entries) =>
      entries.forEach(({ target }) => match(target as HTMLElement)),
    );
    for (const root of [document.documentElement, document.body].filter(Boolean))
      new MutationObserver(refresh).observe(root, { attributes: true });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', refresh);
    document.addEventListener('transitionend', refresh);
  }
  observer.observe(viewer);
}

function match(viewer: HTMLElement): void {
  viewers[viewer.isConnected ? 'add' : 'delete'](viewer);
  if (viewer.isConnected) viewer.classList.toggle('mpltracker-dark', isDarkBehind(viewer));
}

function parentOf(node: Element): Element | undefined {
  return node.parentElement ?? (node.getRootNode() as ShadowRoot).host;
}

function isDarkBehind(viewer: HTMLElement): boolean {
  for (let node = parentOf(viewer); node; node = parentOf(node)) {
    const { backgroundColor, backgroundImage } = getComputedStyle(node);
    if (backgroundImage !== 'none') break;
    const lightness = lightnessOf(backgroundColor);
    if (lightness !== undefined) return lightness < 0.5;
  }
  // If no background colour can be found, light text means that the page is dark.
  return (lightnessOf(getComputedStyle(parentOf(viewer) as Element).color) ?? 0) > 0.5;
}

/** From 0 to 1; none for a colour that is mostly clear. A canvas reads every CSS notation. */
function lightnessOf(color: string): number | undefined {
  if (color === 'rgba(0, 0, 0, 0)') return undefined;
  const pen = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = color;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
  return alpha < 128 ? undefined : (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}
