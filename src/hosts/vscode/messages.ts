/** What the viewer, in a web view, asks of the extension. Bytes do not survive the way, so they are base64. */
export type Request =
  | { type: 'ready' }
  | { type: 'save'; name: string; base64: string }
  | { type: 'edit'; base64: string };
