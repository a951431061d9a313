/** The viewer's requests to the extension. A web view cannot send bytes, so they are in base64. */
export type Request =
  | { type: 'ready' }
  | { type: 'save'; name: string; base64: string }
  | { type: 'edit'; base64: string };
