import type { Outlines } from '../../recording/marks';

/** For outlines that were projected from 3D: their items, from the farthest on. */
export const depthOrders = new WeakMap<Outlines, Uint32Array>();
