/**
 * Passes a viewer on to the output that replaces its own.
 *
 * `clear_output(wait=True)` disposes of an output just before it adds the next. With the same
 * viewer, the picture and the reader's view stay until the new recording is ready.
 */
import type { Widget } from '@lumino/widgets';
import type { TableViewer, Viewer } from '../../viewer';

export interface Seat {
  widget: Widget;
  viewer?: Viewer | TableViewer;
  /** What had the focus when the viewer's output was taken away. */
  focused?: HTMLElement;
}

/** A cell may show several figures, one after the other. */
const PATIENCE_MILLISECONDS = 3000;

const vacant = new WeakMap<Element, Seat[]>();

export function leaveSeat(area: Element | null, seat: Seat): void {
  if (!area || !seat.viewer) return seat.viewer?.dispose();
  const seats = vacant.get(area) ?? [];
  vacant.set(area, [...seats, seat]);
  const left = seat.widget;
  const giveUp = (): void => {
    if (seat.widget !== left) return;
    vacant.set(area, vacant.get(area)?.filter((each) => each !== seat) ?? []);
    seat.viewer?.dispose();
  };
  // An area that stays empty was cleared for good.
  queueMicrotask(() =>
    area.childElementCount ? setTimeout(giveUp, PATIENCE_MILLISECONDS) : giveUp(),
  );
}

export function takeSeat(area: Element | null, widget: Widget): Seat | undefined {
  const seat = (area && vacant.get(area)?.shift()) ?? undefined;
  if (!seat?.viewer) return undefined;
  seat.widget = widget;
  widget.node.replaceChildren(seat.viewer.node);
  seat.focused?.focus({ preventScroll: true });
  return seat;
}

/** The element that has the focus, through any shadow roots, if it is inside `node`. */
export function focusedIn(node: Element): HTMLElement | undefined {
  let focused = node.contains(document.activeElement) ? document.activeElement : null;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return (focused as HTMLElement | null) ?? undefined;
}
