import type { Outlines } from '../../recording/marks';

/**
 * For outlines that were projected from 3D, the order of their items from the back to the front.
 */
export const depthOrders = new WeakMap<Outlines, Uint32Array>();
